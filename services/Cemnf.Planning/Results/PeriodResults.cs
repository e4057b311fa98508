using Cemnf.Checking.Schedules;
using Cemnf.Planning.Reporting;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Planning.Results;

/// <summary>How a plan runs in each period, read from its schedule one period at a time. Threads may read it at once.</summary>
internal sealed class PeriodResults
{
    private readonly Timeline timeline;
    private readonly DemandPrices prices;
    private readonly int[] commodityOf;

    public PeriodResults(Timeline timeline, Schedule schedule)
    {
        this.timeline = timeline;
        Schedule = schedule;
        prices = new DemandPrices(timeline, schedule);
        Commodities = [.. timeline.Source.Generators.Select(generator => generator.Commodity).Distinct()];
        Dictionary<string, int> positions = Commodities.Index().ToDictionary(each => each.Item, each => each.Index);
        commodityOf = [.. timeline.Source.Generators.Select(generator => positions[generator.Commodity])];
    }

    public Timeline Timeline => timeline;

    public Schedule Schedule { get; }

    public IReadOnlyList<string> Commodities { get; }

    public int Count => timeline.Count;

    public IEnumerable<PeriodResult> Read(int first, int end, bool totalsOnly = false) =>
        Schedule.Read(first, end).Select((row, offset) => Describe(first + offset, row, totalsOnly));

    /// <summary>By node: the cost of one more unit of demand.</summary>
    public double[] PricesOf(int period, double[] row)
    {
        double[] ofDemand = Schedule.Layout.Prices.Of(row).ToArray();
        for (int node = 0; node < ofDemand.Length; node++)
        {
            ofDemand[node] = prices.Of(period, node, ofDemand[node]);
        }

        return ofDemand;
    }

    public PeriodResult Describe(int period, double[] row, bool totalsOnly)
    {
        RowLayout layout = Schedule.Layout;
        var result = new PeriodResult
        {
            Id = timeline.Source.Periods.ElementAtOrDefault(period)?.Id ?? "",
            Weight = timeline.Weights[period],
            CommodityOutputs = { new double[Commodities.Count] },
        };
        double[] ofDemand = PricesOf(period, row);
        (double consumed, double paid) = (0, 0);
        for (int node = 0; node < ofDemand.Length; node++)
        {
            double demand = timeline.Demand(period, node);
            result.Demand += demand;
            result.Shortfall += row[layout.Shortfalls.Start + node];
            consumed += Math.Max(demand, 0);
            paid += Math.Max(demand, 0) * ofDemand[node];
        }

        result.Price = consumed > 0 ? paid / consumed : ofDemand.Average();
        for (int generator = 0; generator < commodityOf.Length; generator++)
        {
            result.CommodityOutputs[commodityOf[generator]] += row[layout.Outputs.Start + generator];
        }

        if (!totalsOnly)
        {
            result.Outputs.AddRange(layout.Outputs.Of(row).ToArray());
            result.Flows.AddRange(layout.Flows.Of(row).ToArray());
            result.Prices.AddRange(ofDemand);
            result.Shortfalls.AddRange(layout.Shortfalls.Of(row).ToArray());
            result.ConverterInputs.AddRange(layout.Inputs.Of(row).ToArray());
            result.Charges.AddRange(layout.Charges.Of(row).ToArray());
            result.Discharges.AddRange(layout.Discharges.Of(row).ToArray());
            result.Spills.AddRange(layout.Spills.Of(row).ToArray());
            result.Levels.AddRange(layout.Levels.Of(row).ToArray());
            result.StorePrices.AddRange(layout.StorePrices.Of(row).ToArray());
            result.Counterflows.AddRange(layout.Counterflows.Of(row).ToArray());
            result.LinePrices.AddRange(
                Enumerable.Range(0, layout.Flows.Length).Select(at => LinePrices.Of(timeline, Schedule, period, row, at)));
        }

        return result;
    }
}

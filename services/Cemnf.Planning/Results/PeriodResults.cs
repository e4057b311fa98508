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
    private readonly Grouping generators;
    private readonly Grouping converters;
    private readonly Grouping stores;

    public PeriodResults(Timeline timeline, Schedule schedule)
    {
        this.timeline = timeline;
        Schedule = schedule;
        prices = new DemandPrices(timeline, schedule);
        generators = new Grouping(timeline.Source.Generators);
        converters = new Grouping(timeline.Source.Converters);
        stores = new Grouping(timeline.Source.Stores);
    }

    public Timeline Timeline => timeline;

    public Schedule Schedule { get; }

    /// <summary>Those of the generators.</summary>
    public IReadOnlyList<string> Commodities => generators.Commodities;

    public IReadOnlyList<string> ConverterCommodities => converters.Commodities;

    public IReadOnlyList<string> StoreCommodities => stores.Commodities;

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

    private PeriodResult Describe(int period, double[] row, bool totalsOnly)
    {
        RowLayout layout = Schedule.Layout;
        var result = new PeriodResult
        {
            Id = timeline.Source.Periods.ElementAtOrDefault(period)?.Id ?? "",
            Weight = timeline.Weights[period],
            CommodityOutputs = { generators.Sums(at => row[layout.Outputs.Start + at]) },
            CommodityInputs = { converters.Sums(at => row[layout.Inputs.Start + at]) },
            CommodityDeliveries = { converters.Sums(at => row[layout.Inputs.Start + at] * Yield(period, at)) },
            CommodityDischarges = { stores.Sums(at => row[layout.Discharges.Start + at]) },
            CommodityCharges = { stores.Sums(at => row[layout.Charges.Start + at]) },
            CommodityLevels = { stores.Sums(at => row[layout.Levels.Start + at]) },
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

    private double Yield(int period, int converter) =>
        timeline.Source.Converters[converter].Outlets.Sum(outlet => timeline.Ratio(period, outlet));

    /// <summary>The commodities of one kind of element, in the order in which they are first named.</summary>
    private sealed class Grouping
    {
        private readonly int[] commodityOf;

        public Grouping(IEnumerable<ISized> elements)
        {
            Commodities = [.. elements.Select(element => element.Commodity).Distinct()];
            Dictionary<string, int> positions = Commodities.Index().ToDictionary(each => each.Item, each => each.Index);
            commodityOf = [.. elements.Select(element => positions[element.Commodity])];
        }

        public List<string> Commodities { get; }

        public double[] Sums(Func<int, double> ofElement)
        {
            double[] sums = new double[Commodities.Count];
            for (int element = 0; element < commodityOf.Length; element++)
            {
                sums[commodityOf[element]] += ofElement(element);
            }

            return sums;
        }
    }
}

using Cemnf.Checking.Schedules;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Planning.Results;

/// <summary>A schedule's figures, summed over some periods by their weights.</summary>
internal sealed class Totals(Timeline timeline, Schedule schedule)
{
    /// <summary>A line that is this near its bound, relatively, is full.</summary>
    private const double Full = 1e-7;

    private readonly Scenario scenario = timeline.Source;
    private readonly RowLayout layout = schedule.Layout;

    /// <summary>Laid out as a row, with the prices of demand in place of those of the balances.</summary>
    public double[] Sums { get; } = new double[schedule.Layout.Width];

    /// <summary>By line: the weight of the periods in which it is full.</summary>
    public double[] Congested { get; } = new double[timeline.Source.PeriodCount > 1 ? timeline.Source.Lines.Count : 0];

    /// <summary>By position in <see cref="Scenario.Sized"/>: its output, as requirements and limits count it.</summary>
    public double[] Counted { get; } = new double[timeline.Source.SizedCount];

    /// <summary>By node, as requirements count it.</summary>
    public double[] Demands { get; } = new double[timeline.Source.Nodes.Count];

    /// <summary>The costs of generation, transmission and shortfall.</summary>
    public Sum[] Costs { get; } = new Sum[3];

    public static Totals Of(Timeline timeline, Schedule schedule, ForEach forEach)
    {
        var prices = new DemandPrices(timeline, schedule);
        (int First, int End)[] parts = schedule.Parts();
        var totals = new Totals[parts.Length];
        forEach(parts.Length, part =>
        {
            totals[part] = new Totals(timeline, schedule);
            foreach ((int offset, double[] row) in schedule.Read(parts[part].First, parts[part].End).Index())
            {
                totals[part].Add(parts[part].First + offset, row, prices);
            }
        });
        return totals.Aggregate((sum, part) => sum.Add(part));
    }

    private void Add(int period, double[] row, DemandPrices prices)
    {
        double weight = timeline.Weights[period];
        double counts = timeline.LimitWeights[period];
        for (int at = 0; at < layout.Outputs.Length; at++)
        {
            Costs[0].Add(Tally(layout.Outputs.Start + at, row, weight) * scenario.Generators[at].Cost);
            Counted[at] += counts * row[layout.Outputs.Start + at];
        }

        for (int at = 0; at < layout.Flows.Length; at++)
        {
            if (row[layout.Flows.Start + at] != 0)
            {
                AddLine(period, at, row);
            }
        }

        for (int at = 0; at < layout.Prices.Length; at++)
        {
            Costs[2].Add(Tally(layout.Shortfalls.Start + at, row, weight) * scenario.Nodes[at].ShortfallCost);
            Sums[layout.Prices.Start + at] += (weight > 0 ? weight : 1) * prices.Of(period, at, row[layout.Prices.Start + at]);
            Demands[at] += counts * timeline.Demand(period, at);
        }
    }

    /// <summary>Adds a figure of a row to its sum, and returns it times the weight.</summary>
    private double Tally(int place, double[] row, double weight)
    {
        Sums[place] += weight * row[place];
        return weight * row[place];
    }

    private void AddLine(int period, int at, double[] row)
    {
        (Line line, double weight) = (scenario.Lines[at], timeline.Weights[period]);
        double sent = Math.Abs(row[layout.Flows.Start + at]);
        Costs[1].Add(Math.Abs(Tally(layout.Flows.Start + at, row, weight)) * line.Cost);
        if (Congested.Length > 0 && sent > 0)
        {
            double most = line.Capacity + schedule.Built[scenario.Generators.Count + at];
            Congested[at] += sent >= most * (1 - Full) ? weight : 0;
        }
    }

    private Totals Add(Totals other)
    {
        foreach ((double[] into, double[] more) in Lists().Zip(other.Lists()))
        {
            for (int index = 0; index < into.Length; index++)
            {
                into[index] += more[index];
            }
        }

        for (int kind = 0; kind < Costs.Length; kind++)
        {
            Costs[kind].Add(other.Costs[kind].Value);
        }

        return this;
    }

    private double[][] Lists() => [Sums, Congested, Counted, Demands];
}

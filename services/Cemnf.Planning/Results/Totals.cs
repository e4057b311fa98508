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

    /// <summary>Likewise: its emissions.</summary>
    public double[] Emitted { get; } = new double[timeline.Source.SizedCount];

    /// <summary>By limit: its value, if it names its periods.</summary>
    public double[] Timed { get; } = new double[timeline.Source.Limits.Count];

    /// <summary>By node, as requirements count it.</summary>
    public double[] Demands { get; } = new double[timeline.Source.Nodes.Count];

    /// <summary>The costs of generation, transmission, shortfall, conversion and storage.</summary>
    public Sum[] Costs { get; } = new Sum[5];

    public static Totals Of(Timeline timeline, Schedule schedule, ForEach forEach)
    {
        var prices = new DemandPrices(timeline, schedule);
        Totals Over(int first, int end)
        {
            var totals = new Totals(timeline, schedule);
            foreach ((int offset, double[] row) in schedule.Read(first, end).Index())
            {
                totals.Add(first + offset, row, prices);
            }

            return totals;
        }

        return schedule.ByPart(forEach, Over).Aggregate((sum, part) => sum.Add(part));
    }

    private void Add(int period, double[] row, DemandPrices prices)
    {
        double weight = timeline.Weights[period];
        double counts = timeline.LimitWeights[period];
        for (int at = 0; at < layout.Outputs.Length; at++)
        {
            Costs[0].Add(AddPlant(period, plant: at, element: at, row, layout.Outputs.Start + at));
        }

        for (int at = 0; at < layout.Flows.Length; at++)
        {
            if (row[layout.Flows.Start + at] != 0 || layout.Counterflows.Length > 0)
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

        for (int at = 0; at < layout.Inputs.Length; at++)
        {
            Costs[3].Add(AddPlant(period, scenario.Generators.Count + at, scenario.FirstConverter + at, row, layout.Inputs.Start + at));
        }

        for (int at = 0; at < layout.Levels.Length; at++)
        {
            AddStore(period, at, row);
        }

        foreach (int limit in Enumerable.Range(0, Timed.Length).Where(limit => timeline.Valid.LimitPeriods[limit].Contains(period)))
        {
            Measure measure = scenario.Limits[limit].Measure;
            Timed[limit] += timeline.Valid.LimitTerms[limit].Sum(term => term.Factor * Measured(measure, term.Element, period, row));
        }
    }

    private double Measured(Measure measure, int element, int period, double[] row)
    {
        if (scenario.Sized(element) is not IPlant plant)
        {
            return row[layout.Levels.Start + element - scenario.FirstStore];
        }

        double run = row[plant is Generator ? layout.Outputs.Start + element : layout.Inputs.Start + element - scenario.FirstConverter];
        return timeline.LimitWeights[period] * run * (measure == Measure.Output
            ? 1
            : plant.Emissions * timeline.Level(period, plant.EmissionsProfile));
    }

    /// <summary>Adds a figure of a row to its sum, and returns it times the weight.</summary>
    private double Tally(int place, double[] row, double weight)
    {
        Sums[place] += weight * row[place];
        return weight * row[place];
    }

    /// <summary>Returns its running cost.</summary>
    private double AddPlant(int period, int plant, int element, double[] row, int place)
    {
        if (row[place] == 0)
        {
            return 0;
        }

        double counted = timeline.LimitWeights[period] * row[place];
        IPlant source = scenario.Plant(plant);
        Counted[element] += counted;
        if (source.Emissions != 0)
        {
            Emitted[element] += counted * source.Emissions * timeline.Level(period, source.EmissionsProfile);
        }

        return Tally(place, row, timeline.Weights[period]) * source.Cost * timeline.Level(period, source.CostProfile);
    }

    private void AddLine(int period, int at, double[] row)
    {
        (Line line, double weight) = (scenario.Lines[at], timeline.Weights[period]);
        double both = line.SendsBothWays ? row[layout.Counterflows.Start + at] : 0;
        double sent = Math.Abs(row[layout.Flows.Start + at]) + both;
        Costs[1].Add((Math.Abs(Tally(layout.Flows.Start + at, row, weight)) + (2 * weight * both)) * line.Cost);
        if (Congested.Length > 0 && sent > 0)
        {
            double share = timeline.Availability(period, line);
            double most = share * (line.Capacity + schedule.Built[scenario.Generators.Count + at]);
            Congested[at] += sent >= most * (1 - Full) ? weight : 0;
        }
    }

    private void AddStore(int period, int at, double[] row)
    {
        (Store store, double weight) = (scenario.Stores[at], timeline.Weights[period]);
        Costs[4].Add(Tally(layout.Discharges.Start + at, row, weight) * store.Cost);
        Costs[4].Add(Tally(layout.Charges.Start + at, row, weight) * store.ChargeCost);
        Costs[4].Add(Tally(layout.Spills.Start + at, row, weight) * store.SpillCost);
        Costs[4].Add(Tally(layout.Levels.Start + at, row, weight) * store.HoldingCost);
        if (period == timeline.Count - 1 && store.HasInitialLevel)
        {
            Counted[scenario.FirstStore + at] = store.InitialLevel - row[layout.Levels.Start + at];
            Emitted[scenario.FirstStore + at] = store.Emissions * Counted[scenario.FirstStore + at];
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

    private double[][] Lists() => [Sums, Congested, Counted, Emitted, Timed, Demands];
}

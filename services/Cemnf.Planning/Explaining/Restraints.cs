using Cemnf.Barrier;
using Cemnf.Planning.Staging;
using Cemnf.V1;

namespace Cemnf.Planning.Explaining;

/// <summary>An element that sits at a bound, where moving on would lessen a violation.</summary>
/// <param name="Element">Its position in <see cref="Scenario.Sized"/>.</param>
/// <param name="State">What is said of one such element, and of several.</param>
/// <param name="Worth">By how much the violation would fall for each unit, over all periods.</param>
internal sealed record Restraint(int Element, (string One, string Several) State, double Worth);

/// <summary>Finds what holds a violation up, from its prices, and puts that in words.</summary>
internal static class Restraints
{
    /// <summary>A margin below this share of the highest price is rounding.</summary>
    private const double Speck = 1e-5;

    public static List<Restraint> Of(StagedScenario staged, StagedSolution solution)
    {
        double highest = solution.Prices.SelectMany(prices => prices).Select(Math.Abs).DefaultIfEmpty().Max();
        List<Restraint> found = [];
        foreach ((int at, (ColumnKind kind, int owner)) in staged.Columns.Index())
        {
            Column column = staged.Lp.Columns[at];
            double speck = Speck * column.Counts.Select(count => count.Value.Largest * Math.Abs(solution.LimitPrices[count.Row]))
                .Append(highest).Max();
            double[] reduced = [.. Enumerable.Range(0, staged.Lp.Periods).Select(period => solution.ReducedCost(column, period))];
            foreach (bool atMost in (bool[])[true, false])
            {
                double worth = reduced.Select(each => atMost ? -each : each).Where(each => each > speck).Sum();
                if (worth > 0 && State(staged.Timeline.Source, kind, owner, column, atMost) is { } state)
                {
                    found.Add(new Restraint(owner, state, worth));
                }
            }
        }

        return [.. found.OrderByDescending(each => each.Worth)];
    }

    /// <summary>Lists the elements in a finding, and adds a line to its message for each state.</summary>
    public static Finding Tell(Scenario scenario, Finding finding, IReadOnlyCollection<Restraint> restraints)
    {
        Name(scenario, finding, restraints.Select(each => each.Element));
        foreach (var alike in restraints.GroupBy(each => (scenario.Sized(each.Element).Noun, each.State)))
        {
            List<string> ids = [.. alike.Select(each => scenario.Sized(each.Element).Id).Distinct()];
            finding.Message += $"\n  {Wording.List(alike.Key.Noun, ids)} "
                + $"{(ids.Count == 1 ? alike.Key.State.One : alike.Key.State.Several)}";
        }

        return finding;
    }

    /// <summary>Lists elements in a finding, each with its kind.</summary>
    public static Finding Name(Scenario scenario, Finding finding, IEnumerable<int> elements)
    {
        foreach (ISized sized in elements.Distinct().Select(scenario.Sized))
        {
            (sized switch { Generator => finding.Generators, Line => finding.Lines, Converter => finding.Converters, _ => finding.Stores })
                .Add(sized.Id);
        }

        return finding;
    }

    /// <summary>Null where that is not worth saying, as of a plant that is rightly off.</summary>
    private static (string, string)? State(Scenario scenario, ColumnKind kind, int owner, Column column, bool atMost) =>
        (kind, atMost) switch
        {
            (ColumnKind.Output or ColumnKind.Input, true) => ("runs at its most", "run at their most"),
            (ColumnKind.Output or ColumnKind.Input, false) when !column.Low.IsZero || !column.Floor.IsZero =>
                ("cannot run any lower", "cannot run any lower"),
            (ColumnKind.Flow, false) when scenario.Sized(owner) is Line { Bidirectional: false } =>
                ("is one-way, and points the wrong way", "are one-way, and point the wrong way"),
            (ColumnKind.Flow or ColumnKind.FlowBack, _) when atMost || !column.Low.IsZero => ("is full", "are full"),
            (ColumnKind.Level, true) => ("is full", "are full"),
            (ColumnKind.Level, false) => ("runs dry", "run dry"),
            (ColumnKind.Discharge, true) => ("discharges at its most", "discharge at their most"),
            (ColumnKind.Charge, true) => ("charges at its most", "charge at their most"),
            (ColumnKind.Discharge, false) when !column.Low.IsZero => ("charges at its most", "charge at their most"),
            (ColumnKind.Rise, _) => ("cannot ramp any faster", "cannot ramp any faster"),
            _ => null,
        };
}

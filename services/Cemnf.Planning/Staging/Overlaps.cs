using Cemnf.Barrier;
using Cemnf.V1;

namespace Cemnf.Planning.Staging;

/// <summary>Stores that charge and discharge at once, and lossy lines that run both ways at once. Both burn energy.</summary>
internal sealed class Overlaps
{
    /// <summary>An overlap below this share of the largest demand is rounding.</summary>
    private const double Speck = 1e-9;

    /// <summary>To break ties, burning costs this share of the typical cost.</summary>
    private const double Nudge = 1e-4;

    private readonly StagedScenario staged;
    private readonly Units units;

    /// <summary>The columns that undo each other.</summary>
    private readonly (int One, int Other)[] pairs;

    public Overlaps(StagedScenario staged)
    {
        this.staged = staged;
        units = Units.Of(staged.Lp);
        Scenario scenario = staged.Timeline.Source;
        pairs =
        [
            .. from at in Enumerable.Range(1, Math.Max(staged.Columns.Count - 1, 0))
            let one = staged.Columns[at - 1]
            where one.Owner == staged.Columns[at].Owner && (one.Kind, staged.Columns[at].Kind) switch
            {
                (ColumnKind.Charge, ColumnKind.Discharge) => true,
                (ColumnKind.Flow, ColumnKind.FlowBack) => ((Line)scenario.Sized(one.Owner)).SendsBothWays,
                _ => false,
            }
            select (at - 1, at),
        ];
    }

    public bool Any(StagedSolution solution) => pairs.Any(pair => Count(solution, pair) > 0);

    /// <summary>The LP with no more built than in a solution, and with a slight cost on all that could overlap.</summary>
    public StagedLp Discouraged(StagedSolution solution)
    {
        List<Column> columns = [.. staged.Lp.Columns];
        foreach (int column in pairs.SelectMany(pair => (int[])[pair.One, pair.Other]))
        {
            columns[column] = columns[column] with { Cost = columns[column].Cost + (Nudge * units.Cost) };
        }

        return staged.Lp with
        {
            Columns = columns,
            Options = [.. staged.Lp.Options.Zip(solution.Built, (option, built) => option with { Range = new Interval(built, built) })],
        };
    }

    /// <summary>What to tell of the overlaps in a solution, given whether it is known that they pay.</summary>
    public IEnumerable<string> Warnings(StagedSolution solution, bool pay)
    {
        var found =
            pairs.Select(pair => (Element: staged.Timeline.Source.Sized(staged.Columns[pair.One].Owner), Periods: Count(solution, pair)))
            .Where(each => each.Periods > 0).GroupBy(each => each.Element.Noun);
        foreach (var alike in found)
        {
            string s = alike.Count() == 1 ? "s" : "";
            string doing = alike.Key == "store" ? $"charge{s} and discharge{s}" : $"run{s} both ways";
            yield return $"{Wording.List(alike.Key, [.. alike.Select(each => each.Element.Id)])} {doing} at once, in "
                + $"{(s == "" ? "up to " : "")}{Wording.Count(alike.Max(each => each.Periods), "period")}"
                + (pay ? ": burning energy there is cheaper than anything else. Look for a subsidy, or output that cannot be turned down."
                    : ".");
        }
    }

    private int Count(StagedSolution solution, (int One, int Other) pair) =>
        solution.Amounts[pair.One].Zip(solution.Amounts[pair.Other], Math.Min).Count(both => both > Speck * units.Quantity);
}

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

    /// <summary>An amount whose reduced cost is over this many times that would not move for it.</summary>
    private const double Firm = 10;

    private readonly StagedScenario staged;
    private readonly Units units;

    /// <summary>The columns that undo each other.</summary>
    private readonly List<(int One, int Other)> pairs;

    public Overlaps(StagedScenario staged)
    {
        this.staged = staged;
        units = Units.Of(staged.Lp);
        pairs = [];
        for (int at = 1; at < staged.Columns.Count; at++)
        {
            if (staged.Lp.Columns[at].Undoes
                && staged.Timeline.Source.Sized(staged.Columns[at].Owner) is Store or Line { SendsBothWays: true })
            {
                pairs.Add((at - 1, at));
            }
        }
    }

    public bool Any(StagedSolution solution) => pairs.Any(pair => Count(solution, pair) > 0);

    /// <summary>
    /// The LP of all that is about as cheap as a solution, with a slight cost on what could overlap. What is built stays, and so does each
    /// amount that its prices hold firmly. The others cost what they do beyond their earnings, which is next to nothing.
    /// </summary>
    public StagedLp Discouraged(StagedSolution solution)
    {
        StagedLp lp = staged.Lp;
        HashSet<int> overlapping = [.. pairs.SelectMany(pair => (int[])[pair.One, pair.Other])];
        double nudge = Nudge * units.Cost;
        Column Held(Column column, int at)
        {
            (double[] low, double[] high, double[] cost) = (new double[lp.Periods], new double[lp.Periods], new double[lp.Periods]);
            double built = column.Option == Column.NoOption ? 0 : solution.Built[column.Option];
            for (int period = 0; period < lp.Periods; period++)
            {
                (double amount, double reduced) = (solution.Amounts[at][period], solution.ReducedCost(column, period));
                (double least, double most) = (Math.Min(column.Least(period, built), amount), Math.Max(column.Most(period, built), amount));
                bool isHeld = Math.Abs(reduced) > Firm * nudge;
                low[period] = isHeld ? amount : least;
                high[period] = isHeld ? amount : most;
                bool runsOff = double.IsInfinity(reduced < 0 ? high[period] : low[period]);
                cost[period] = isHeld ? 0 : (runsOff ? 0 : reduced) + (overlapping.Contains(at) ? nudge : 0);
            }

            return column with
            {
                Floor = 0,
                Low = Series.Of(low),
                High = Series.Of(high),
                Cost = Series.Of(cost),
                Capacity = 1,
                Option = Column.NoOption
            };
        }

        double[] sums = solution.LimitSums(lp);
        return lp with
        {
            Columns = [.. lp.Columns.Select(Held)],
            Options = [.. lp.Options.Select(
                (option, at) => option with { Range = new Interval(solution.Built[at], solution.Built[at]), Cost = 0 })],
            Limits = [.. lp.Limits.Select((limit, at) =>
                Math.Abs(solution.LimitPrices[at]) * units.Limits[at] > nudge / Firm ? new Interval(sums[at], sums[at]) : limit)],
            CostUnit = nudge,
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

    private int Count(StagedSolution solution, (int One, int Other) pair)
    {
        int count = 0;
        for (int period = 0; period < staged.Lp.Periods; period++)
        {
            count += Math.Min(solution.Amounts[pair.One][period], solution.Amounts[pair.Other][period]) > Speck * units.Quantity ? 1 : 0;
        }

        return count;
    }
}

using Cemnf.Barrier;
using Cemnf.Planning.Staging;

namespace Cemnf.Planning.Explaining;

/// <summary>What a row is missed by.</summary>
/// <param name="Row">In the staged LP.</param>
/// <param name="Sign">1 where its left-hand side is too small.</param>
/// <param name="ByPeriod">Times the periods' weights.</param>
internal sealed record Miss(int Row, int Sign, double[] ByPeriod)
{
    public double Total { get; } = ByPeriod.Sum();
}

/// <summary>The least by which some rows of a staged LP can be missed, with its prices.</summary>
internal sealed class Violation
{
    /// <summary>Misses that together are below this share of the total are rounding.</summary>
    private const double Speck = 1e-5;

    /// <summary>The slacks are the solution's last columns.</summary>
    public Violation(StagedScenario staged, StagedSolution solution, List<(int Row, int Sign, Series Weight)> slacks)
    {
        Staged = staged;
        Solution = solution;
        double[][] weighted =
        [
            .. slacks.Select((slack, at) =>
                solution.Amounts[staged.Columns.Count + at].Select((amount, period) => amount * slack.Weight[period]).ToArray()),
        ];
        Total = weighted.Sum(amounts => amounts.Sum());
        double dust = Speck * Total / Math.Max(weighted.Sum(amounts => amounts.LongCount(amount => amount > 0)), 1);
        Misses =
        [
            .. slacks.Zip(
                weighted, (slack, amounts) => new Miss(slack.Row, slack.Sign, Array.ConvertAll(amounts, each => each > dust ? each : 0)))
                .Where(miss => miss.Total > 0).OrderByDescending(miss => miss.Total),
        ];
    }

    public StagedScenario Staged { get; }

    public StagedSolution Solution { get; }

    public double Total { get; }

    /// <summary>The largest first.</summary>
    public List<Miss> Misses { get; }

    /// <summary>
    /// The ids of the periods in which any of some rows is missed, the worst first. None if the scenario names no period.
    /// </summary>
    public List<string> Periods(IReadOnlyCollection<Miss> misses) =>
    [
        .. Staged.Timeline.Source.Periods.Select((period, at) => (period.Id, Missed: misses.Sum(miss => miss.ByPeriod[at])))
            .Where(each => each.Missed > 0).OrderByDescending(each => each.Missed).Select(each => each.Id),
    ];

    /// <summary>" in periods a and b", or nothing.</summary>
    public static string When(IReadOnlyCollection<string> periods) => periods.Count == 0 ? "" : $" in {Wording.List("period", periods)}";
}

using Cemnf.Barrier;
using Cemnf.Planning.Staging;
using Cemnf.V1;

namespace Cemnf.Planning.Explaining;

/// <summary>Tells which limits and requirements fail, and the nearest value that each could have.</summary>
internal static class MissedLimits
{
    /// <summary>A miss or a price below this share of the largest is rounding.</summary>
    private const double Speck = 1e-6;

    /// <summary>The LP with two more options for each limit, which pay to miss its least and its most.</summary>
    public static StagedLp Loosen(StagedLp lp)
    {
        double[] units = Units.Of(lp).Limits;
        Option Slack(int row, double unit, double bound) =>
            new(new Interval(0, double.IsFinite(bound) ? double.PositiveInfinity : 0), 1, [new Entry(row, unit)]);
        IEnumerable<Option> slacks =
            lp.Limits.SelectMany((limit, row) => (Option[])[Slack(row, units[row], limit.Least), Slack(row, -units[row], limit.Most)]);
        return lp with { Options = [.. lp.Options, .. slacks] };
    }

    /// <summary>The findings in a solution of the <see cref="Loosen">loosened</see> LP.</summary>
    public static List<Finding> Of(StagedScenario staged, StagedSolution solution)
    {
        Scenario scenario = staged.Timeline.Source;
        Units units = Units.Of(staged.Lp);
        double[] missed = [.. solution.Built.Skip(staged.Options.Count).Chunk(2).Select(slacks => slacks[0] - slacks[1])];
        double speck = Math.Max(Speck * missed.Max(Math.Abs), 1e-10 * units.Quantity);
        int[] binding =
            [.. Enumerable.Range(0, missed.Length).Where(row => Math.Abs(solution.LimitPrices[row]) * units.Limits[row] > Speck)];
        List<Restraint> restraints = Restraints.Of(staged, solution);
        List<Finding> findings = [];
        foreach (int row in binding.Where(row => Math.Abs(missed[row]) > speck))
        {
            Finding finding = Describe(staged, row, missed[row] * units.Limits[row]);
            int[] others = [.. binding.Where(other => other != row)];
            string[] limits = [.. others.Where(at => at >= scenario.Requirements.Count)
                .Select(at => scenario.Limits[at - scenario.Requirements.Count].Id)];
            string[] requirements = [.. others.Where(at => at < scenario.Requirements.Count).Select(at => scenario.Requirements[at].Id)];
            finding.Limits.AddRange(limits);
            finding.Message += limits.Length > 0 ? $"\n  it is held back by {Wording.List("limit", limits)}" : "";
            finding.Message += requirements.Length > 0 ? $"\n  it is held back by {Wording.List("requirement", requirements)}" : "";
            findings.Add(Restraints.Tell(scenario, finding, restraints));
        }

        return findings;
    }

    /// <summary><paramref name="missed"/> is above 0 where the sum is too small.</summary>
    private static Finding Describe(StagedScenario staged, int row, double missed)
    {
        Scenario scenario = staged.Timeline.Source;
        var finding = new Finding { Kind = FindingKind.Limit, Amount = Sum.Of([Math.Abs(missed)]).Tidy };
        if (row < scenario.Requirements.Count)
        {
            (Requirement requirement, double least) = (scenario.Requirements[row], staged.Lp.Limits[row].Least);
            finding.Requirements.Add(requirement.Id);
            (string asked, string possible) = Wording.Apart(least, least - missed);
            finding.Message =
                $"requirement {Wording.Name(requirement.Id)} asks for an output of {asked}, and the most it could be is {possible}";
            return finding;
        }

        Limit limit = scenario.Limits[row - scenario.Requirements.Count];
        double bound = missed > 0 ? limit.Min : limit.Max;
        (string given, string nearest) = Wording.Apart(bound, Math.Abs(bound - missed) < Speck * Math.Abs(bound) ? 0 : bound - missed);
        finding.Limits.Add(limit.Id);
        finding.Message = $"limit {Wording.Name(limit.Id)} " + (missed > 0
            ? $"asks for at least {given}, and the most it could be is {nearest}"
            : $"allows at most {given}, and the least it could be is {nearest}");
        return finding;
    }
}

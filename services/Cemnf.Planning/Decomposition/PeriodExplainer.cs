using Cemnf.Flow;
using Cemnf.Planning.Explaining;
using Cemnf.Planning.Transform;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Planning.Decomposition;

/// <summary>Finds the periods that fail with everything built, and tells each cut once, as it stands in its worst period.</summary>
internal static class PeriodExplainer
{
    private const int MostFindings = 100;

    public static Diagnosis Explain(PeriodNetwork network, SolveContext context)
    {
        (Timeline timeline, var flow) = (network.Timeline, new PeriodFlow(network));
        double[] most = network.Decisions.Limits;
        var causes = new Dictionary<NodeSet, (Inequality Need, List<(int Period, double Missed)> Failures)>();
        var failing = new List<string>();
        for (int period = 0; period < timeline.Count; period++)
        {
            flow.Load(period);
            flow.Solve(most, context.Cancellation);
            List<(Inequality Need, double Missed)> needs = flow.Needs(period, most);
            failing.AddRange(needs.Take(1).Select(_ => timeline.Source.Periods[period].Id));
            foreach ((Inequality need, double missed) in needs)
            {
                causes.TryAdd(NodeSet.Of(need), (need, []));
                causes[NodeSet.Of(need)].Failures.Add((period, missed));
            }
        }

        Diagnosis diagnosis = Diagnoses.Of(causes.Values
            .OrderByDescending(cause => cause.Failures.Max(each => each.Missed)).Take(MostFindings)
            .Select(cause => Tell(timeline, cause.Need, cause.Failures, context)));
        diagnosis.Periods.AddRange(failing);
        diagnosis.Summary =
            $"{failing.Count:N0} of {Wording.Count(timeline.Count, "period")} cannot be served, whatever is built\n{diagnosis.Summary}";
        return diagnosis;
    }

    private static Finding Tell(Timeline timeline, Inequality need, List<(int Period, double Missed)> failures, SolveContext context)
    {
        int[] worstFirst = [.. failures.OrderByDescending(each => each.Missed).Select(each => each.Period)];
        var moment = new ScaledScenario(timeline.Moment(worstFirst[0]), Form.Compact, context.Workers);
        Finding finding = CutExplainer.Explain(moment, [new Cut(need.Nodes, -need.Sign)]).Findings[0];
        finding.Periods.AddRange(worstFirst.Select(period => timeline.Source.Periods[period].Id));
        finding.Message = $"in period {Wording.Name(finding.Periods[0])}, {finding.Message}"
            + (worstFirst.Length > 1 ? $"\n  likewise in {Wording.List("period", [.. finding.Periods.Skip(1)])}" : "");
        return finding;
    }
}

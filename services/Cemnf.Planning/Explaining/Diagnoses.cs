using Cemnf.V1;

namespace Cemnf.Planning.Explaining;

internal static class Diagnoses
{
    private const int FindingsInSummary = 10;

    public static Diagnosis Stopped => new() { Summary = "the solve was stopped before it had a result" };

    public static Diagnosis Stalled =>
        new() { Summary = "the barrier stalled before it had a result, and the scenario is too large for HiGHS" };

    /// <summary>Adds how far the barrier had come, if it was at work.</summary>
    public static Diagnosis NoPlanYet(Diagnosis why, Barrier.BarrierProgress? latest) => latest is null ? why : new Diagnosis
    {
        Summary = $"{why.Summary}. There is no plan yet: after {Wording.Count(latest.Iteration, "iteration")}, a balance was still missed "
            + $"by {Wording.Number(double.Parse($"{latest.Imbalance:G3}", null))}",
    };

    public static Diagnosis Of(params IEnumerable<Finding> findings)
    {
        var diagnosis = new Diagnosis { Findings = { findings } };
        int more = diagnosis.Findings.Count - FindingsInSummary;
        diagnosis.Summary = string.Join('\n', diagnosis.Findings.Take(FindingsInSummary).Select(finding => finding.Message))
            + (more > 0 ? $"\nand {Wording.Count(more, "smaller finding")}" : "");
        return diagnosis;
    }
}

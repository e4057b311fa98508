using Cemnf.V1;

namespace Cemnf.Planning.Explaining;

internal static class Diagnoses
{
    private const int FindingsInSummary = 10;

    public static Diagnosis Stopped => new() { Summary = "the solve was stopped before it had a result" };

    public static Diagnosis Of(params IEnumerable<Finding> findings)
    {
        var diagnosis = new Diagnosis { Findings = { findings } };
        int more = diagnosis.Findings.Count - FindingsInSummary;
        diagnosis.Summary = string.Join('\n', diagnosis.Findings.Take(FindingsInSummary).Select(finding => finding.Message))
            + (more > 0 ? $"\nand {Wording.Count(more, "smaller finding")}" : "");
        return diagnosis;
    }
}

using Cemnf.V1;
using static Cemnf.Wording;

namespace Cemnf.Cli.Terminal;

/// <summary>Results other than optimal plans, for people.</summary>
internal static class OutcomeSummary
{
    public static void Write(TextWriter text, FlowSolution solution)
    {
        if (solution.Status != SolveStatus.Optimal)
        {
            WriteFailure(text, solution.Status, solution.Diagnosis, solution.Stats);
            return;
        }

        text.WriteLine($"Optimal flow: total cost {solution.ExactTotalCost}");
        text.WriteLine(
            $"{solution.Flows.Count(flow => flow != 0):N0} of {Count(solution.Flows.Count, "arc")} carry flow; --json and --out list it.");
        text.WriteLine("Proof: the checker confirms every balance and bound exactly, and that the prices leave no cheaper flow.");
        text.WriteLine(Effort(solution.Stats));
    }

    public static void WriteFailure(TextWriter text, SolveStatus status, Diagnosis diagnosis, Stats stats)
    {
        if (status == SolveStatus.Stopped)
        {
            text.WriteLine($"Stopped after {stats.SolveSeconds:0.000} s: {diagnosis.Summary}.");
            return;
        }

        text.WriteLine(status == SolveStatus.Unbounded ? "Unbounded:" : "Infeasible:");
        foreach (string line in diagnosis.Summary.Split('\n'))
        {
            text.WriteLine($"  {line}");
        }

        text.WriteLine("Proof: the checker confirms this from the input's own numbers.");
        text.WriteLine(Effort(stats));
    }

    public static string Effort(Stats stats) => $"Solved in {stats.SolveSeconds:0.000} s on "
        + (stats.Grains > 0 ? $"{Count(stats.Grains, "grain")} in {Count(stats.Silos, "silo")}." : $"{Count(stats.Threads, "thread")}.");
}

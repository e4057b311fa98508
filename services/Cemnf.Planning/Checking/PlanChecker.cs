using Cemnf.Flow;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Planning.Checking;

/// <summary>
/// Checks a plan against its scenario, in the scenario's own numbers and with no code of the transform or the solver.
/// An optimal plan must be feasible, cost what it says and be proved by its prices (<see cref="OptimalityCheck"/>). An
/// infeasible one must name cuts that cannot balance (<see cref="CutCheck"/>).
/// </summary>
internal static class PlanChecker
{
    public static Verdict Check(ValidScenario scenario, Plan plan, Workers workers)
    {
        var verdict = new Verdict();
        switch (plan.Status)
        {
            case SolveStatus.Optimal:
                Scenario source = scenario.Source;
                if (Lists(verdict, "node", source.Nodes.Count, plan.Nodes.Count)
                    & Lists(verdict, "generator", source.Generators.Count, plan.Generators.Count)
                    & Lists(verdict, "line", source.Lines.Count, plan.Lines.Count)
                    & Lists(verdict, "requirement", source.Requirements.Count, plan.Requirements.Count))
                {
                    new OptimalityCheck(scenario, plan, verdict).Run(workers);
                }

                break;
            case SolveStatus.Infeasible when plan.Diagnosis?.Findings.Count > 0:
                new CutCheck(scenario, verdict).Run(plan.Diagnosis.Findings);
                break;
            default:
                verdict.Fault("the plan proves nothing: it is neither optimal, nor infeasible with a diagnosis");
                break;
        }

        return verdict;
    }

    private static bool Lists(Verdict verdict, string noun, int expected, int found)
    {
        if (expected != found)
        {
            verdict.Fault($"the plan lists {Wording.Count(found, noun)}, and the scenario has {expected:N0}");
        }

        return expected == found;
    }
}

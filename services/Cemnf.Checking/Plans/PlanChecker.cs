using Cemnf.Checking.Schedules;
using Cemnf.V1;
using static Cemnf.Wording;

namespace Cemnf.Checking.Plans;

/// <summary>
/// Checks a plan against its scenario, in the scenario's own numbers, whichever method made it. A plan must be feasible, state what
/// its schedule adds up to, and have prices that prove its bound. A diagnosis must prove that there is no optimal plan.
/// </summary>
internal static class PlanChecker
{
    /// <summary>A plan that states no gap is optimal when its cost and its lower bound are this close, relatively.</summary>
    public const double ExactGap = 1e-8;

    /// <summary>Rounding in a sum of money, as a share of the costs that are paid; if none is, of the subsidies forgone.</summary>
    private const double Dust = 1e-12;

    /// <summary>Checks all that a plan says.</summary>
    /// <param name="scenario">What it is a plan for.</param>
    /// <param name="plan">It must <see cref="StoredSchedule.Fits">fit</see>, if it has costs.</param>
    /// <param name="schedule">Null if it has none.</param>
    /// <param name="forEach">Shares out the work.</param>
    public static Verdict Check(IndexedScenario scenario, Plan plan, Schedule? schedule, ForEach forEach)
    {
        Verdict verdict = CheckAllButBound(scenario, plan, schedule, forEach);
        if (plan.Costs is not null && verdict.HasBound)
        {
            CheckBound(plan, verdict);
        }

        return verdict;
    }

    /// <summary>The same for a plan whose lower bound and gap are still to be taken from the verdict.</summary>
    public static Verdict CheckAllButBound(IndexedScenario scenario, Plan plan, Schedule? schedule, ForEach forEach)
    {
        var verdict = new Verdict();
        try
        {
            switch (plan)
            {
                case { Status: SolveStatus.Optimal or SolveStatus.Stopped, Costs: not null } when schedule is not null:
                    Terms terms = (plan.HasGap ? Terms.WithinGap : Terms.Exact) with { Stake = Math.Abs(plan.TotalCost) };
                    Compare(scenario.Source, plan, new Examination(scenario, schedule, terms, verdict, forEach), schedule, verdict);
                    break;
                case { Status: SolveStatus.Infeasible, Diagnosis.Findings.Count: > 0 } when schedule is not null:
                    DiagnosisCheck.Infeasible(scenario, plan.Diagnosis, schedule, verdict, forEach);
                    break;
                case { Status: SolveStatus.Unbounded, Diagnosis.Ray: not null } when schedule is not null:
                    DiagnosisCheck.Unbounded(scenario, plan.Diagnosis, schedule, verdict, forEach);
                    break;
                case { Status: SolveStatus.Infeasible, Diagnosis.Findings.Count: > 0 }:
                    new CutCheck(new Readings(scenario), verdict).Run(plan.Diagnosis.Findings);
                    break;
                default:
                    verdict.Fault("the plan proves nothing: it has neither costs and a schedule of every period, nor a diagnosis");
                    break;
            }
        }
        catch (InvalidDataException)
        {
            verdict.Fault("the plan's schedule is damaged, or does not fit the scenario's elements");
        }

        return verdict;
    }

    /// <summary>
    /// The same for the exact plan of one period, which is written on one thread while its schedule is examined on another.
    /// </summary>
    public static (Plan Plan, Verdict Verdict) CheckWhileWritten(
        IndexedScenario scenario, Schedule schedule, Func<Plan> write, ForEach forEach)
    {
        var verdict = new Verdict();
        (Plan? plan, Examination? found) = (null, null);
        Action[] tasks = [() => found = new Examination(scenario, schedule, Terms.Exact, verdict, Schedule.InTurn), () => plan = write()];
        forEach(tasks.Length, task => tasks[task]());
        Compare(scenario.Source, plan!, found!, schedule, verdict);
        return (plan!, verdict);
    }

    /// <summary>How far a bound is below a cost, as a share of the cost.</summary>
    public static double Gap(double cost, double bound) => cost <= bound ? 0 : (cost - bound) / Math.Abs(cost == 0 ? bound : cost);

    /// <summary>Checks a plan's lower bound and gap against the bound in its verdict.</summary>
    public static void CheckBound(Plan plan, Verdict verdict)
    {
        double allowed = ((plan.HasGap ? ExactGap / 10 : ExactGap) * Math.Abs(plan.TotalCost)) + verdict.Rounding;
        if (!plan.HasGap && !(plan.TotalCost - verdict.LowerBound <= allowed))
        {
            verdict.Fault($"the prices do not prove the plan optimal: it costs {Number(plan.TotalCost)}, "
                + $"and their lower bound is {Number(verdict.LowerBound)}");
        }
        else if (!(plan.LowerBound <= verdict.LowerBound + allowed) || !(plan.HasGap || plan.LowerBound >= verdict.LowerBound - allowed))
        {
            verdict.Fault($"lowerBound is {Number(plan.LowerBound)}, and the prices give {Number(verdict.LowerBound)}");
        }
        else if (plan.HasGap && !(Math.Abs(plan.Gap - Gap(plan.TotalCost, plan.LowerBound)) <= ExactGap / 10))
        {
            verdict.Fault($"gap is {Number(plan.Gap)}, and the cost and the bound give {Number(Gap(plan.TotalCost, plan.LowerBound))}");
        }
    }

    private static void Compare(Scenario scenario, Plan plan, Examination found, Schedule schedule, Verdict verdict)
    {
        verdict.Rounding = Dust * (found.Ledger.Turnover > 0 ? found.Ledger.Turnover : -found.Ledger.Floor / 1000);
        verdict.LowerBound = found.LowerBound;
        verdict.HasBound = true;
        new Claims(scenario, plan, found, verdict).Check(schedule.Built);
    }
}

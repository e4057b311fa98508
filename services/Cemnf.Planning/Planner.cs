using Cemnf.Checking;
using Cemnf.Checking.Plans;
using Cemnf.Checking.Schedules;
using Cemnf.Flow;
using Cemnf.Planning.Decomposition;
using Cemnf.Planning.Explaining;
using Cemnf.Planning.Results;
using Cemnf.Planning.Transform;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Planning;

/// <summary>The ways to solve a scenario. <see cref="Stats.Method"/> has their names in lower case.</summary>
internal enum Approach
{
    Relaxation,
    Decomposition,
}

/// <summary>The one way through: validate a scenario, pick a method, sum up its schedule, and have that checked.</summary>
internal static class Planner
{
    /// <summary>Below this, rounding decides the bounds.</summary>
    private const double SmallestGap = 1e-9;

    /// <summary>A period of no weight must be served, but its flow would not show in the plan of one moment.</summary>
    public static Approach Choose(Scenario scenario) =>
        scenario.Periods is [_, _, ..] or [{ HasWeight: true, Weight: 0 }] ? Approach.Decomposition : Approach.Relaxation;

    /// <summary>A plan that has passed the checker, or one that says it was stopped.</summary>
    /// <exception cref="InputException">The scenario has mistakes, or numbers too far apart to solve.</exception>
    public static Plan Solve(Scenario scenario, SolveSettings settings, CancellationToken cancellation = default) =>
        Make(scenario, settings, (transformed, context) => MinCostFlow.Solve(transformed.Network, context), cancellation);

    /// <summary>The checked plan that a solution of the scenario's flow network stands for, whoever found it.</summary>
    /// <exception cref="InputException">The scenario has mistakes, or the solution is not one of its network.</exception>
    public static Plan ReadBack(Scenario scenario, FlowSolution solution, SolveSettings settings, CancellationToken cancellation)
    {
        RequireOneFlow(scenario);
        return Make(scenario, settings, (transformed, context) => ForeignSolution.Accept(transformed, solution, context), cancellation);
    }

    /// <exception cref="InputException">The scenario is not one flow.</exception>
    public static Transformed Transform(ValidScenario valid, Form form, Workers workers)
    {
        RequireOneFlow(valid.Source);
        return RelaxationMethod.Transform(valid, form, workers);
    }

    private static void RequireOneFlow(Scenario scenario)
    {
        if (Choose(scenario) != Approach.Relaxation)
        {
            throw new InputException([new Mistake(
                "a flow network holds one period, of a weight above 0, and this scenario is many networks. Keep one period.", "periods")]);
        }
    }

    private static Plan Make(
        Scenario scenario, SolveSettings settings, Func<Transformed, SolveContext, FlowResult> solveFlow, CancellationToken cancellation)
    {
        using var scope = new SolveScope(settings, cancellation);
        SolveContext context = scope.Context;
        ValidScenario valid = ScenarioValidator.Validate(scenario, settings.Limits, scope.Workers);
        Approach approach = Choose(scenario);
        if (approach == Approach.Decomposition && scenario.Requirements.Count > 0)
        {
            string which = Wording.List("requirement", [.. scenario.Requirements.Select(requirement => requirement.Id)]);
            string message = $"a share requirement cannot span several periods, or one of weight 0. Remove {which}, or keep one period.";
            throw new InputException([new Mistake(message, "requirements", 0)]);
        }

        Plan plan;
        try
        {
            double gap = Math.Max(settings.Gap, SmallestGap);
            plan = approach == Approach.Relaxation
                ? Prove(
                valid, [RelaxationMethod.Solve(valid, settings.Form, context, flow => solveFlow(flow, context))], null, settings, context)
                : Prove(valid, DecompositionMethod.Solve(valid, settings, gap, context), gap, settings, context);
        }
        catch (OperationCanceledException)
        {
            plan = new Plan { Status = SolveStatus.Stopped, Diagnosis = Diagnoses.Stopped };
        }
        catch (OverflowException overflow)
        {
            throw Extremes.Refusal(scenario, overflow.Message);
        }

        plan.Warnings.AddRange(valid.Warnings);
        plan.Stats = scope.Stats();
        plan.Stats.Method = approach.ToString().ToLowerInvariant();
        return plan;
    }

    /// <summary>Takes a method's answers until one is proved within the gap. With no gap, it must be exact.</summary>
    private static Plan Prove(ValidScenario valid, IEnumerable<Answer> answers, double? gap, SolveSettings settings, SolveContext context)
    {
        var timeline = new Timeline(valid);
        (Plan Plan, Schedule? Schedule)? best = null;
        string failure = "";
        foreach (Answer answer in answers)
        {
            Plan plan = PlanWriter.Write(timeline, answer, context.Workers.ForEach);
            Verdict verdict = Check(valid, plan, answer, gap, context.Workers);
            if (!verdict.Holds)
            {
                failure = verdict.Faults[0];
            }
            else if (plan.Gap <= gap || !plan.HasGap)
            {
                return Keep(plan, gap is null ? null : answer.Schedule, settings, context);
            }
            else if (!(best?.Plan.Gap < plan.Gap))
            {
                best = (plan, answer.Schedule);
            }
        }

        if (best is not var (stopped, schedule))
        {
            throw Extremes.Refusal(valid.Source, failure);
        }

        string ending = context.Cancellation.IsCancellationRequested ? "the solve was stopped" : "the bounds could be brought no closer";
        stopped.Status = SolveStatus.Stopped;
        stopped.Diagnosis = new Diagnosis { Summary = $"{ending}, with a gap of {Wording.Percentage(stopped.Gap)} left" };
        return Keep(stopped, schedule, settings, context);
    }

    /// <summary>Checks an answer's plan, and gives it the bound that the checker proves.</summary>
    private static Verdict Check(ValidScenario valid, Plan plan, Answer answer, double? gap, Workers workers)
    {
        if (plan.Costs is not null && gap is not null)
        {
            plan.Gap = 0;
        }

        Verdict verdict = PlanChecker.CheckAllButBound(valid, plan, answer.Schedule, workers.ForEach);
        if (verdict.HasBound)
        {
            answer.ProvedBound = verdict.LowerBound;
            plan.LowerBound = plan.TotalCost - verdict.LowerBound <= verdict.Rounding ? plan.TotalCost : Sum.Of([verdict.LowerBound]).Tidy;
            if (plan.HasGap)
            {
                plan.Gap = PlanChecker.Gap(plan.TotalCost, plan.LowerBound);
            }

            PlanChecker.CheckBound(plan, verdict);
        }

        return verdict;
    }

    private static Plan Keep(Plan plan, Schedule? schedule, SolveSettings settings, SolveContext context)
    {
        plan.Schedule = settings.KeepsSchedule ? schedule?.Pack(context.Workers.ForEach) : null;
        return plan;
    }
}

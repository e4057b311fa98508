using Cemnf.Checking;
using Cemnf.Checking.Plans;
using Cemnf.Checking.Schedules;
using Cemnf.Flow;
using Cemnf.Planning.Decomposition;
using Cemnf.Planning.Explaining;
using Cemnf.Planning.Results;
using Cemnf.Planning.Staging;
using Cemnf.Planning.Transform;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Planning;

/// <summary>The ways to solve a scenario. <see cref="Stats.Method"/> has their names in lower case.</summary>
internal enum Approach
{
    Relaxation,
    Decomposition,
    Simplex,
}

/// <summary>The one way through: validate a scenario, pick a method, sum up its schedule, and have that checked.</summary>
internal static class Planner
{
    /// <summary>Below this, rounding decides the bounds.</summary>
    private const double SmallestGap = 1e-9;

    private const double DefaultGap = 1e-6;

    /// <summary>
    /// The default for a plain transport model. Its decomposition slows down much more than the others as the gap narrows.
    /// </summary>
    private const double PlainGap = 1e-4;

    /// <summary>The scenario need not be valid.</summary>
    public static Approach Choose(Scenario scenario, Method asked = Method.Auto) =>
        asked == Method.Simplex || Flows.Obstacles(scenario).Any() ? Approach.Simplex
        : Flows.IsOneMoment(scenario) ? Approach.Relaxation
        : Approach.Decomposition;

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
        if (Flows.Obstacles(scenario).ToList() is [_, ..] obstacles)
        {
            throw new InputException($"this scenario is no flow network, because of {Wording.Clauses(obstacles)}. "
                + "`cemnf solve` takes it as it is, and `cemnf convert` writes it as a linear program, in .mps.");
        }

        if (!Flows.IsOneMoment(scenario))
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
        Approach approach = Choose(scenario, settings.Method);
        double? gap = approach == Approach.Relaxation ? null
            : Math.Max(
                settings.Gap ?? (approach == Approach.Decomposition && Flows.IsPlain(scenario) ? PlainGap : DefaultGap), SmallestGap);
        Plan plan;
        try
        {
            IEnumerable<Answer> answers = approach switch
            {
                Approach.Relaxation => [RelaxationMethod.Solve(valid, settings.Form, context, flow => solveFlow(flow, context))],
                Approach.Decomposition => DecompositionMethod.Solve(valid, settings, gap!.Value, context),
                _ => StagedMethod.Solve(valid, context),
            };
            plan = Prove(valid, answers, gap, settings, context);
        }
        catch (OperationCanceledException)
        {
            plan = new Plan { Status = SolveStatus.Stopped, Diagnosis = Diagnoses.Stopped };
        }
        catch (OverflowException overflow)
        {
            throw Extremes.Refusal(scenario, overflow.Message);
        }

        List<string> warnings = [.. valid.Warnings, .. plan.Warnings];
        plan.Warnings.Clear();
        plan.Warnings.AddRange(warnings);
        plan.Stats = scope.Stats();
        plan.Stats.Method = approach.ToString().ToLowerInvariant();
        return plan;
    }

    /// <summary>Takes a method's answers until one is proved within the gap. With no gap, it must be exact.</summary>
    private static Plan Prove(ValidScenario valid, IEnumerable<Answer> answers, double? gap, SolveSettings settings, SolveContext context)
    {
        var timeline = new Timeline(valid);
        (Plan Plan, Schedule? Schedule)? best = null;
        string failure = "it found neither a plan nor a reason why there is none";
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
        plan.Schedule = !settings.KeepsSchedule ? null
            : plan.Costs is null ? schedule?.PackWhole(context.Workers.ForEach)
            : schedule?.Pack(context.Workers.ForEach);
        return plan;
    }
}

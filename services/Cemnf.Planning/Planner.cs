using Cemnf.Flow;
using Cemnf.Planning.Explaining;
using Cemnf.Planning.Reporting;
using Cemnf.Planning.Transform;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Planning;

/// <summary>The ways to solve a scenario. <see cref="Stats.Method"/> has their names in lower case.</summary>
internal enum Approach
{
    Relaxation,
    Decomposition,
    Barrier,
    Simplex,
}

/// <summary>The one way through: validate a scenario, pick a method, sum up its schedule, and have that checked.</summary>
internal static class Planner
{
    /// <summary>Of nodes and elements over all periods. Either method is over at once, and a corner has rounder figures.</summary>
    private const int Tiny = 1500;

    /// <summary>The barrier factorises a dense matrix of all options, which only many periods pay for.</summary>
    private const int OptionsPerPeriod = 600;

    /// <summary>Where a flow's whole numbers cannot prove a plan, floating point may. It takes minutes for this many figures.</summary>
    private const int MostForSecondMethod = 150_000;

    /// <summary>The scenario need not be valid.</summary>
    public static Approach Choose(Scenario scenario, Method asked = Method.Auto) =>
        Choose(scenario, !Flows.Obstacles(scenario).Any(), asked);

    /// <summary>A plan that has passed the checker, or one that says it was stopped.</summary>
    /// <exception cref="InputException">The scenario has mistakes, or numbers too far apart to solve.</exception>
    public static Plan Solve(Scenario scenario, SolveSettings settings, CancellationToken cancellation = default) =>
        Make(scenario, settings, (transformed, context) => MinCostFlow.Solve(transformed.Network, context), cancellation);

    /// <summary>
    /// The checked plan that a solution of the scenario's flow network stands for, whoever found it. With none, it is solved here.
    /// </summary>
    /// <exception cref="InputException">The scenario has mistakes, or the solution is not one of its network.</exception>
    public static Plan ReadBack(
        Scenario scenario, Func<Transformed, FlowSolution?> fetch, SolveSettings settings, CancellationToken cancellation)
    {
        RequireOneFlow(scenario);
        FlowResult Fetched(Transformed transformed, SolveContext context) => fetch(transformed) is { } solution
            ? ForeignSolution.Accept(transformed, solution, context)
            : MinCostFlow.Solve(transformed.Network, context);

        return Make(scenario, settings, Fetched, cancellation);
    }

    /// <exception cref="InputException">The scenario is not one flow.</exception>
    public static Transformed Transform(ValidScenario valid, Form form, Workers workers)
    {
        RequireOneFlow(valid.Source);
        return RelaxationMethod.Transform(valid, form, workers);
    }

    private static Approach Choose(Scenario scenario, bool isFlow, Method asked) =>
        asked == Method.Simplex ? Approach.Simplex
        : asked == Method.Barrier ? Approach.Barrier
        : isFlow ? (Flows.IsOneMoment(scenario) ? Approach.Relaxation : Approach.Decomposition)
        : SuitsSimplex(scenario) ? Approach.Simplex : Approach.Barrier;

    private static bool SuitsSimplex(Scenario scenario)
    {
        int options = scenario.Expansions.Count();
        return scenario.FigureCount <= Tiny || options > OptionsPerPeriod * (long)scenario.PeriodCount;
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
        Approach approach = Choose(scenario, Flows.IsFlow(valid), settings.Method);
        var run = new MethodRun(valid, approach, settings, context);
        Plan? plan = run.Run(flow => solveFlow(flow, context));
        string? handover = run.Warning;
        if (approach is Approach.Relaxation or Approach.Decomposition && plan is null or { Status: SolveStatus.Stopped }
            && !context.Cancellation.IsCancellationRequested && scenario.FigureCount <= MostForSecondMethod)
        {
            var second = new MethodRun(valid, Choose(scenario, isFlow: false, Method.Auto), settings, context);
            if (second.Run(flow => solveFlow(flow, context)) is { } other && (plan is null || other.Status != SolveStatus.Stopped))
            {
                (plan, run) = (other, second);
                handover = "the numbers are too far apart for a proof in whole numbers, so "
                    + $"{(run.Solver == Approach.Barrier ? "the barrier" : "HiGHS")} took over.";
            }
        }

        plan = plan ?? throw Extremes.Refusal(scenario, run.Failure);
        List<string> warnings = [.. valid.Warnings, .. handover is null ? [] : (string[])[handover], .. plan.Warnings];
        plan.Warnings.Clear();
        plan.Warnings.AddRange(warnings);
        plan.Stats = scope.Stats();
        plan.Stats.Method = run.Solver.ToString().ToLowerInvariant();
        if (settings.ReportsCommodities && run.Proved is var (timeline, schedule))
        {
            plan.Report = new Reporter(timeline, schedule, scope.Workers.ForEach).Write(withElements: false);
        }

        return plan;
    }
}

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
    Barrier,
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

    /// <summary>Of nodes and elements over all periods. Either method is over at once, and a corner has rounder figures.</summary>
    private const int Tiny = 1500;

    /// <summary>The barrier factorises a dense matrix of all options, which only many periods pay for.</summary>
    private const int OptionsPerPeriod = 600;

    /// <summary>The scenario need not be valid.</summary>
    public static Approach Choose(Scenario scenario, Method asked = Method.Auto) =>
        Choose(scenario, !Flows.Obstacles(scenario).Any(), asked);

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

    private static Approach Choose(Scenario scenario, bool isFlow, Method asked) =>
        asked == Method.Simplex ? Approach.Simplex
        : asked == Method.Barrier ? Approach.Barrier
        : isFlow ? (Flows.IsOneMoment(scenario) ? Approach.Relaxation : Approach.Decomposition)
        : SuitsSimplex(scenario) ? Approach.Simplex : Approach.Barrier;

    private static bool SuitsSimplex(Scenario scenario)
    {
        int options = Enumerable.Range(0, scenario.SizedCount).Count(element => scenario.Sized(element).Expansion is not null);
        return scenario.PeriodCount * ((long)scenario.Nodes.Count + scenario.SizedCount) <= Tiny
            || options > OptionsPerPeriod * (long)scenario.PeriodCount;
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
        double? gap = approach == Approach.Relaxation ? null
            : Math.Max(
                settings.Gap ?? (approach == Approach.Decomposition && Flows.IsPlain(valid) ? PlainGap : DefaultGap), SmallestGap);
        Plan plan;
        StagedMethod? staged = null;
        try
        {
            IEnumerable<Answer> answers = approach switch
            {
                Approach.Relaxation => [RelaxationMethod.Solve(valid, settings.Form, context, flow => solveFlow(flow, context))],
                Approach.Decomposition => DecompositionMethod.Solve(valid, settings, gap!.Value, context),
                _ => (staged = new StagedMethod(valid, settings, gap!.Value, context)).Solve(approach),
            };
            var prover = new Prover(valid, gap, context);
            plan = prover.Prove(answers, settings.KeepsSchedule) ?? (staged is { HasStalled: true }
                ? new Plan { Status = SolveStatus.Stopped, Diagnosis = Diagnoses.NoPlanYet(Diagnoses.Stalled, staged.Latest) }
                : throw Extremes.Refusal(valid.Source, prover.Failure));
        }
        catch (OperationCanceledException)
        {
            plan = new Plan { Status = SolveStatus.Stopped, Diagnosis = Diagnoses.NoPlanYet(Diagnoses.Stopped, staged?.Latest) };
        }
        catch (OverflowException overflow)
        {
            throw Extremes.Refusal(scenario, overflow.Message);
        }

        List<string> warnings =
            [.. valid.Warnings, .. staged?.Warning is { } fallback ? [fallback] : Array.Empty<string>(), .. plan.Warnings];
        plan.Warnings.Clear();
        plan.Warnings.AddRange(warnings);
        plan.Stats = scope.Stats();
        plan.Stats.Method = (staged?.Solver ?? approach).ToString().ToLowerInvariant();
        return plan;
    }
}

using Cemnf.Checking.Schedules;
using Cemnf.Flow;
using Cemnf.Planning.Decomposition;
using Cemnf.Planning.Explaining;
using Cemnf.Planning.Repricing;
using Cemnf.Planning.Results;
using Cemnf.Planning.Staging;
using Cemnf.Planning.Transform;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Planning;

/// <summary>
/// One method's go at a scenario: its answers, from the first that may do to the last resort, put to the checker in turn.
/// </summary>
internal sealed class MethodRun(ValidScenario valid, Approach approach, SolveSettings settings, SolveContext context)
{
    /// <summary>Below this, rounding decides the bounds.</summary>
    private const double SmallestGap = 1e-9;

    private const double DefaultGap = 1e-6;

    /// <summary>
    /// The default for a plain transport model. Its decomposition slows down much more than the others as the gap narrows.
    /// </summary>
    private const double PlainGap = 1e-4;

    /// <summary>Of nodes and elements over all periods. HiGHS solves this many again in a fraction of a second.</summary>
    private const int MostForQuickSolve = 5000;

    private readonly double gap =
        Math.Max(settings.Gap ?? (approach == Approach.Decomposition && Flows.IsPlain(valid) ? PlainGap : DefaultGap), SmallestGap);

    private StagedMethod? staged;

    /// <summary>The solver that gave the latest answer.</summary>
    public Approach Solver => staged?.Solver ?? approach;

    /// <inheritdoc cref="StagedMethod.Warning"/>
    public string? Warning => staged?.Warning;

    /// <summary>Why it has no plan, if it has none.</summary>
    public string Failure { get; private set; } = "";

    /// <inheritdoc cref="Prover.Proved"/>
    public (Timeline Timeline, Schedule Schedule)? Proved { get; private set; }

    /// <summary>A checked plan, or one that says it was stopped. Null if the checker refused every answer.</summary>
    public Plan? Run(Func<Transformed, FlowResult> solveFlow)
    {
        var prover = new Prover(valid, approach == Approach.Relaxation ? null : gap, context);
        try
        {
            Plan? plan = prover.Prove(
                approach == Approach.Relaxation ? RelaxationMethod.Solve(valid, settings.Form, context, solveFlow) : Sensible());
            (Failure, Proved) = (prover.Failure, prover.Proved);
            return plan ?? (staged is { HasStalled: true } ? NoPlan(Diagnoses.Stalled) : null);
        }
        catch (OperationCanceledException)
        {
            return NoPlan(Diagnoses.Stopped);
        }
        catch (OverflowException overflow)
        {
            Failure = overflow.Message;
            return null;
        }
    }

    private Plan NoPlan(Diagnosis why) => new() { Status = SolveStatus.Stopped, Diagnosis = Diagnoses.NoPlanYet(why, staged?.Latest) };

    private IEnumerable<Answer> Sensible()
    {
        bool isQuick = valid.Source.FigureCount <= MostForQuickSolve;
        return !valid.HasFreeOptions ? Answers() : FreeOptions.Spared(valid, Answers(), isQuick, priced =>
            Solve(priced, isQuick ? Approach.Simplex : approach, settings with { Checkpoints = null }, Math.Min(gap, DefaultGap)));
    }

    /// <summary>The barrier and HiGHS scale their costs, and cope with most penalties as they are.</summary>
    private IEnumerable<Answer> Answers()
    {
        if (approach == Approach.Decomposition)
        {
            return new Penalties(valid).Around(each => Solve(each, approach, settings, gap));
        }

        staged = new StagedMethod(valid, settings, gap, context);
        return staged.Solve(approach)
            .Concat(new Penalties(valid).LastResorts(each => Solve(each, approach, settings with { Checkpoints = null }, gap)));
    }

    private IEnumerable<Answer> Solve(ValidScenario scenario, Approach by, SolveSettings how, double within) => by == Approach.Decomposition
        ? DecompositionMethod.Solve(scenario, how, within, context)
        : new StagedMethod(scenario, how, within, context).Solve(by);
}

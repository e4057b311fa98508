using Cemnf.Barrier;
using Cemnf.Flow;
using Cemnf.Planning.Explaining;
using Cemnf.Planning.Results;
using Cemnf.Planning.Validation;

namespace Cemnf.Planning.Staging;

/// <summary>The method for any scenario: write it as a staged LP, solve that, and read it back or explain it.</summary>
internal sealed class StagedMethod(ValidScenario valid, SolveSettings settings, double gap, SolveContext context)
{
    /// <summary>
    /// Of amounts over all periods. HiGHS's simplex method takes seconds for this many, and its interior point does better.
    /// </summary>
    private const long MostForSimplex = 5_000;

    /// <summary>That takes minutes for this many, and its time grows with about their square.</summary>
    private const long MostForHighs = 150_000;

    private readonly StagedScenario staged = Stager.Stage(new Timeline(valid));
    private readonly BarrierSolver barrier = new(settings, context);

    /// <summary>The solver that gave the latest answer.</summary>
    public Approach Solver { get; private set; }

    /// <summary>Set when HiGHS takes over from the barrier.</summary>
    public string? Warning { get; private set; }

    /// <summary>Set when the barrier has given up, and HiGHS could not finish either.</summary>
    public bool HasStalled { get; private set; }

    /// <inheritdoc cref="BarrierSolver.Latest"/>
    public BarrierProgress? Latest => barrier.Latest;

    private long Size => (long)staged.Lp.Periods * staged.Lp.Columns.Count;

    /// <summary>Answers to try in turn, until the checker takes one.</summary>
    /// <exception cref="InputException">Neither solver can take a scenario of this size.</exception>
    public IEnumerable<Answer> Solve(Approach first)
    {
        Solver = first;
        return staged.Impossible.Count > 0 ? [Conflicts.OfSizes(staged)]
            : first == Approach.Simplex ? ByHighs(Highs.Attempts)
            : Answers(lp => barrier.Solve(lp, ReferenceEquals(lp, staged.Lp) ? gap : null)).Concat(AfterBarrier());
    }

    private IEnumerable<Answer> AfterBarrier()
    {
        context.Cancellation.ThrowIfCancellationRequested();
        if (Size > MostForHighs)
        {
            HasStalled = barrier.Obstacle is null ? true : throw new InputException(
                $"{barrier.Obstacle}. Merge periods or nodes, offer fewer options, or share the periods among silos with --engine "
                    + $"cluster.");
            yield break;
        }

        Solver = Approach.Simplex;
        Warning = $"{barrier.Obstacle ?? "the barrier stalled before it had a proof"}, so HiGHS took over.";
        foreach (Answer answer in ByHighs(Size > MostForSimplex ? [Highs.InteriorPoint, .. Highs.Attempts] : Highs.Attempts))
        {
            yield return answer;
        }
    }

    private IEnumerable<Answer> ByHighs(IEnumerable<(string, string)[]> attempts) =>
        attempts.SelectMany(options => Answers(lp => [Highs.Solve(lp, options, context.Cancellation)]));

    private IEnumerable<Answer> Answers(Func<StagedLp, IEnumerable<Outcome>> solver)
    {
        IEnumerable<Outcome> Counted(StagedLp lp) => solver(lp).Select(outcome =>
        {
            context.Iterations += outcome.Iterations;
            return outcome;
        });

        Outcome Once(StagedLp lp) =>
            Counted(lp).First() is { Ending: not Ending.Stopped } outcome ? outcome : throw new OperationCanceledException();

        return Counted(staged.Lp).SelectMany(outcome => outcome switch
        {
            { Solution: { } solution } => Plans(solution, outcome.IsNetted),
            { Ending: Ending.NoOptimum } => new LeastViolation(staged.Timeline, Once, context.Workers).Explain(),
            _ => [],
        });
    }

    /// <summary>Where the solution burns energy, one that burns as little as pays comes first. It keeps the first one's prices.</summary>
    private IEnumerable<Answer> Plans(StagedSolution solution, bool isNetted)
    {
        var overlaps = new Overlaps(staged);
        Answer Read(StagedSolution found, bool isTidied) => new()
        {
            Schedule = ScheduleReader.Read(staged, found, context.Workers.ForEach),
            Warnings = [.. overlaps.Warnings(found, pay: isTidied)],
        };

        if (!isNetted && Size <= MostForHighs && overlaps.Any(solution)
            && UnlessStopped(() => Highs.Solve(overlaps.Discouraged(solution), [], context.Cancellation)) is { } tidy)
        {
            yield return Read(solution with { Amounts = tidy.Amounts }, isTidied: true);
        }

        yield return Read(solution, isTidied: isNetted);
    }

    private StagedSolution? UnlessStopped(Func<Outcome> solve)
    {
        try
        {
            return context.Cancellation.IsCancellationRequested ? null : solve().Solution;
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }
}

using Cemnf.Barrier;
using Cemnf.Flow;
using Cemnf.Planning.Explaining;
using Cemnf.Planning.Results;
using Cemnf.Planning.Validation;

namespace Cemnf.Planning.Staging;

/// <summary>The method for any scenario: write it as a staged LP, solve that, and read it back or explain it.</summary>
internal static class StagedMethod
{
    /// <summary>Answers to try in turn, until the checker takes one.</summary>
    public static IEnumerable<Answer> Solve(ValidScenario valid, SolveContext context)
    {
        StagedScenario staged = Stager.Stage(new Timeline(valid));
        if (staged.Impossible.Count > 0)
        {
            return [Conflicts.OfSizes(staged)];
        }

        return Highs.Attempts.SelectMany(settings => Answers(staged, context, lp =>
        {
            Outcome outcome = Highs.Solve(lp, settings, context.Cancellation);
            context.Iterations += outcome.Iterations;
            return outcome;
        }));
    }

    private static IEnumerable<Answer> Answers(StagedScenario staged, SolveContext context, Func<StagedLp, Outcome> solve) =>
        solve(staged.Lp) switch
        {
            { Solution: { } solution } => Plans(staged, solution, context, solve),
            { Ending: Ending.NoOptimum } => new LeastViolation(staged.Timeline, solve, context.Workers).Explain(),
            _ => [],
        };

    /// <summary>Where the solution burns energy, one that burns as little as pays comes first. It keeps the first one's prices.</summary>
    private static IEnumerable<Answer> Plans(
        StagedScenario staged, StagedSolution solution, SolveContext context, Func<StagedLp, Outcome> solve)
    {
        var overlaps = new Overlaps(staged);
        Answer Read(StagedSolution found, bool isTidied) => new()
        {
            Schedule = ScheduleReader.Read(staged, found, context.Workers.ForEach),
            Warnings = [.. overlaps.Warnings(found, pay: isTidied)],
        };

        if (overlaps.Any(solution) && UnlessStopped(() => solve(overlaps.Discouraged(solution))) is { } tidy)
        {
            yield return Read(solution with { Amounts = tidy.Amounts }, isTidied: true);
        }

        yield return Read(solution, isTidied: false);
    }

    private static StagedSolution? UnlessStopped(Func<Outcome> solve)
    {
        try
        {
            return solve().Solution;
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }
}

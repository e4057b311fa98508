using Cemnf.Barrier.Blocks;
using Cemnf.Barrier.Iteration;
using Cemnf.Barrier.Structure;

namespace Cemnf.Barrier;

/// <summary>Where the barrier stands, in the LP's own units.</summary>
/// <param name="Iteration">From 0, at the start.</param>
/// <param name="Cost">Of the present point, which need not be feasible yet.</param>
/// <param name="Bound">What its prices suggest that no point costs less than.</param>
/// <param name="Imbalance">The most by which it misses a row.</param>
internal sealed record BarrierProgress(int Iteration, double Cost, double Bound, double Imbalance);

/// <summary>How to run the barrier.</summary>
internal sealed record BarrierSettings(IBlockKeeper Keeper, double Gap, CancellationToken Cancellation)
{
    public Action<BarrierProgress>? Progress { get; init; }

    public Flow.Distributed.ICheckpoints? Checkpoints { get; init; }

    /// <summary>Null goes by the size of a checkpoint, and is a minute at most.</summary>
    public TimeSpan? CheckpointInterval { get; init; }
}

/// <summary>
/// A primal-dual interior-point method for staged LPs: Mehrotra's predictor and corrector, with Gondzio's centrality correctors.
/// <para>
/// Amounts stay strictly within their bounds, and each bound has a positive multiplier. The rows and the reduced costs start unmet. Each
/// iteration takes a Newton step towards meeting them, and towards making every product of a slack and its multiplier equal to a falling
/// target. It ends when the prices prove the cost within the gap. S. Mehrotra, SIAM J. Optim. 2 (1992); J. Gondzio, Comput. Optim. Appl. 6
/// (1996).
/// </para>
/// </summary>
internal sealed class InteriorPoint
{
    private const int MostIterations = 500;

    /// <summary>It has stalled if this many iterations have not brought it a tenth nearer.</summary>
    private const int Patience = 25;

    private const double Mendable = Mending.Tolerance;

    /// <summary>
    /// Products start at this many times what the mean option costs for a period. Lower, and the first steps are very short.
    /// </summary>
    private const double StartingProduct = 5;

    /// <summary>
    /// Amounts are tethered as if the mean product never fell below this. Looser, and the last directions are lost to rounding.
    /// </summary>
    private const double LeastTether = 1e-5;

    private const double SmallCost = 1e-2;

    /// <summary>A bound above the cost of every point whose amounts are within this is the sign of an infeasible LP.</summary>
    private const double Horizon = 1e3;

    /// <summary>An amount above this is the sign of an unbounded one.</summary>
    private const double Runaway = 1e12;

    private readonly Arrangement arranged;
    private readonly BarrierSettings settings;
    private readonly Iterate iterate;
    private readonly Tally start;
    private readonly Slivers slivers = new();
    private int counted;
    private int iteration;
    private double product;

    private InteriorPoint(Arrangement arranged, Partition blocks, BarrierSettings settings)
    {
        this.arranged = arranged;
        this.settings = settings;
        iterate = new Iterate(arranged, blocks);
        product = Math.Max(
            1, StartingProduct * arranged.Options.Select(option => Math.Max(option.Cost, 0)).DefaultIfEmpty().Average() / arranged.Periods);
        start = iterate.Start(product, Horizon);
    }

    private Tally Now => iterate.Tally;

    /// <summary>A cost near 0 is first taken to be 0, which mending may then show it to be.</summary>
    private double Gap => Math.Abs(Now.Regret) / Math.Max(Math.Abs(Now.Cost), SmallCost);

    /// <summary>Ever better solutions, for as long as they are asked for; or why there is none.</summary>
    /// <exception cref="OperationCanceledException">It was stopped, and has given any point that may do as a solution.</exception>
    public static IEnumerable<Outcome> Solve(Arrangement arranged, Pattern pattern, BarrierSettings settings)
    {
        using var blocks = new Partition(arranged, pattern, settings.Keeper);
        foreach (Outcome outcome in new InteriorPoint(arranged, blocks, settings).Run())
        {
            yield return outcome;
        }
    }

    private IEnumerable<Outcome> Run()
    {
        var checkpoints = new Checkpointing(arranged, iterate, settings);
        (iteration, product) = checkpoints.Resume() ?? (0, product);
        Survey();
        double tolerance = settings.Gap / 2;
        for (int pass = 0; ; pass++, tolerance = Math.Min(tolerance, Gap) / 10)
        {
            Ending ending = Approach(tolerance, checkpoints);
            if (ending is Ending.NoOptimum or Ending.Stopped)
            {
                yield return Tell(ending, withSolution: ending == Ending.Stopped && Now.Imbalance < Mendable);
                yield break;
            }

            // A point that cannot be made tidy is first brought nearer the optimum, where it is clearer what belongs on a bound.
            bool isLast = ending == Ending.Stalled || Gap < 1e-15;
            iterate.Save();
            foreach ((Finish finish, int[] closed) in Finishes(pass, isLast))
            {
                bool IsWithinGap() =>
                    Now.Cost == 0 || Math.Abs(Now.Regret) <= settings.Gap * Math.Max(Math.Abs(Now.Cost), isLast ? SmallCost : 0);
                if (Mending.Run(iterate, finish, closed) && ((isLast && finish != Finish.Tidy) || IsWithinGap()))
                {
                    yield return Tell(Ending.Optimal, withSolution: true) with { IsNetted = finish == Finish.Tidy };
                }

                iterate.Restore();
            }

            if (isLast)
            {
                yield return Tell(Ending.Stalled, withSolution: false);
                yield break;
            }

            Survey();
        }
    }

    /// <summary>The ways to make a plan of this point, the tidiest first. Later passes settle for less.</summary>
    private IEnumerable<(Finish Finish, int[] Closed)> Finishes(int pass, bool isLast)
    {
        int[] found = slivers.Find();
        yield return (Finish.Tidy, found);
        if (pass == 0 && !isLast)
        {
            yield break;
        }

        if (found.Length > 0)
        {
            yield return (Finish.Tidy, []);
        }

        yield return (Finish.Snapped, []);
        if (isLast)
        {
            yield return (Finish.Balanced, []);
        }
    }

    private Outcome Tell(Ending ending, bool withSolution)
    {
        (int since, counted) = (iteration - counted, iteration);
        return new Outcome(ending, withSolution ? iterate.Solution() : null) { Iterations = since };
    }

    /// <summary>
    /// Iterates until the gap is within a tolerance. After a stall, the point is the best that it saved, if it came near.
    /// </summary>
    private Ending Approach(double tolerance, Checkpointing checkpoints)
    {
        (double best, double record, int idle) = (double.PositiveInfinity, double.PositiveInfinity, 0);
        while (true)
        {
            double distance = Math.Max(Gap / tolerance, Now.Imbalance / Mendable);
            if (distance <= 1)
            {
                return Ending.Optimal;
            }

            if (distance < Math.Min(best, 1e-4 / tolerance))
            {
                best = distance;
                iterate.Save();
            }

            if (Now.LargestAmount > Runaway || (Now.Cost - Now.Regret > 10 * (start.Cost + 1) && Now.Imbalance > Mendable))
            {
                return Ending.NoOptimum;
            }

            double progress = Math.Max(Math.Max(Now.Products, Math.Abs(Now.Regret)) / tolerance, Now.Imbalance / Mendable);
            (record, idle) = progress < 0.9 * record ? (progress, 0) : (record, idle + 1);
            if (idle > (double.IsFinite(best) ? Patience / 4 : Patience) || iteration >= MostIterations || !double.IsFinite(distance))
            {
                if (double.IsFinite(best))
                {
                    iterate.Restore();
                    Survey();
                }

                return double.IsFinite(best) || Now.Imbalance < Mendable ? Ending.Stalled : Ending.NoOptimum;
            }

            try
            {
                checkpoints.SaveIfDue(iteration, product);
                Advance();
            }
            catch (OperationCanceledException) when (settings.Cancellation.IsCancellationRequested)
            {
                return Ending.Stopped;
            }
        }
    }

    private void Survey()
    {
        iterate.Survey(Math.Max(product, LeastTether));
        product = Math.Max(Now.Products / Math.Max(start.Bounds, 1), 1e-30);
        slivers.Note(product, iterate.Built());
        Units units = arranged.Units;
        double money = units.Cost * units.Quantity;
        settings.Progress?.Invoke(
            new BarrierProgress(iteration, money * Now.Cost, money * (Now.Cost - Now.Regret), units.Quantity * Now.Imbalance));
    }

    /// <summary>One iteration.</summary>
    private void Advance()
    {
        product = NewtonStep.Take(iterate, product, start.Bounds, Gap, tolerance: Math.Max(Mendable, Now.Imbalance) / 100);
        iteration++;
        Survey();
    }
}

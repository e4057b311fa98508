using Cemnf.Barrier;
using Cemnf.Barrier.Blocks;
using Cemnf.Barrier.Iteration;
using Cemnf.Barrier.Structure;
using Cemnf.Flow;

namespace Cemnf.Planning.Staging;

/// <summary>Runs the barrier with a solve's threads or grains, its checkpoints and its listeners.</summary>
internal sealed class BarrierSolver(SolveSettings settings, SolveContext context)
{
    /// <summary>An explanation's figures are printed, and its prices must prove a violation that may be slight.</summary>
    private const double ExplainingGap = 1e-9;

    private readonly IBlockKeeper keeper = settings.BlockKeeper ?? new ThreadKeeper(context.Workers, context.Cancellation);

    /// <summary>Where it last stood on the scenario's own LP, unless it has gone on to explain that.</summary>
    public BarrierProgress? Latest { get; private set; }

    /// <summary>Why it could not take an LP, if it could not.</summary>
    public string? Obstacle { get; private set; }

    /// <summary>With no gap, the LP is one that explains a failure.</summary>
    public IEnumerable<Outcome> Solve(StagedLp lp, double? gap)
    {
        if (Arrangement.Of(lp, context.Cancellation) is not { } arranged)
        {
            return Refuse("this network is too densely joined for the barrier to factorise");
        }

        var pattern = new Pattern(arranged.Shape);
        if (Partition.BytesFor(arranged, pattern, keeper.Capacity) is long needed && needed > keeper.Memory)
        {
            return Refuse($"the barrier would need about {needed >> 20:N0} MiB for this scenario, and has {keeper.Memory >> 20:N0} MiB");
        }

        return InteriorPoint.Solve(arranged, pattern, new BarrierSettings(keeper, gap ?? ExplainingGap, context.Cancellation)
        {
            Checkpoints = settings.Checkpoints,
            CheckpointInterval = settings.CheckpointInterval,
            Progress = progress =>
            {
                Latest = gap is null ? null : progress;
                settings.IterationProgress?.Invoke(progress, gap is null);
            },
        });
    }

    private Outcome[] Refuse(string obstacle)
    {
        Obstacle = obstacle;
        return [new Outcome(Ending.Stalled)];
    }
}

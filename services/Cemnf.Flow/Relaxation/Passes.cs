namespace Cemnf.Flow.Relaxation;

/// <summary>One of a phase's two passes. That of the surpluses first fills every half-edge of negative slack.</summary>
internal readonly record struct Pass(bool Deficits, long Epsilon, bool MayStall, bool HubIsNear);

/// <summary>Runs passes up a tree of blocks, on a solve's threads.</summary>
internal sealed class Passes(ResidualGraph graph, List<Block> leaves, SolveContext context)
{
    /// <summary>By worker.</summary>
    private readonly BlockKernel?[] kernels = new BlockKernel[context.Workers.Count];

    /// <summary>Returns the worst outcome. A bad one skips no block, so timing cannot change the result.</summary>
    /// <param name="pass">What to do.</param>
    /// <param name="isDone">Tells the blocks that were worked on elsewhere.</param>
    public DrainOutcome Run(Pass pass, Func<Block, bool>? isDone = null)
    {
        var outcomes = new DrainOutcome[kernels.Length];
        Block.VisitUpwards(leaves, context.Workers, (block, worker) =>
        {
            DrainOutcome outcome = isDone?.Invoke(block) == true
                ? DrainOutcome.Drained
                : Work(kernels[worker] ??= new BlockKernel(graph, context.Cancellation), block, pass);
            outcomes[worker] = outcome > outcomes[worker] ? outcome : outcomes[worker];
        });

        DrainOutcome worst = DrainOutcome.Drained;
        for (int worker = 0; worker < kernels.Length; worker++)
        {
            worst = outcomes[worker] > worst ? outcomes[worker] : worst;
            (long pushes, long rises) = kernels[worker]?.TakeCounts() ?? default;
            context.Pushes += pushes;
            context.PriceRises += rises;
        }

        return worst;
    }

    private static DrainOutcome Work(BlockKernel kernel, Block block, Pass pass)
    {
        Pace usual = !pass.HubIsNear ? Pace.FarFromHub : block.Own == block.Nodes ? Pace.Busy : Pace.Mopping;
        Pace pace = usual with { MayStall = pass.MayStall };
        if (pass.Deficits)
        {
            return kernel.Drain<Deficits>(block.Nodes, pass.Epsilon, pace);
        }

        kernel.Saturate(block.Own);
        return kernel.Drain<Surpluses>(block.Nodes, pass.Epsilon, pace);
    }
}

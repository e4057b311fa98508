using Cemnf.Flow.Edges;
using Cemnf.Flow.Finish;

namespace Cemnf.Flow.Relaxation;

/// <summary>
/// Runs ε-relaxation with a falling ε, and then the exact finish.
/// <para>
/// The hub's potential is pinned, and it gives or takes any amount. A phase fills every half-edge of negative slack, drains
/// the surpluses that this leaves, and then fills the deficits by the mirror rule. Each of those passes goes up the
/// <see cref="Dissection"/>: the smallest blocks work side by side and leave what crosses their borders on the separators,
/// for the block above. A phase ends with a feasible flow that is ε-optimal.
/// </para>
/// <para>
/// Between phases the potentials are made exact along the edges that are not at a breakpoint (<see cref="PriceTree"/>).
/// Once few half-edges break those potentials, <see cref="Crossover"/> mends the rest.
/// </para>
/// </summary>
internal sealed class EpsilonScaling
{
    /// <summary>What ε is divided by from phase to phase. Anything from 4 to 16 takes about the same time.</summary>
    private const int Step = 8;

    /// <summary>The finish is tried at one broken half-edge for this many nodes. Mending more costs more than a phase.</summary>
    private const int NodesPerBrokenEdge = 4;

    /// <summary>The finish gives way to another phase after this many steps for each node, about the cost of two phases.</summary>
    private const int FinishStepsPerNode = 400;

    private readonly EdgeGraph source;
    private readonly SolveContext context;
    private readonly Dissection blocks;
    private readonly ResidualGraph graph;

    /// <summary>By worker.</summary>
    private readonly BlockKernel?[] kernels;

    /// <summary>Potentials can differ by ε from each node to the next, and that must not overflow.</summary>
    private readonly long largestEpsilon;

    private EpsilonScaling(EdgeGraph source, SolveContext context)
    {
        this.source = source;
        this.context = context;
        blocks = new Dissection(source, context);
        graph = new ResidualGraph(source, blocks.PositionOf, ColdStart.Solution(source), context.Workers);
        kernels = new BlockKernel[context.Workers.Count];
        largestEpsilon = Arithmetic.SafePathCost / source.NodeCount;
    }

    /// <summary>An optimal solution, or null if no flow is feasible.</summary>
    public static EdgeSolution? Solve(EdgeGraph graph, SolveContext context)
    {
        var scaling = new EpsilonScaling(graph, context);
        try
        {
            return scaling.Run(ColdStart.Epsilon(graph)) ? scaling.graph.ToSolution(context.Workers) : null;
        }
        finally
        {
            foreach (BlockKernel? kernel in scaling.kernels)
            {
                context.Pushes += kernel?.Pushes ?? 0;
                context.PriceRises += kernel?.Rises ?? 0;
            }
        }
    }

    private bool Run(long firstEpsilon)
    {
        var tree = new PriceTree(graph, source.CostUnit);
        long epsilon = Math.Min(firstEpsilon, largestEpsilon);

        // A phase that stalls is run again with a larger ε, but only until a smaller one has been tried: so ε cannot go round.
        for (bool descending = false; ;)
        {
            switch (Phase(epsilon, mayStall: !descending && epsilon < largestEpsilon))
            {
                case DrainOutcome.Infeasible:
                    return false;
                case DrainOutcome.Stalled:
                    epsilon = Math.Min(epsilon, largestEpsilon / (Step * Step)) * Step * Step;
                    epsilon = epsilon > largestEpsilon / 2 ? largestEpsilon : epsilon;
                    continue;
            }

            tree.Grow();
            if (epsilon == 1 || (long)tree.CountBroken(context.Workers) * NodesPerBrokenEdge <= source.NodeCount)
            {
                context.BeginPhase(0);
                long budget = epsilon == 1 ? long.MaxValue : (long)FinishStepsPerNode * source.NodeCount;
                if (new Crossover(graph, tree, context).Run(budget))
                {
                    return true;
                }
            }

            (epsilon, descending) = (Math.Max(epsilon / Step, 1), true);
        }
    }

    private DrainOutcome Phase(long epsilon, bool mayStall)
    {
        context.BeginPhase((double)epsilon / source.CostUnit);
        DrainOutcome outcome = Pass((kernel, block) =>
        {
            kernel.Saturate(block.Own);
            return kernel.Drain<Surpluses>(block.Nodes, epsilon, mayStall);
        });
        return outcome != DrainOutcome.Drained ? outcome : Pass((kernel, block) => kernel.Drain<Deficits>(block.Nodes, epsilon, mayStall));
    }

    /// <summary>Works on every block, and returns the worst outcome. No block is skipped, so timing cannot change the result.</summary>
    private DrainOutcome Pass(Func<BlockKernel, Block, DrainOutcome> work)
    {
        var worst = new DrainOutcome[kernels.Length];
        blocks.VisitUpwards(context.Workers, (block, worker) =>
        {
            DrainOutcome outcome = work(kernels[worker] ??= new BlockKernel(graph, context.Cancellation), block);
            worst[worker] = outcome > worst[worker] ? outcome : worst[worker];
        });
        context.Rounds += blocks.Depth;
        foreach (DrainOutcome outcome in worst)
        {
            worst[0] = outcome > worst[0] ? outcome : worst[0];
        }

        return worst[0];
    }
}

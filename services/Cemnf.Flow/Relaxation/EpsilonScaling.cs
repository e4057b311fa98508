using System.Diagnostics;
using Cemnf.Flow.Distributed;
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
internal sealed class EpsilonScaling : IDisposable
{
    /// <summary>What ε is divided by from phase to phase. Anything from 4 to 16 takes about the same time.</summary>
    private const int Step = 8;

    /// <summary>A warm start skips this much of the way down, which is two phases.</summary>
    private const int WarmHeadStart = Step * Step;

    /// <summary>The finish gives way to another phase after this many steps for each node, about the cost of a phase.</summary>
    private const int FinishStepsPerNode = 200;

    /// <summary>The sieve keeps slacks of up to this many ε, since a phase undoes errors of the size of the ε before.</summary>
    private const int SieveMargin = 2 * Step;

    /// <summary>It also keeps those of up to this many mean breaks, which are the larger once ε is below one unit of cost.</summary>
    private const int SieveBreaks = 3;

    /// <summary>Subtrees take a phase in less time than a checkpoint does, unless they are huge.</summary>
    private static readonly TimeSpan CheckpointInterval = TimeSpan.FromSeconds(2);

    private readonly EdgeGraph source;
    private readonly SolveContext context;
    private readonly Dissection blocks;
    private readonly ResidualGraph graph;
    private readonly PriceTree tree;
    private readonly Passes passes;
    private readonly bool hubIsNear;
    private readonly Stopwatch sinceCheckpoint = Stopwatch.StartNew();

    /// <summary>Potentials can differ by ε from each node to the next, and that must not overflow.</summary>
    private readonly long largestEpsilon;

    private DistributedPhases? distributed;
    private Subtrees? subtrees;
    private long epsilon;

    private EpsilonScaling(EdgeGraph source, EdgeSolution start, long firstEpsilon, bool hubIsNear, SolveContext context)
    {
        (this.source, this.context, this.hubIsNear) = (source, context, hubIsNear);
        int forcedDepth = context is { Host: { } host, PhaseHost: null } ? Subtrees.DepthFor(host) : 0;
        blocks = new Dissection(source, context, context.Host is null ? context.BlockSize : null, forcedDepth);
        graph = new ResidualGraph(source, blocks.PositionOf, start, context.Workers);
        tree = new PriceTree(graph, source.CostUnit);
        passes = new Passes(graph, blocks.Leaves, context);
        largestEpsilon = Arithmetic.SafePathCost / source.NodeCount;
        epsilon = Math.Clamp(firstEpsilon, 1, largestEpsilon);
    }

    private Guid Fingerprint { get; init; }

    /// <summary>
    /// The finish is tried at one broken half-edge for this many nodes; mending more costs more than a phase. Its pivots are dear
    /// where nodes have many edges, and cheap where most nodes carry no flow, as is usual far from a hub.
    /// </summary>
    private int NodesPerBrokenEdge => !hubIsNear ? 2 : source.IsSparse ? 4 : 6;

    /// <summary>An optimal solution, or null if no flow is feasible.</summary>
    public static EdgeSolution? Solve(EdgeGraph graph, ColdStart guess, EdgeSolution? start, SolveContext context)
    {
        graph = context.Host is null ? graph : graph.Compacted();
        Guid fingerprint = context.Host is null ? default : Checkpoint.Fingerprint(graph);
        var resumed = Checkpoint.Parse(context.Host?.LoadCheckpoint(), fingerprint);
        start = resumed?.Solution ?? start;
        long firstEpsilon = resumed?.Epsilon ?? guess.Epsilon / (start is null ? 1 : WarmHeadStart);
        using var scaling = new EpsilonScaling(graph, start ?? guess.Solution(graph), firstEpsilon, guess.HubIsNear, context)
        {
            Fingerprint = fingerprint,
        };
        bool feasible = start is not null && scaling.graph.Imbalance == 0;
        if (!feasible && !scaling.BecomeFeasible())
        {
            return null;
        }

        scaling.Descend(restart: feasible && resumed is null ? Math.Min(guess.Epsilon, scaling.largestEpsilon / Step) * Step : 0);
        return scaling.graph.ToSolution(context.Workers);
    }

    public void Dispose()
    {
        distributed?.Dispose();
        subtrees?.Dispose();
    }

    /// <summary>Runs the first phase, again with a larger ε each time that it stalls.</summary>
    private bool BecomeFeasible()
    {
        DrainOutcome outcome;
        while ((outcome = Phase(mayStall: epsilon < largestEpsilon)) == DrainOutcome.Stalled)
        {
            epsilon = epsilon > largestEpsilon / (Step * Step) ? largestEpsilon : epsilon * Step * Step;
        }

        return outcome == DrainOutcome.Drained;
    }

    /// <param name="restart">For a start that needed no first phase: the most that ε may be raised to, to suit its breaks.</param>
    private void Descend(long restart)
    {
        Sieve? sieve = null;
        for (int mostBroken = source.NodeCount / NodesPerBrokenEdge; ; restart = 0)
        {
            tree.Grow();
            (int broken, double meanBreak) = graph.MeasureBreaks(context.Workers);
            epsilon = Math.Max(epsilon, (long)Math.Min(meanBreak * Step, restart));
            if (broken == 0 || ((epsilon == 1 || broken <= mostBroken) && Finish()))
            {
                return;
            }

            // A finish that gave up met long pivots, so the next waits for far fewer breaks.
            mostBroken = broken <= mostBroken ? broken / Step : mostBroken;
            epsilon = Math.Max(epsilon / Step, 1);
            if (!source.IsSparse && context.Host is null)
            {
                sieve ??= new Sieve(graph, tree, context.Workers);
                sieve.Sift((long)Math.Min(Math.Max(SieveMargin * (double)epsilon, SieveBreaks * meanBreak), Arithmetic.CostLimit));
            }

            Phase(mayStall: false);
        }
    }

    private bool Finish()
    {
        context.BeginPhase(0);
        bool[] settled = new bool[graph.Hub];
        var crossovers = new Crossover?[context.Workers.Count];
        bool done = false;
        Block.VisitUpwards(blocks.Leaves, context.Workers, (block, worker) =>
        {
            Crossover crossover = crossovers[worker] ??= new Crossover(graph, tree, settled, context.Cancellation);
            done = crossover.Run(block.Nodes, epsilon == 1 ? long.MaxValue : (long)FinishStepsPerNode * source.NodeCount)
                && block.Parent is null;
        });
        context.Rounds += blocks.Depth;
        foreach (Crossover? crossover in crossovers)
        {
            context.Pushes += crossover?.Pushes ?? 0;
            context.FinishPushes += crossover?.Pushes ?? 0;
        }

        return done;
    }

    private DrainOutcome Phase(bool mayStall)
    {
        context.BeginPhase((double)epsilon / source.CostUnit);
        DrainOutcome outcome = context.PhaseHost is { } host ? PhaseInTurns(host, mayStall) : PhaseUpwards(mayStall);
        if (outcome == DrainOutcome.Drained && (context.PhaseHost is not null || sinceCheckpoint.Elapsed > CheckpointInterval))
        {
            context.Host?.SaveCheckpoint(new Checkpoint(epsilon, graph.ToSolution(context.Workers)).ToBytes(Fingerprint));
            sinceCheckpoint.Restart();
        }

        return outcome;
    }

    private DrainOutcome PhaseInTurns(IBlockHost host, bool mayStall)
    {
        distributed ??= new DistributedPhases(source, host, context);
        EdgeSolution solution = graph.ToSolution(context.Workers);
        DrainOutcome outcome = distributed.Run(solution, epsilon, mayStall);
        graph.Load(solution, context.Workers);
        return outcome;
    }

    private DrainOutcome PhaseUpwards(bool mayStall)
    {
        subtrees ??= context.Host is { } host ? new Subtrees(graph, source.Segments, blocks.Leaves, host, context) : null;
        var pass = new Pass(Deficits: false, epsilon, mayStall, hubIsNear);
        DrainOutcome outcome = Run(pass);
        context.ReportExcess(graph.Imbalance);
        return outcome == DrainOutcome.Drained ? Run(pass with { Deficits = true }) : outcome;
    }

    private DrainOutcome Run(Pass pass)
    {
        context.Rounds += blocks.Depth;
        DrainOutcome below = subtrees?.Run(pass) ?? DrainOutcome.Drained;
        DrainOutcome above = passes.Run(pass, subtrees is null ? null : subtrees.Holds);
        return above > below ? above : below;
    }
}

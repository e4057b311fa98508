using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Cemnf.Flow.Relaxation;

internal enum DrainOutcome
{
    Drained,

    /// <summary>The work ran over its budget, which means that ε is too small for the distances that prices must move.</summary>
    Stalled,

    /// <summary>Some excess has no way out.</summary>
    Infeasible,
}

/// <summary>
/// ε-relaxation on one block of nodes (Bertsekas and Tsitsiklis, Parallel and Distributed Computation, section 5.3).
/// <para>
/// The invariant is ε-complementary slackness: no half-edge has a slack below −ε. A node with a surplus pushes it along
/// half-edges of negative slack. A node that has none raises its potential until its best slack is −ε, which is a rise of
/// at least ε. A rise leaves no negative slack into that node, so the negative half-edges never form a cycle, and while
/// the surplus has a way out its potential is bounded. Hence the drain ends. <see cref="PotentialUpdate"/> finds a
/// surplus that has no way out.
/// </para>
/// <para>
/// Nodes outside the block keep their potentials and take whatever they are sent. The kernel writes only the block's
/// nodes and edges, and adds to outside excesses atomically, so blocks that share no edge can drain at the same time.
/// One kernel is one thread's scratch memory.
/// </para>
/// </summary>
internal sealed class BlockKernel(ResidualGraph graph, CancellationToken cancellation)
{
    /// <summary>A path is found before flow moves, so that flow seldom enters a dead end. Longer paths cost more rises.</summary>
    private const int PathLength = 4;

    /// <summary>Rises for each node of the block between updates of all its potentials. An update costs about one.</summary>
    private const int RisesBetweenUpdates = 2;

    /// <summary>The first update comes after one rise for this many nodes: a block with little to do needs none.</summary>
    private const int NodesPerFirstRise = 4;

    /// <summary>A drain normally takes 5 to 20 updates.</summary>
    private const int UpdateBudget = 150;

    private const int PathsBetweenCancellationChecks = 1 << 16;

    private readonly PotentialUpdate update = new(graph);
    private readonly NodeQueue queue = new();

    /// <summary>By node of the block: the half-edge that was best when the node was last scanned.</summary>
    private int[] best = [];

    private NodeRange block;
    private long epsilon;

    public long Pushes { get; private set; }

    public long Rises { get; private set; }

    /// <summary>Fills every half-edge of negative slack between these nodes and later ones.</summary>
    public void Saturate(NodeRange nodes)
    {
        (HalfEdge[] halves, long[] potential, long[] excess) = (graph.Halves, graph.Potential, graph.Excess);
        for (int node = nodes.Start; node < nodes.End; node++)
        {
            for (int index = graph.First[node]; index < graph.First[node + 1]; index++)
            {
                ref HalfEdge half = ref halves.At(index);
                if (half.To < node)
                {
                    continue;
                }

                long drop = potential.At(node) - potential.At(half.To);
                long sent = 0;
                while (half.Out < drop)
                {
                    sent += half.Room;
                    graph.Push(index, half.Room);
                }

                while (half.In < -drop)
                {
                    sent -= halves.At(half.Twin).Room;
                    graph.Push(half.Twin, halves.At(half.Twin).Room);
                }

                if (sent != 0)
                {
                    excess.At(node) -= sent;
                    Deliver(half.To, sent);
                }
            }
        }
    }

    /// <summary>Moves every surplus of the block, as <typeparamref name="TSide"/> sees it, into a deficit or out of the block.</summary>
    public DrainOutcome Drain<TSide>(NodeRange nodes, long phaseEpsilon, bool mayStall)
        where TSide : struct, ISide
    {
        (block, epsilon) = (nodes, phaseEpsilon);
        Begin<TSide>();
        long nextUpdate = Rises + (block.Count / NodesPerFirstRise) + 1;
        int updates = 0;
        for (int turn = 1; queue.TryTake(out int node); turn++)
        {
            if (Rises >= nextUpdate)
            {
                cancellation.ThrowIfCancellationRequested();
                if (!update.Raise<TSide>(block, epsilon))
                {
                    return DrainOutcome.Infeasible;
                }

                if (++updates > UpdateBudget && mayStall)
                {
                    return DrainOutcome.Stalled;
                }

                nextUpdate = Rises + ((long)RisesBetweenUpdates * block.Count);
            }
            else if (turn % PathsBetweenCancellationChecks == 0)
            {
                cancellation.ThrowIfCancellationRequested();
            }

            if (graph.Excess.At(node) != 0)
            {
                Discharge<TSide>(node, nextUpdate);
            }
        }

        return DrainOutcome.Drained;
    }

    private void Begin<TSide>()
        where TSide : struct, ISide
    {
        if (best.Length < block.Count)
        {
            best = new int[block.Count];
        }

        queue.Reset(block);
        graph.First.AsSpan(block.Start, block.Count).CopyTo(best);
        for (int node = block.Start; node < block.End; node++)
        {
            if (TSide.Seen(graph.Excess[node]) > 0)
            {
                queue.Add(node);
            }
        }
    }

    /// <summary>Sends a node's surplus down short paths, until it is gone or an update is due.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Discharge<TSide>(int source, long nextUpdate)
        where TSide : struct, ISide
    {
        (HalfEdge[] halves, long[] potential, long[] excess) = (graph.Halves, graph.Potential, graph.Excess);
        Path path = default;
        int length = 0;
        int tip = source;
        while (true)
        {
            int index = best.At(tip - block.Start);
            if (index < graph.First.At(tip + 1)
                && TSide.Out(halves.At(index)) + TSide.Seen(potential.At(halves.At(index).To)) < TSide.Seen(potential.At(tip)))
            {
                path[length++] = index;
                tip = halves.At(index).To;
                if (length == PathLength || !block.Contains(tip) || TSide.Seen(excess.At(tip)) < 0)
                {
                    Augment<TSide>(source, path[..length]);
                    if (excess.At(source) == 0)
                    {
                        return;
                    }

                    (length, tip) = (0, source);
                }
            }
            else if (ScanOrRise<TSide>(tip))
            {
                if (Rises >= nextUpdate)
                {
                    queue.Add(source);
                    return;
                }

                length = Math.Max(length - 1, 0);
                tip = length == 0 ? source : halves.At(path[length - 1]).To;
            }
        }
    }

    /// <summary>Finds a node's best half-edge, and says whether the node had to rise to use it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool ScanOrRise<TSide>(int node)
        where TSide : struct, ISide
    {
        (HalfEdge[] halves, long[] potential) = (graph.Halves, graph.Potential);
        int start = graph.First.At(node);
        int end = graph.First.At(node + 1);
        int choice = start;
        long lowest = long.MaxValue;
        for (int index = start; index < end; index++)
        {
            ref HalfEdge half = ref halves.At(index);
            long level = TSide.Out(half) + TSide.Seen(potential.At(half.To));

            // A mask in place of a branch, which would be mispredicted about once a scan.
            long better = level < lowest ? -1 : 0;
            choice ^= (choice ^ index) & (int)better;
            lowest ^= (lowest ^ level) & better;
        }

        best.At(node - block.Start) = choice;
        long present = TSide.Seen(potential.At(node));
        if (lowest < present)
        {
            return false;
        }

        potential.At(node) = TSide.Seen(Arithmetic.CheckedCost((Arithmetic.IsNoRoom(lowest) ? present : lowest) + epsilon));
        Rises++;
        return true;
    }

    /// <summary>Pushes along each half-edge in turn as much as it can take, gathering the surpluses on the way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Augment<TSide>(int source, ReadOnlySpan<int> path)
        where TSide : struct, ISide
    {
        (HalfEdge[] halves, long[] excess) = (graph.Halves, graph.Excess);
        int node = source;
        long carried = 0;
        foreach (int index in path)
        {
            ref HalfEdge half = ref halves.At(index);
            int carrier = TSide.Carrier(index, half);
            long held = TSide.Seen(excess.At(node)) + carried;
            carried = Math.Min(held, halves.At(carrier).Room);
            graph.Push(carrier, carried);
            excess.At(node) = TSide.Seen(held - carried);
            if (held > carried && node != source)
            {
                queue.Add(node);
            }

            node = half.To;
            Debug.Assert(node != source, "The half-edges of negative slack form a cycle.");
        }

        Pushes += path.Length;
        if (!block.Contains(node))
        {
            Deliver(node, TSide.Seen(carried));
        }
        else if (TSide.Seen(excess.At(node) += TSide.Seen(carried)) > 0)
        {
            queue.Add(node);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Deliver(int node, long amount)
    {
        if (node != graph.Hub)
        {
            Interlocked.Add(ref graph.Excess.At(node), amount);
        }
    }

    [InlineArray(PathLength)]
    private struct Path
    {
        private int halfEdge;
    }
}

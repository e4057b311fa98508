using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Cemnf.Flow.Relaxation;

internal enum DrainOutcome
{
    Drained,

    /// <summary>The work ran over its budget, which means that ε is too small for the distances that prices must move.</summary>
    Stalled,

    /// <summary>Some excess has no way out.</summary>
    Infeasible,
}

/// <summary>How a drain uses its two searches.</summary>
/// <param name="FirstUpdate">Rises for each node before the first update of all potentials, which costs about one.</param>
/// <param name="LaterUpdates">The same between later updates.</param>
/// <param name="MostStrikes">A node that has risen this often since it was last lifted is taken to be in a trap.</param>
internal readonly record struct Pace(double FirstUpdate, double LaterUpdates, int MostStrikes)
{
    /// <summary>Where few nodes touch the hub, outlets are far away, and a search from one surplus costs as much as an update.</summary>
    public static Pace FarFromHub => new(0.25, 2, byte.MaxValue);

    /// <summary>For a block with excess all over. One with little to do needs no update at all.</summary>
    public static Pace Busy => new(0.25, 2, 12);

    /// <summary>For a block with excess only along its separator.</summary>
    public static Pace Mopping => new(16, 4, 12);

    public bool MayStall { get; init; }
}

/// <summary>
/// ε-relaxation on one block of nodes (Bertsekas and Tsitsiklis, Parallel and Distributed Computation, section 5.3).
/// <para>
/// The invariant is ε-complementary slackness: no half-edge has a slack below −ε. A node with a surplus pushes it along
/// half-edges of negative slack. A node that has none raises its potential until its best slack is −ε, which is a rise of
/// at least ε. A rise leaves no negative slack into that node, so the negative half-edges never form a cycle, and while
/// the surplus has a way out its potential is bounded. Hence the drain ends. Two searches shorten it, and find a
/// surplus that has no way out: <see cref="PotentialUpdate"/> for the whole block, and <see cref="EscapeSearch"/> for one trap.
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

    /// <summary>A drain normally takes 15 to 40 rises for each node.</summary>
    private const int RisesToStall = 400;

    /// <summary>A node with more half-edges than this uses them in turn, since finding the best each time would be quadratic.</summary>
    private const int LongestFullScan = 64;

    private const int TurnsBetweenCancellationChecks = 1 << 12;

    private readonly PotentialUpdate update = new(graph);
    private readonly NodeQueue queue = new();

    private readonly EscapeSearch escape = new(graph);

    /// <summary>By node of the block: its rises since it was last lifted.</summary>
    private byte[] strikes = [];

    private NodeRange block;
    private long epsilon;
    private int mostStrikes;
    private long pushes;
    private long rises;

    /// <summary>The work done since the last call.</summary>
    public (long Pushes, long Rises) TakeCounts()
    {
        (long, long) counts = (pushes, rises);
        (pushes, rises) = (0, 0);
        return counts;
    }

    /// <summary>Fills every half-edge of negative slack between these nodes and later ones.</summary>
    public void Saturate(NodeRange range)
    {
        Unchecked<HalfEdge> halves = graph.Halves;
        Unchecked<long> potential = graph.Potential;
        for (int node = range.Start; node < range.End; node++)
        {
            for (int index = graph.Nodes[node].First, end = graph.Nodes[node].Aside; index < end; index++)
            {
                ref HalfEdge half = ref halves[index];
                long drop = potential[node] - potential[half.To];
                if (((half.Out - drop) | (half.In + drop)) < 0 && half.To > node)
                {
                    Saturate(node, ref half, ref halves[half.Twin], drop);
                }
            }
        }
    }

    /// <summary>Moves every surplus of the block, as <typeparamref name="TSide"/> sees it, into a deficit or out of the block.</summary>
    public DrainOutcome Drain<TSide>(NodeRange nodes, long phaseEpsilon, Pace pace)
        where TSide : struct, ISide
    {
        (block, epsilon, mostStrikes) = (nodes, phaseEpsilon, pace.MostStrikes);
        Begin<TSide>();
        long stall = pace.MayStall ? rises + ((long)RisesToStall * block.Count) : long.MaxValue;
        long nextUpdate = rises + (long)(pace.FirstUpdate * block.Count) + 1;
        for (int turn = 1; queue.TryTake(out int node); turn++)
        {
            if (rises >= nextUpdate)
            {
                cancellation.ThrowIfCancellationRequested();
                if (!update.Raise<TSide>(block, epsilon))
                {
                    return DrainOutcome.Infeasible;
                }

                if (rises > stall)
                {
                    return DrainOutcome.Stalled;
                }

                nextUpdate = rises + (long)(pace.LaterUpdates * block.Count);
                strikes.AsSpan(0, block.Count).Clear();
            }
            else if (turn % TurnsBetweenCancellationChecks == 0)
            {
                cancellation.ThrowIfCancellationRequested();
            }

            Prefetch.Line(ref graph.Nodes[queue.Peek(2)]);
            Prefetch.Line(ref MemoryMarshal.GetArrayDataReference(graph.Halves), graph.Nodes[queue.Peek(0)].Best);
            if (graph.Nodes[node].Excess != 0 && !Discharge<TSide>(node, nextUpdate))
            {
                return DrainOutcome.Infeasible;
            }
        }

        return DrainOutcome.Drained;
    }

    private void Saturate(int node, ref HalfEdge half, ref HalfEdge twin, long drop)
    {
        long sent = 0;
        while (half.Out < drop)
        {
            sent += half.Room;
            graph.Push(ref half, ref twin, half.Room);
        }

        while (twin.Out < -drop)
        {
            sent -= twin.Room;
            graph.Push(ref twin, ref half, twin.Room);
        }

        graph.Nodes[node].Excess -= sent;
        graph.Deliver(half.To, sent);
    }

    private void Begin<TSide>()
        where TSide : struct, ISide
    {
        strikes = strikes.Length < block.Count ? new byte[block.Count] : strikes;
        strikes.AsSpan(0, block.Count).Clear();
        queue.Reset(block);
        for (int node = block.Start; node < block.End; node++)
        {
            ref NodeState state = ref graph.Nodes[node];
            state.Best = state.First;
            if (TSide.Seen(state.Excess) > 0)
            {
                queue.Add(node);
            }
        }
    }

    /// <summary>Sends a node's surplus down short paths, until it is gone or an update is due. Returns false if it is stuck.</summary>
    private bool Discharge<TSide>(int source, long nextUpdate)
        where TSide : struct, ISide
    {
        Unchecked<HalfEdge> halves = graph.Halves;
        Unchecked<long> potential = graph.Potential;
        Unchecked<NodeState> nodes = graph.Nodes;
        Path path = default;
        int length = 0;
        int tip = source;
        while (true)
        {
            ref NodeState state = ref nodes[tip];
            if ((state.Best == state.Aside || Level<TSide>(halves[state.Best], potential) >= TSide.Seen(potential[tip]))
                && ScanOrRise<TSide>(ref state, ref potential[tip], halves, potential))
            {
                if (++rises >= nextUpdate)
                {
                    queue.Add(source);
                    return true;
                }

                if (++strikes[tip - block.Start] > mostStrikes)
                {
                    strikes[tip - block.Start] = 0;
                    if (escape.Lift<TSide>(source, block, epsilon, strikes) is not int visited)
                    {
                        return false;
                    }

                    (rises, length, tip) = (rises + visited, 0, source);
                }

                // The half-edge that led here is no longer downhill.
                if (length > 0)
                {
                    tip = --length == 0 ? source : halves[path[length - 1]].To;
                }

                continue;
            }

            path[length++] = state.Best;
            tip = halves[state.Best].To;
            Prefetch.Line(ref halves[halves[state.Best].Twin]);
            if (length == PathLength || !block.Contains(tip) || TSide.Seen(nodes[tip].Excess) < 0)
            {
                Augment<TSide>(source, path[..length]);
                if (nodes[source].Excess == 0)
                {
                    return true;
                }

                (length, tip) = (0, source);
            }
        }
    }

    /// <summary>The potential above which a half-edge has negative slack.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Level<TSide>(in HalfEdge half, Unchecked<long> potential)
        where TSide : struct, ISide => TSide.Out(half) + TSide.Seen(potential[half.To]);

    /// <summary>Finds a node's best half-edge, and says whether the node had to rise to use it.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool ScanOrRise<TSide>(ref NodeState node, ref long own, Unchecked<HalfEdge> halves, Unchecked<long> potential)
        where TSide : struct, ISide
    {
        int end = node.Aside;
        if (end - node.First > LongestFullScan)
        {
            while (++node.Best < end)
            {
                if (Level<TSide>(halves[node.Best], potential) < TSide.Seen(own))
                {
                    return false;
                }
            }
        }

        int choice = node.First;
        long lowest = Arithmetic.NoRoom;
        for (int index = choice; index < end; index++)
        {
            long gain = Level<TSide>(halves[index], potential) - lowest;
            lowest += gain & (gain >> 63);
            choice += (index - choice) & (int)(gain >> 63);
        }

        node.Best = choice;
        if (lowest < TSide.Seen(own))
        {
            return false;
        }

        own = TSide.Seen(Arithmetic.CheckedCost((Arithmetic.IsNoRoom(lowest) ? TSide.Seen(own) : lowest) + epsilon));
        return true;
    }

    /// <summary>Pushes along each half-edge in turn as much as it can take, gathering the surpluses on the way.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Augment<TSide>(int source, ReadOnlySpan<int> path)
        where TSide : struct, ISide
    {
        Unchecked<HalfEdge> halves = graph.Halves;
        Unchecked<NodeState> nodes = graph.Nodes;
        int node = source;
        long carried = 0;
        foreach (int index in path)
        {
            ref HalfEdge half = ref halves[index];
            ref HalfEdge carrier = ref TSide.IsMirrored ? ref halves[half.Twin] : ref half;
            long held = TSide.Seen(nodes[node].Excess) + carried;
            carried = Branchless.Min(held, carrier.Room);
            graph.Push(ref carrier, ref TSide.IsMirrored ? ref half : ref halves[half.Twin], carried);
            nodes[node].Excess = TSide.Seen(held - carried);
            if (held > carried && node != source)
            {
                queue.Add(node);
            }

            node = half.To;
            Debug.Assert(node != source, "The half-edges of negative slack form a cycle.");
        }

        pushes += path.Length;
        if (!block.Contains(node))
        {
            graph.Deliver(node, TSide.Seen(carried));
        }
        else if (TSide.Seen(nodes[node].Excess += TSide.Seen(carried)) > 0)
        {
            queue.Add(node);
        }
    }

    [InlineArray(PathLength)]
    private struct Path
    {
        private int halfEdge;
    }
}

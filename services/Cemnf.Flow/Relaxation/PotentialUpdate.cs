using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Cemnf.Flow.Relaxation;

/// <summary>
/// Raises all the potentials of a block at once, so that every surplus has a downhill path to a deficit or out of the
/// block. A half-edge's length is the number of ε that its tail must rise to make its slack negative, and each node rises
/// by ε times its distance from the nearest outlet. That keeps ε-complementary slackness, and makes no negative cycle.
/// </summary>
internal sealed class PotentialUpdate(ResidualGraph graph)
{
    private readonly DistanceQueue queue = new();

    /// <summary>By node of the block.</summary>
    private long[] distance = [];

    private long unreached;

    /// <summary>Returns false if some surplus can reach no outlet.</summary>
    public bool Raise<TSide>(NodeRange block, long epsilon)
        where TSide : struct, ISide
    {
        Reset(block.Count, epsilon);
        int surpluses = SeedOutlets<TSide>(block, epsilon, borderIsOutlet: true);
        if (!Search<TSide>(block, epsilon, surpluses))
        {
            return false;
        }

        // The search stops at the last surplus. Nodes beyond it rise as far as it does.
        Apply<TSide>(block, epsilon, queue.Distance);
        return true;
    }

    /// <summary>
    /// Begins, or takes up again, a search that is shared with other blocks. The graph must consist of this block, its ghosts and
    /// the hub. The border is then no outlet: the neighbours <see cref="Offer"/> the ghosts' distances.
    /// </summary>
    public void BeginShared<TSide>(NodeRange block, long epsilon, bool afresh)
        where TSide : struct, ISide
    {
        Reset(graph.Hub, epsilon);
        if (afresh)
        {
            distance.AsSpan(block.End..graph.Hub).Fill(unreached);
            SeedOutlets<TSide>(block, epsilon, borderIsOutlet: false);
        }
    }

    public void Offer(int ghost, long steps)
    {
        if (steps < distance[ghost])
        {
            queue.Add(ghost, distance[ghost] = steps);
        }
    }

    public void ContinueShared<TSide>(NodeRange block, long epsilon)
        where TSide : struct, ISide => Search<TSide>(block, epsilon, surpluses: int.MaxValue);

    /// <summary>In a shared search; <see cref="long.MaxValue"/> for a node that it has not reached.</summary>
    public long DistanceOf(int node) => distance[node] == unreached ? long.MaxValue : distance[node];

    /// <summary>Ends a shared search. Every block raises its ghosts too, so no potential needs to be sent.</summary>
    public void RaiseShared<TSide>(long epsilon, long farthest)
        where TSide : struct, ISide => Apply<TSide>(new NodeRange(0, graph.Hub), epsilon, farthest);

    private void Reset(int count, long epsilon)
    {
        distance = distance.Length < count ? new long[count] : distance;

        // The first distance that no edge with room can have, and that can be multiplied by ε.
        unreached = Arithmetic.NoRoom / 2 / epsilon;
        queue.Clear();
    }

    private void Apply<TSide>(NodeRange nodes, long epsilon, long farthest)
        where TSide : struct, ISide
    {
        Span<long> potential = graph.Potential.AsSpan(nodes.Start, nodes.Count);
        for (int node = 0; node < potential.Length; node++)
        {
            potential[node] = Arithmetic.CheckedCost(potential[node] + TSide.Seen(epsilon * Math.Min(distance[node], farthest)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Length(long slack, long epsilon) => (long)((ulong)(slack + epsilon) / (ulong)epsilon);

    /// <summary>Queues the deficits and the nodes beside the block's border, and counts the surpluses.</summary>
    private int SeedOutlets<TSide>(NodeRange block, long epsilon, bool borderIsOutlet)
        where TSide : struct, ISide
    {
        Unchecked<HalfEdge> halves = graph.Halves;
        Unchecked<long> potential = graph.Potential;
        (int surpluses, int firstOutlet) = (0, borderIsOutlet ? block.End : graph.Hub);
        for (int node = block.Start; node < block.End; node++)
        {
            ref NodeState state = ref graph.Nodes[node];
            long excess = TSide.Seen(state.Excess);
            long lowest = state.ToHub < 0 ? Arithmetic.NoRoom : TSide.Out(halves[state.ToHub]);
            surpluses -= (int)Branchless.Below(0, excess);

            // Whatever lies outside a block is numbered after it, so most nodes need no scan.
            for (int index = state.First, end = state.Farthest < firstOutlet ? 0 : state.Aside; index < end; index++)
            {
                if (halves[index].To >= firstOutlet)
                {
                    lowest = Math.Min(lowest, TSide.Out(halves[index]) + TSide.Seen(potential[halves[index].To]));
                }
            }

            long steps = excess < 0 ? 0 : Arithmetic.IsNoRoom(lowest) ? unreached : Length(lowest - TSide.Seen(potential[node]), epsilon);
            distance[node - block.Start] = steps;
            if (steps != unreached)
            {
                queue.Add(node, steps);
            }
        }

        return surpluses;
    }

    private bool Search<TSide>(NodeRange block, long epsilon, int surpluses)
        where TSide : struct, ISide
    {
        while (surpluses > 0 && queue.TryTake(out int node))
        {
            int next = graph.Nodes[queue.Next].First;
            Prefetch.Line(ref MemoryMarshal.GetArrayDataReference(graph.Halves), next);
            Prefetch.Line(ref MemoryMarshal.GetArrayDataReference(graph.Halves), next + 2);
            Prefetch.Line(ref MemoryMarshal.GetArrayDataReference(graph.Halves), next + 4);
            if (distance[node - block.Start] == queue.Distance)
            {
                surpluses -= (int)-Branchless.Below(0, TSide.Seen(graph.Nodes[node].Excess));
                Scan<TSide>(node, block, epsilon);
            }
        }

        return surpluses == 0;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Scan<TSide>(int node, NodeRange block, long epsilon)
        where TSide : struct, ISide
    {
        Unchecked<long> potential = graph.Potential;
        Unchecked<long> distances = distance;

        // A tail's distance through this node is the length of a slack that has this node's own rise added.
        long level = TSide.Seen(potential[node]) + (queue.Distance * epsilon);
        Arithmetic.CheckedCost(level);
        foreach (ref HalfEdge half in graph.Halves.AsSpan(graph.Nodes[node].First..graph.Nodes[node].Aside))
        {
            if (half.To < block.End)
            {
                long slack = TSide.In(half) + level - TSide.Seen(potential[half.To]);
                if (slack + epsilon < distances[half.To - block.Start] * epsilon)
                {
                    queue.Add(half.To, distances[half.To - block.Start] = Length(slack, epsilon));
                }
            }
        }
    }
}

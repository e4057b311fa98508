using System.Runtime.CompilerServices;

namespace Cemnf.Flow.Relaxation;

/// <summary>
/// Raises all the potentials of a block at once, so that every surplus has a downhill path to a deficit or out of the
/// block. A half-edge's length is the number of ε that its tail must rise to make its slack negative, and each node rises
/// by ε times its distance from the nearest outlet. That keeps ε-complementary slackness, and makes no negative cycle.
/// </summary>
internal sealed class PotentialUpdate(ResidualGraph graph)
{
    private const long Unreached = long.MaxValue;

    private readonly DistanceQueue queue = new();

    /// <summary>By node of the block.</summary>
    private long[] distance = [];

    /// <summary>Returns false if some surplus can reach no outlet.</summary>
    public bool Raise<TSide>(NodeRange block, long epsilon)
        where TSide : struct, ISide
    {
        if (distance.Length < block.Count)
        {
            distance = new long[block.Count];
        }

        queue.Clear();
        int surpluses = SeedOutlets<TSide>(block, epsilon);
        if (!Search<TSide>(block, epsilon, surpluses))
        {
            return false;
        }

        // The search stops at the last surplus. Nodes beyond it rise as far as it does.
        long farthest = queue.Distance;
        Span<long> potential = graph.Potential.AsSpan(block.Start, block.Count);
        for (int node = 0; node < potential.Length; node++)
        {
            potential[node] = Arithmetic.CheckedCost(potential[node] + TSide.Seen(epsilon * Math.Min(distance[node], farthest)));
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Length(long slack, long epsilon) => (long)((ulong)Math.Max(slack + epsilon, 0) / (ulong)epsilon);

    /// <summary>Queues the deficits and the nodes beside the block's border, and counts the surpluses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int SeedOutlets<TSide>(NodeRange block, long epsilon)
        where TSide : struct, ISide
    {
        (HalfEdge[] halves, long[] potential, int[] first) = (graph.Halves, graph.Potential, graph.First);
        int surpluses = 0;
        for (int node = block.Start; node < block.End; node++)
        {
            long excess = TSide.Seen(graph.Excess.At(node));
            long steps = 0;
            if (excess >= 0)
            {
                surpluses += excess > 0 ? 1 : 0;
                long lowest = long.MaxValue;
                for (int index = first.At(node), end = first.At(node + 1); index < end; index++)
                {
                    ref HalfEdge half = ref halves.At(index);
                    if (!block.Contains(half.To))
                    {
                        lowest = Math.Min(lowest, TSide.Out(half) + TSide.Seen(potential.At(half.To)));
                    }
                }

                steps = Arithmetic.IsNoRoom(lowest) ? Unreached : Length(lowest - TSide.Seen(potential.At(node)), epsilon);
            }

            distance.At(node - block.Start) = steps;
            if (steps != Unreached)
            {
                queue.Add(node, steps);
            }
        }

        return surpluses;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Search<TSide>(NodeRange block, long epsilon, int surpluses)
        where TSide : struct, ISide
    {
        (HalfEdge[] halves, long[] potential, int[] first) = (graph.Halves, graph.Potential, graph.First);
        while (surpluses > 0 && queue.TryTake(out int node))
        {
            long steps = queue.Distance;
            if (distance.At(node - block.Start) != steps)
            {
                continue;
            }

            surpluses -= TSide.Seen(graph.Excess.At(node)) > 0 ? 1 : 0;
            long level = TSide.Seen(potential.At(node));
            Arithmetic.CheckedCost(level + (steps * epsilon));
            for (int index = first.At(node), end = first.At(node + 1); index < end; index++)
            {
                ref HalfEdge half = ref halves.At(index);
                int tail = half.To;
                if (block.Contains(tail) && distance.At(tail - block.Start) > steps && TSide.In(half) != Arithmetic.NoRoom)
                {
                    long through = steps + Length(TSide.In(half) + level - TSide.Seen(potential.At(tail)), epsilon);
                    if (through < distance.At(tail - block.Start))
                    {
                        distance.At(tail - block.Start) = through;
                        queue.Add(tail, through);
                    }
                }
            }
        }

        return surpluses == 0;
    }
}

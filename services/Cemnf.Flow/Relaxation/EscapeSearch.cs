using System.Runtime.CompilerServices;

namespace Cemnf.Flow.Relaxation;

/// <summary>
/// Lifts a trapped surplus out in one step. It searches outwards from the surplus to the nearest deficit or way out of the block,
/// with the lengths of <see cref="PotentialUpdate"/>, and raises each node on the way by ε times the distance that it had left.
/// Its cost is the size of the trap and not of the block, which is what matters when a large block has little left to do.
/// </summary>
internal sealed class EscapeSearch(ResidualGraph graph)
{
    private readonly DistanceQueue queue = new();
    private readonly List<int> touched = [];

    /// <summary>By node of the block: its distance less <see cref="unreached"/>, so that 0 is a node not yet seen.</summary>
    private long[] distance = [];

    private long unreached;
    private long nearestOutlet;

    /// <summary>
    /// Returns the number of nodes that it visited, or null if there is no way out. It clears the strikes of those it lifts.
    /// </summary>
    public int? Lift<TSide>(int source, NodeRange block, long epsilon, byte[] strikes)
        where TSide : struct, ISide
    {
        if (distance.Length < block.Count)
        {
            distance = new long[block.Count];
        }

        nearestOutlet = unreached = Arithmetic.NoRoom / 2 / epsilon;
        queue.Clear();
        touched.Clear();
        Reach(source, 0, block);
        while (queue.TryTake(out int node) && queue.Distance < nearestOutlet)
        {
            if (distance[node - block.Start] + unreached == queue.Distance)
            {
                Scan<TSide>(node, block, epsilon);
            }
        }

        foreach (int node in touched)
        {
            long left = nearestOutlet - (distance[node - block.Start] + unreached);
            distance[node - block.Start] = 0;
            if (left > 0 && nearestOutlet != unreached)
            {
                graph.Potential[node] = Arithmetic.CheckedCost(graph.Potential[node] + TSide.Seen(left * epsilon));
                strikes[node - block.Start] = 0;
            }
        }

        return nearestOutlet == unreached ? null : touched.Count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reach(int node, long steps, NodeRange block)
    {
        ref long known = ref distance[node - block.Start];
        if (known == 0)
        {
            touched.Add(node);
        }

        known = steps - unreached;
        queue.Add(node, steps);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Scan<TSide>(int node, NodeRange block, long epsilon)
        where TSide : struct, ISide
    {
        Unchecked<long> potential = graph.Potential;
        Unchecked<long> distances = distance;
        long level = Arithmetic.CheckedCost(TSide.Seen(potential[node]) - (queue.Distance * epsilon));
        foreach (ref HalfEdge half in graph.Halves.AsSpan(graph.Nodes[node].First..graph.Nodes[node].Aside))
        {
            long reach = TSide.Out(half) + TSide.Seen(potential[half.To]) - level + epsilon;
            if (reach >= nearestOutlet * epsilon)
            {
                continue;
            }

            if (half.To >= block.End || TSide.Seen(graph.Nodes[half.To].Excess) < 0)
            {
                nearestOutlet = reach / epsilon;
            }
            else if (reach < (distances[half.To - block.Start] + unreached) * epsilon)
            {
                Reach(half.To, reach / epsilon, block);
            }
        }
    }
}

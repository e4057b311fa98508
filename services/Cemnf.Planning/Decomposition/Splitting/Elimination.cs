namespace Cemnf.Planning.Decomposition.Splitting;

/// <summary>An order in which to eliminate nodes from a network's equations: always one with the fewest neighbours left.</summary>
/// <param name="Order">The nodes.</param>
/// <param name="Later">By node: its neighbours when its turn comes, in that order. Its going joins them all to each other.</param>
internal sealed record Elimination(int[] Order, int[][] Later)
{
    /// <summary>A grid of 10,000 nodes joins about a million pairs, and a random network of 1,000 about 150 million.</summary>
    private const long MostPairs = 400_000_000;

    /// <summary>Null if the network is too tangled.</summary>
    public static Elimination? Of(int nodes, IEnumerable<PeriodArc> lines, CancellationToken cancellation)
    {
        HashSet<int>[] neighbours = [.. Enumerable.Range(0, nodes).Select(_ => new HashSet<int>())];
        foreach (PeriodArc line in lines)
        {
            neighbours[line.From].Add(line.To);
            neighbours[line.To].Add(line.From);
        }

        var queue = new PriorityQueue<int, (int Degree, int Node)>(neighbours.Select((others, node) => (node, (others.Count, node))));
        (var order, int[] turn, long pairs) = (new List<int>(nodes), new int[nodes], 0);
        while (queue.TryDequeue(out int node, out (int Degree, int) rank))
        {
            if (turn[node] > 0 || rank.Degree != neighbours[node].Count)
            {
                continue;
            }

            // All that are left have as many neighbours, so a third of the cube of that is still to come.
            if (pairs + (Math.Pow(rank.Degree, 3) / 3) > MostPairs)
            {
                return null;
            }

            cancellation.ThrowIfCancellationRequested();
            order.Add(node);
            (turn[node], pairs) = (order.Count, pairs + ((long)rank.Degree * rank.Degree));
            foreach (int other in neighbours[node])
            {
                neighbours[other].UnionWith(neighbours[node]);
                neighbours[other].Remove(other);
                neighbours[other].Remove(node);
                queue.Enqueue(other, (neighbours[other].Count, other));
            }
        }

        return new Elimination([.. order], [.. neighbours.Select(others => others.OrderBy(other => turn[other]).ToArray())]);
    }
}

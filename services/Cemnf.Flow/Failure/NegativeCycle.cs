namespace Cemnf.Flow.Failure;

/// <summary>
/// Finds a cycle of unlimited arcs that has negative cost. Give those arcs a capacity of 1: the cheapest circulation on
/// them splits into cycles, and one of them is negative if any cycle is.
/// </summary>
internal static class NegativeCycle
{
    /// <summary>The cycle's arcs in order, or null if there is none.</summary>
    public static int[]? Find(Network network, SolveContext context)
    {
        Arc[] arcs = Array.ConvertAll(network.Arcs, arc => arc with { Lower = 0, Upper = arc.IsUnlimited ? 1 : 0 });
        long[] flows = MinCostFlow.SolveFeasible(new Network(new long[network.NodeCount], arcs), context).Flows;
        var leaving = Adjacency.Of(network.NodeCount, arcs.Length, arc => flows[arc] > 0 ? arcs[arc].From : Adjacency.Nowhere);
        int[] used = new int[network.NodeCount];
        int?[] depth = new int?[network.NodeCount];
        var path = new List<int>();
        for (int root = 0; root < network.NodeCount; root++)
        {
            // A circulation leaves every node that it enters, so the walk can only end at its root.
            for (int node = root; used[node] < leaving[node].Length;)
            {
                depth[node] = path.Count;
                path.Add(leaving[node][used[node]++]);
                node = arcs[path[^1]].To;
                if (depth[node] is int start)
                {
                    List<int> cycle = path[start..];
                    if (cycle.Aggregate(Int128.Zero, (cost, arc) => cost + arcs[arc].Cost) < 0)
                    {
                        return [.. cycle];
                    }

                    cycle.ForEach(arc => depth[arcs[arc].From] = null);
                    path.RemoveRange(start, cycle.Count);
                }
            }
        }

        return null;
    }
}

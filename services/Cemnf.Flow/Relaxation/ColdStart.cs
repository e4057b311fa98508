using Cemnf.Flow.Edges;

namespace Cemnf.Flow.Relaxation;

/// <summary>Where a solve begins when there is no earlier one to go on from.</summary>
internal static class ColdStart
{
    /// <summary>Enough edges to tell the typical cost within a few percent.</summary>
    private const int SampledEdges = 1024;

    /// <summary>A cost of more than this many times the upper quartile is a penalty, which says nothing of the rest.</summary>
    private const int PenaltyFactor = 64;

    /// <summary>No flow, and no prices.</summary>
    public static EdgeSolution Solution(EdgeGraph graph) => new(new long[graph.Edges.Length], new long[graph.NodeCount]);

    /// <summary>
    /// The first ε: the mean size of a cost, less where nodes have many edges and so a cheap one to choose.
    /// Starting from the largest cost wastes phases in which ε drowns every cost that matters.
    /// </summary>
    public static long Epsilon(EdgeGraph graph)
    {
        var sizes = new List<long>();
        for (int edge = 0; edge < graph.Edges.Length; edge += (graph.Edges.Length / SampledEdges) + 1)
        {
            foreach (Segment segment in graph.Curve(graph.Edges[edge]))
            {
                sizes.Add(Math.Abs(segment.Cost));
            }
        }

        sizes.Sort();
        int zeros = sizes.LastIndexOf(0) + 1;
        if (zeros == sizes.Count)
        {
            return graph.CostUnit;
        }

        double penalty = (double)PenaltyFactor * sizes[(zeros + (3 * sizes.Count) - 1) / 4];
        double total = 0;
        foreach (long size in sizes)
        {
            total += size <= penalty ? size : 0;
        }

        double degree = Math.Max(1, 2.0 * graph.Edges.Length / graph.NodeCount);
        return Math.Max(1, (long)(total / sizes.Count / Math.Sqrt(degree)));
    }
}

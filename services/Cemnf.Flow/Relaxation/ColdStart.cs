using Cemnf.Flow.Edges;

namespace Cemnf.Flow.Relaxation;

/// <summary>What a sample of a graph's costs suggests for a solve that has no earlier one to go on from.</summary>
/// <param name="Price">
/// The price of the <see cref="MeritOrder"/>.
/// </param>
/// <param name="Epsilon">
/// The first ε: the mean size of a cost, less where nodes have many edges and so a cheap one to choose. Starting from the
/// largest cost wastes phases in which ε drowns every cost that matters.
/// </param>
/// <param name="HubIsNear">Whether the hub serves so many nodes that none is far from it, as in any scenario.</param>
internal readonly record struct ColdStart(long Price, long Epsilon, bool HubIsNear)
{
    /// <summary>Enough edges to tell the typical cost within a few percent.</summary>
    private const int SampledEdges = 1024;

    /// <summary>A cost of more than 2 to this power times the upper quartile is a penalty, which says nothing of the rest.</summary>
    private const int PenaltyBits = 6;

    /// <summary>So is an offer of the hub at more than this many times the merit order's price.</summary>
    private const int DearestOffer = 8;

    /// <summary>Where the hub serves one node in this many, prices must settle over whole regions, and ε starts this much higher.</summary>
    private const int NodesPerHubEdge = 20, HubFactor = 4;

    /// <summary>A cost that no node's price is expected to reach.</summary>
    public long LastResort => (long)Math.Min((4.0 * Math.Abs(Price)) + (32.0 * Epsilon), Arithmetic.CostLimit);

    public static ColdStart Of(EdgeGraph graph)
    {
        int hubEdges = 0;
        foreach (ref readonly Edge edge in graph.Edges)
        {
            hubEdges += edge.To == graph.Hub ? 1 : 0;
        }

        bool hubIsNear = (long)hubEdges * NodesPerHubEdge >= graph.NodeCount;
        long price = MeritOrder.Price(graph);
        return new ColdStart(price, TypicalCost(graph, price, hubIsNear ? HubFactor : 1), hubIsNear);
    }

    /// <summary>No flow, and one price everywhere but at the hub.</summary>
    public EdgeSolution Solution(EdgeGraph graph)
    {
        long[] prices = new long[graph.NodeCount];
        for (int node = 0; node < prices.Length; node++)
        {
            prices[node] = node == graph.Hub ? 0 : Price;
        }

        return new EdgeSolution([], prices);
    }

    private static long TypicalCost(EdgeGraph graph, long price, int factor)
    {
        // Costs are sorted into classes by their number of bits.
        (int[] counts, double[] totals) = (new int[65], new double[65]);
        int sampled = 0;
        for (int edge = 0; edge < graph.EdgeCount; edge += (graph.EdgeCount / SampledEdges) + 1)
        {
            foreach (Segment segment in graph.SegmentsOf(graph.Edges[edge]))
            {
                if (graph.Edges[edge].To == graph.Hub && price != 0 && Math.Abs(segment.Cost) / DearestOffer > Math.Abs(price))
                {
                    continue;
                }

                int bits = 64 - (int)long.LeadingZeroCount(Math.Abs(segment.Cost));
                (counts[bits], totals[bits], sampled) = (counts[bits] + 1, totals[bits] + Math.Abs(segment.Cost), sampled + 1);
            }
        }

        int quartile = 0;
        for (int below = 0; 4 * below < 3 * (sampled - counts[0]);)
        {
            below += counts[++quartile];
        }

        double total = 0;
        for (int bits = 0; bits <= Math.Min(quartile + PenaltyBits, 64); bits++)
        {
            total += totals[bits];
        }

        double degree = Math.Max(1, 2.0 * graph.EdgeCount / graph.NodeCount);
        return total == 0 ? graph.CostUnit : Math.Max(1, (long)(factor * total / sampled / degree));
    }
}

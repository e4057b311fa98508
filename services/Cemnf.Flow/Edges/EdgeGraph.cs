namespace Cemnf.Flow.Edges;

/// <summary>A stretch of an edge's flow over which the marginal cost is constant. A width of 0 ends a curve.</summary>
internal record struct Segment(long Cost, long Width);

/// <summary>
/// All that joins two nodes, as one convex piecewise-linear cost. Flow is positive from <see cref="From"/> to
/// <see cref="To"/>. It starts at <see cref="Lowest"/> and fills the segments in turn; their costs rise strictly.
/// </summary>
internal record struct Edge(int From, int To, int FirstSegment, int SegmentCount, long Lowest)
{
    public readonly int Other(int node) => From + To - node;

    /// <summary>Turns the edge's flow into the flow towards one of its ends, and back.</summary>
    public readonly long Inflow(int node, long flow) => node == To ? flow : -flow;
}

/// <summary>A network as the solver sees it. Its two stores may have spare room at the end, for presolve to write in.</summary>
/// <param name="Supply">By node.</param>
/// <param name="EdgeStore">The hub is never an edge's <c>From</c>.</param>
/// <param name="EdgeCount">How many edges are in use.</param>
/// <param name="Segments">The edges' curves, with an empty segment before and after each.</param>
/// <param name="SegmentCount">How many segments are in use.</param>
/// <param name="Hub">The node whose price stays 0.</param>
/// <param name="CostUnit">A power of two that divides every cost, so that ε can fall below the network's own unit.</param>
internal sealed record EdgeGraph(
    long[] Supply, Edge[] EdgeStore, int EdgeCount, Segment[] Segments, int SegmentCount, int Hub, long CostUnit)
{
    public int NodeCount => Supply.Length;

    public ReadOnlySpan<Edge> Edges => EdgeStore.AsSpan(0, EdgeCount);

    /// <summary>A sparse graph is folded, and any other is sifted.</summary>
    public bool IsSparse => EdgeCount < 4L * NodeCount;

    public ReadOnlySpan<Segment> SegmentsOf(in Edge edge) => Segments.AsSpan(edge.FirstSegment, edge.SegmentCount);

    /// <summary>The same graph without the curves of edges that are gone, and with no spare room.</summary>
    public EdgeGraph Compacted()
    {
        Edge[] edges = [.. Edges];
        int count = 2;
        foreach (ref Edge edge in edges.AsSpan())
        {
            edge.FirstSegment = count;
            count += edge.SegmentCount + 1;
        }

        var segments = new Segment[count];
        for (int at = 0; at < edges.Length; at++)
        {
            SegmentsOf(EdgeStore[at]).CopyTo(segments.AsSpan(edges[at].FirstSegment));
        }

        return this with { EdgeStore = edges, Segments = segments, SegmentCount = count };
    }

    public Curve CurveOf(int edge) => new(Segments, EdgeStore[edge], reversed: false);
}

/// <summary>A flow by edge and a price by node. Flow runs from low prices to high ones, and the hub's is 0.</summary>
/// <remarks>A start may have no flows at all, which stands for 0 on every edge.</remarks>
internal sealed record EdgeSolution(long[] Flows, long[] Prices);

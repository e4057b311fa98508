namespace Cemnf.Flow.Edges;

/// <summary>A stretch of an edge's flow over which the marginal cost is constant. A width of 0 ends a curve.</summary>
internal record struct Segment(long Cost, long Width);

/// <summary>
/// All that joins two nodes, as one convex piecewise-linear cost. Flow is positive from <see cref="From"/> to
/// <see cref="To"/>. It starts at <see cref="Lowest"/> and fills the segments in turn; their costs rise strictly.
/// </summary>
internal record struct Edge(int From, int To, int FirstSegment, int SegmentCount, long Lowest);

/// <summary>A network as the solver sees it.</summary>
/// <param name="Supply">By node.</param>
/// <param name="Edges">At most one for each pair of nodes. The hub is never an edge's <c>From</c>.</param>
/// <param name="Segments">The edges' curves, with an empty segment before and after each.</param>
/// <param name="Hub">The node whose price stays 0.</param>
/// <param name="CostUnit">A power of two that divides every cost, so that ε can fall below the network's own unit.</param>
internal sealed record EdgeGraph(long[] Supply, Edge[] Edges, Segment[] Segments, int Hub, long CostUnit)
{
    public int NodeCount => Supply.Length;

    public ReadOnlySpan<Segment> Curve(in Edge edge) => Segments.AsSpan(edge.FirstSegment, edge.SegmentCount);
}

/// <summary>A flow by edge and a price by node. Flow runs from low prices to high ones, and the hub's is 0.</summary>
internal sealed record EdgeSolution(long[] Flows, long[] Prices);

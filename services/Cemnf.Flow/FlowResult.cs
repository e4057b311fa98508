namespace Cemnf.Flow;

/// <summary>How a solve ended, with the certificate that proves it.</summary>
internal abstract record FlowResult
{
    private FlowResult()
    {
    }

    /// <summary>
    /// A flow by arc and a price by node. With reduced cost = cost + price[from] − price[to], an arc with room has a
    /// reduced cost of at least 0, and an arc above its lower bound one of at most 0.
    /// </summary>
    public sealed record Optimal(long[] Flows, long[] Prices) : FlowResult;

    /// <summary>The supplies add up to <paramref name="Surplus"/> and not to 0.</summary>
    public sealed record Unbalanced(Int128 Surplus) : FlowResult;

    /// <summary>Disjoint sets of nodes, each of which cannot be balanced.</summary>
    public sealed record Infeasible(IReadOnlyList<Cut> Cuts) : FlowResult;

    /// <summary>A feasible flow, and the arcs of a cycle that has negative cost and no upper bound.</summary>
    public sealed record Unbounded(long[] Flows, int[] Cycle) : FlowResult;
}

/// <summary>One side of a minimum cut.</summary>
/// <param name="Nodes">In rising order.</param>
/// <param name="Surplus">What cannot leave these nodes; negative for what cannot reach them.</param>
internal sealed record Cut(int[] Nodes, long Surplus);

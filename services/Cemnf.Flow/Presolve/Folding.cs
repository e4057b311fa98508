using Cemnf.Flow.Edges;

namespace Cemnf.Flow.Presolve;

/// <summary>
/// Folds away nodes that have one or two edges, the edge to the hub included. A leaf's flow is fixed by its supply. Two edges in
/// series become one whose cost is their sum, and that merges with any edge beside it. So a spur with a plant at its end joins
/// the merit order of the node that it hangs from, and a chain of towns becomes one line.
/// <para>
/// A shortfall cost gives every node an edge to the hub, and then nothing would fold. So an edge to the hub whose flow is
/// the same at any likely price is set aside when that lets its node fold. <see cref="Unfold"/> says whether the prices bore that out.
/// </para>
/// </summary>
internal sealed class Folding
{
    /// <summary>A merge copies both curves, so without a limit a long chain would take quadratic time.</summary>
    private const int LongestCurve = 48;

    /// <summary>Between two nodes that both have more edges than this, a parallel edge is not worth looking for.</summary>
    private const int LongestSearch = 32;

    private const int None = -1;

    private readonly EdgeGraph original;
    private readonly long? dearest;
    private readonly long[] supply;
    private readonly Incidence incidence;
    private readonly List<Fold> folds = [];
    private readonly bool[] folded;

    /// <summary>The original edges, and then those that folding made.</summary>
    private readonly Edge[] edges;

    private readonly bool[] removed;
    private int edgeCount;
    private int segmentCount;

    /// <param name="graph">Its spare room is written to.</param>
    /// <param name="dearest">A price that no node is expected to reach. With none, only generators are folded: nodes that have one free
    /// arc to the hub and one other edge.</param>
    public Folding(EdgeGraph graph, long? dearest)
    {
        (original, this.dearest, supply) = (graph, dearest, graph.Supply.AsSpan().ToArray());
        (edges, edgeCount, segmentCount) = (graph.EdgeStore, graph.EdgeCount, graph.SegmentCount);
        int mostEdges = edgeCount + (2 * graph.NodeCount);
        (incidence, removed, folded) = (new Incidence(graph, mostEdges), new bool[mostEdges], new bool[graph.NodeCount]);

        // Folding a node may let its neighbours fold, so they are looked at again, in the order of the folds.
        for (int node = 0; node < graph.NodeCount; node++)
        {
            TryFold(node);
        }

        for (int index = 0; index < folds.Count; index++)
        {
            Fold fold = folds[index];
            TryFold(edges[fold.In].Other(fold.Node));
            TryFold(fold.Out == None ? graph.Hub : edges[fold.Out].Other(fold.Node));
        }

        Reduced = Survivors();
    }

    public EdgeGraph Reduced { get; }

    public bool HasSetAside { get; private set; }

    /// <summary>The nearest thing to a solution of the original, for starting from.</summary>
    public EdgeSolution Reduce(EdgeSolution start)
    {
        long[] flows = new long[edgeCount];
        start.Flows.AsSpan().CopyTo(flows);
        foreach (Fold fold in folds)
        {
            if (fold.Series != None)
            {
                flows[fold.Series] = edges[fold.In].Inflow(fold.Node, flows[fold.In]);
            }

            if (fold.Beside != None)
            {
                flows[fold.Series + 1] = flows[fold.Series] + edges[fold.Beside].Inflow(edges[fold.Series].To, flows[fold.Beside]);
            }
        }

        return new EdgeSolution(Keep(flows, removed, Reduced.EdgeCount), Keep(start.Prices, folded, Reduced.NodeCount));
    }

    /// <summary>
    /// A feasible solution of the original. It is optimal unless an edge that was set aside would pay, and then comes the
    /// smallest size of a price at which one does.
    /// </summary>
    public (EdgeSolution Solution, long? PaysAt) Unfold(EdgeSolution solution)
    {
        long[] flows = Restore(solution.Flows, removed.AsSpan(0, edgeCount));
        long[] prices = Restore(solution.Prices, folded);
        long? paysAt = null;
        for (int index = folds.Count - 1; index >= 0; index--)
        {
            Fold fold = folds[index];
            if (fold.Beside != None)
            {
                SplitParallel(fold, flows);
            }

            long inflow = fold.Out == None ? -fold.Supply : flows[fold.Series];
            (long least, long most) = Settle(fold.Node, fold.In, inflow, flows, prices);
            if (fold.Out != None)
            {
                (long atLeast, long atMost) = Settle(fold.Node, fold.Out, -(inflow + fold.Supply), flows, prices);
                (least, most) = (Math.Max(least, atLeast), Math.Min(most, atMost));
            }

            long price = prices[edges[fold.In].Other(fold.Node)];
            if (fold.Aside != None)
            {
                (long atLeast, long atMost) = Settle(fold.Node, fold.Aside, fold.Supply - supply[fold.Node], flows, prices);
                price = Math.Clamp(price, atLeast, atMost);
                paysAt = (atLeast <= most && least <= atMost) || least > most
                    ? paysAt
                    : Math.Min(paysAt ?? long.MaxValue, least > atMost ? atMost : -atLeast);
            }

            // The range is empty only inside an edge that was set aside and would pay.
            prices[fold.Node] = Arithmetic.CheckedCost(Math.Min(Math.Max(price, least), most));
        }

        return (new EdgeSolution(flows.AsSpan(0, original.EdgeCount).ToArray(), prices), paysAt);
    }

    private static long[] Keep(long[] values, bool[] dropped, int count)
    {
        long[] kept = new long[count];
        for (int index = 0, next = 0; next < count; index++)
        {
            kept[next] = values[index];
            next += dropped[index] ? 0 : 1;
        }

        return kept;
    }

    private static long[] Restore(long[] kept, ReadOnlySpan<bool> dropped)
    {
        long[] values = new long[dropped.Length];
        for (int index = 0, next = 0; index < values.Length; index++)
        {
            values[index] = dropped[index] ? 0 : kept[next++];
        }

        return values;
    }

    private Curve Into(int edge, int node) => new(original.Segments, edges[edge], reversed: edges[edge].To != node);

    private void TryFold(int node)
    {
        int degree = incidence.Degree(node);
        if (degree is 0 or > 3 || segmentCount + (2 * (LongestCurve + 1)) > original.Segments.Length)
        {
            return;
        }

        // The hub's edge comes out second, so that an edge made from it runs towards the hub too.
        (int inward, int outward, int aside, long idle) = (None, None, None, 0);
        for (int index = 0; index < degree; index++)
        {
            int edge = incidence.EdgeAt(node, index);
            if (degree > 1 && edges[edge].To == original.Hub && aside == None && IdleFlow(edge) is long flow)
            {
                (aside, idle) = (edge, flow);
            }
            else if (outward != None)
            {
                return;
            }
            else
            {
                (inward, outward) = inward == None ? (edge, None) : edges[edge].To == original.Hub ? (inward, edge) : (edge, inward);
            }
        }

        if (dearest is null
            && (outward == None || edges[outward].To != original.Hub || original.SegmentsOf(edges[outward]) is not [{ Cost: 0 }]))
        {
            return;
        }

        var fold = new Fold(node, supply[node] - idle, inward, outward, aside);
        if (outward == None ? Into(inward, node).Allows(-fold.Supply) : TryJoin(ref fold))
        {
            Commit(fold);
        }
    }

    /// <summary>
    /// The flow out to the hub, if it is the same at every price from just above 0 up to the dearest. That covers a shortfall,
    /// and beside it a free supply that is always taken.
    /// </summary>
    private long? IdleFlow(int edge)
    {
        if (dearest is not long price)
        {
            return null;
        }

        (long least, long most) = original.CurveOf(edge).FlowsAt(-price);
        return least == most && original.CurveOf(edge).Slopes(least).Right >= (least < 0 ? 0 : price) ? least : null;
    }

    /// <summary>Writes the edge that stands for a node's two, and its merger with the edge beside it, after the last in use.</summary>
    private bool TryJoin(ref Fold fold)
    {
        (int from, int to) = (edges[fold.In].Other(fold.Node), edges[fold.Out].Other(fold.Node));
        int beside = Between(from, to);
        int length = edges[fold.In].SegmentCount + edges[fold.Out].SegmentCount + (beside == None ? 0 : edges[beside].SegmentCount);
        if (from == to || length > LongestCurve)
        {
            return false;
        }

        Span<Segment> spare = original.Segments.AsSpan(segmentCount);
        (long lowest, int count) = Curves.InSeries(Into(fold.In, fold.Node), Into(fold.Out, to), fold.Supply, spare);
        if (count == 0)
        {
            return false;
        }

        fold = fold with { Series = Append(from, to, lowest, count), Beside = beside };
        if (beside != None)
        {
            (lowest, count) = Curves.InParallel(Into(fold.Series, to), Into(beside, to), spare[(count + 1)..]);
            Append(from, to, lowest, count);
        }

        return true;
    }

    private int Append(int from, int to, long lowest, int count)
    {
        edges[edgeCount] = new Edge(from, to, segmentCount, count, lowest);
        original.Segments[segmentCount + count] = default;
        segmentCount += count + 1;
        return edgeCount++;
    }

    private int Between(int a, int b)
    {
        (a, b) = b != original.Hub && incidence.Degree(b) < incidence.Degree(a) ? (b, a) : (a, b);
        for (int index = Math.Min(incidence.Degree(a), LongestSearch) - 1; index >= 0; index--)
        {
            if (edges[incidence.EdgeAt(a, index)].Other(a) == b)
            {
                return incidence.EdgeAt(a, index);
            }
        }

        return None;
    }

    private void Commit(Fold fold)
    {
        foreach (int edge in (ReadOnlySpan<int>)[fold.In, fold.Out, fold.Aside, fold.Beside])
        {
            if (edge != None)
            {
                incidence.Remove(edge, edges[edge]);
                removed[edge] = true;
            }
        }

        if (fold.Series != None)
        {
            removed[fold.Series] = fold.Beside != None;
            incidence.Add(edgeCount - 1, edges[edgeCount - 1]);
        }

        // A joined edge's flow is that of its first part, so the node's supply arrives at the far end by itself.
        supply[edges[fold.Out == None ? fold.In : fold.Out].Other(fold.Node)] += fold.Supply;
        supply[original.Hub] += supply[fold.Node] - fold.Supply;
        folded[fold.Node] = true;
        HasSetAside |= fold.Aside != None;
        folds.Add(fold);
    }

    private EdgeGraph Survivors()
    {
        int[] image = new int[folded.Length];
        for (int node = 1; node < image.Length; node++)
        {
            image[node] = image[node - 1] + (folded[node - 1] ? 0 : 1);
        }

        Edge[] kept = GC.AllocateUninitializedArray<Edge>(original.EdgeCount + (2 * original.NodeCount));
        int next = 0;
        for (int edge = 0; edge < edgeCount; edge++)
        {
            if (!removed[edge])
            {
                kept[next++] = edges[edge] with { From = image[edges[edge].From], To = image[edges[edge].To] };
            }
        }

        return original with
        {
            Supply = Keep(supply, folded, folded.Length - folds.Count),
            EdgeStore = kept,
            EdgeCount = next,
            SegmentCount = segmentCount,
            Hub = image[original.Hub],
        };
    }

    /// <summary>
    /// Each part takes a flow that is optimal at the whole's marginal cost, and the part beside takes as little as it can.
    /// </summary>
    private void SplitParallel(Fold fold, long[] flows)
    {
        (int to, long total) = (edges[fold.Series].To, flows[fold.Series + 1]);
        long slope = Into(fold.Series + 1, to).Slopes(total).Right;
        (long least, long most) = Into(fold.Series, to).FlowsAt(slope);
        (long leastBeside, long mostBeside) = Into(fold.Beside, to).FlowsAt(slope);
        long beside = Math.Clamp(0, Math.Max(leastBeside, total - most), Math.Min(mostBeside, total - least));
        flows[fold.Series] = total - beside;
        flows[fold.Beside] = edges[fold.Beside].Inflow(to, beside);
    }

    /// <summary>Sets the flow of an edge into a node, and returns the prices of the node at which that flow is optimal.</summary>
    private (long Least, long Most) Settle(int node, int edge, long inflow, long[] flows, long[] prices)
    {
        flows[edge] = edges[edge].Inflow(node, inflow);
        (long left, long right) = Into(edge, node).Slopes(inflow);
        long other = prices[edges[edge].Other(node)];
        return (other + left, other + right);
    }

    /// <summary>
    /// One node folded away, with its supply less what it sends over <c>Aside</c>. Its edges became <c>Series</c>, which with
    /// <c>Beside</c> became the edge after it.
    /// </summary>
    private readonly record struct Fold(int Node, long Supply, int In, int Out, int Aside, int Series = None, int Beside = None);
}

using System.Numerics;

namespace Cemnf.Flow.Edges;

/// <summary>
/// Merges the arcs between each pair of nodes into one edge, and splits an edge's flow among its arcs again.
/// An arc along its edge is a segment that fills as the edge's flow rises. An arc against it is a segment of the opposite
/// cost that empties. A pair of nodes may be left with several edges, where finding them would cost more than it saves.
/// </summary>
internal sealed class ArcMerger
{
    /// <summary>Costs are scaled up only while the dearest path stays below 2 to this power.</summary>
    private const int ScaledPathBits = 52;

    /// <summary>An arc that is not next to its like in the list is compared with this many of its node's latest edges.</summary>
    private const int LongestSearch = 8;

    /// <summary>With more arcs a node than this, most edges will be sifted out anyway, and there is no search.</summary>
    private const int MostArcsToSearch = 16;

    private const int NoEdge = -1;

    private readonly Arc[] arcs;
    private readonly ArcSurvey survey;
    private readonly Workers workers;

    /// <summary>By arc; <see cref="NoEdge"/> for a self-loop or an arc with no room.</summary>
    private readonly int[] edgeOf;

    public ArcMerger(Network network, ArcSurvey survey, Workers workers)
    {
        (arcs, this.survey, this.workers) = (network.Arcs, survey, workers);
        edgeOf = GC.AllocateUninitializedArray<int>(arcs.Length);
        CheckLoad();

        // With ε below 1/n of a cost unit, an ε-optimal flow is optimal, so no finer unit than that is of use.
        int nodeBits = BitOperations.Log2((uint)network.NodeCount) + 1;
        int spareBits = ScaledPathBits - nodeBits - BitOperations.Log2((ulong)survey.LargestCost);
        long costUnit = 1L << Math.Clamp(spareBits, 0, nodeBits);

        // Both stores have room for what folding adds. Memory that is never touched costs nothing.
        Edge[] edges = GC.AllocateUninitializedArray<Edge>(checked(arcs.Length + (2 * network.NodeCount)));
        int edgeCount = GroupArcs(edges, network.NodeCount);

        // Segment 0 is skipped, because the solver tells a segment's direction by the sign of its index.
        int segmentCount = 2;
        foreach (ref Edge edge in edges.AsSpan(0, edgeCount))
        {
            (edge.FirstSegment, edge.SegmentCount, segmentCount) = (segmentCount, 0, checked(segmentCount + edge.SegmentCount + 1));
        }

        Segment[] segments = GC.AllocateUninitializedArray<Segment>((int)Math.Min((2L * segmentCount) + 256, Array.MaxLength));
        Graph = new EdgeGraph(survey.Supply, edges, edgeCount, segments, segmentCount, survey.Hub, costUnit);
        WriteCurves();
    }

    public EdgeGraph Graph { get; }

    /// <summary>Turns flows and prices of the network into ones of <see cref="Graph"/>, within its present bounds.</summary>
    public EdgeSolution Merge(FlowResult.Optimal start)
    {
        long[] flows = new long[Graph.EdgeCount];
        for (int index = 0; index < arcs.Length; index++)
        {
            ref readonly Arc arc = ref arcs[index];
            if (edgeOf[index] != NoEdge && start.Flows[index] > arc.Lower)
            {
                long extra = (long)Math.Min((ulong)(start.Flows[index] - arc.Lower), (ulong)survey.Room(arc));
                flows[edgeOf[index]] += RunsAlong(arc) ? extra : -extra;
            }
        }

        long most = Arithmetic.SafePathCost / Graph.CostUnit;
        long[] prices = new long[Graph.NodeCount];
        for (int node = 0; node < prices.Length; node++)
        {
            prices[node] = Math.Clamp(start.Prices[node] - start.Prices[Graph.Hub], -most, most) * Graph.CostUnit;
        }

        return new EdgeSolution(flows, prices);
    }

    /// <summary>Turns an optimal solution of <see cref="Graph"/>, which it consumes, into one of the network.</summary>
    public FlowResult.Optimal Split(EdgeSolution solution)
    {
        int shift = BitOperations.Log2((ulong)Graph.CostUnit);
        foreach (ref long price in solution.Prices.AsSpan())
        {
            price >>= shift;
        }

        long[] flows = GC.AllocateUninitializedArray<long>(arcs.Length);
        var tied = new List<int>[Workers.SliceCount(arcs.Length)];
        workers.ForSlices(arcs.Length, (slice, start, end) => tied[slice] = SettleByPrice(solution.Prices, flows, start, end));
        ShareTies(tied, solution, flows);
        return new FlowResult.Optimal(flows, solution.Prices);
    }

    /// <summary>Edges run towards the hub, and otherwise towards the higher node.</summary>
    private bool RunsAlong(in Arc arc) => arc.To == survey.Hub || (arc.From < arc.To && arc.From != survey.Hub);

    /// <summary>Fills the arcs that gain at the prices and empties the rest. Returns those that break even.</summary>
    private List<int> SettleByPrice(long[] prices, long[] flows, int start, int end)
    {
        var tied = new List<int>();
        for (int index = start; index < end; index++)
        {
            ref readonly Arc arc = ref arcs[index];
            long reducedCost = arc.Cost + prices[arc.From] - prices[arc.To];
            flows[index] = reducedCost < 0 ? checked(arc.Lower + survey.Room(arc)) : arc.Lower;
            if (reducedCost == 0 && edgeOf[index] != NoEdge)
            {
                tied.Add(index);
            }
        }

        return tied;
    }

    /// <summary>Gives the arcs that break even what is left of their edges' flows, in one direction only.</summary>
    private void ShareTies(List<int>[] tied, EdgeSolution solution, long[] flows)
    {
        long[] left = solution.Flows;
        bool[] seen = new bool[left.Length];
        foreach (List<int> slice in tied)
        {
            foreach (int index in slice)
            {
                // At the bottom of the tied segment, the arcs against the edge are full.
                int edge = edgeOf[index];
                long cost = (RunsAlong(arcs[index]) ? arcs[index].Cost : -arcs[index].Cost) * Graph.CostUnit;
                left[edge] -= (seen[edge] ? 0 : Graph.CurveOf(edge).FlowsAt(cost).Least)
                    + (RunsAlong(arcs[index]) ? 0 : survey.Room(arcs[index]));
                seen[edge] = true;
            }
        }

        foreach (List<int> slice in tied)
        {
            foreach (int index in slice)
            {
                int sign = RunsAlong(arcs[index]) ? 1 : -1;
                long extra = Math.Clamp(sign * left[edgeOf[index]], 0, survey.Room(arcs[index]));
                flows[index] = checked(flows[index] + extra);
                left[edgeOf[index]] -= sign * extra;
            }
        }
    }

    /// <summary>No node's excess can overflow if its supply and the room of its arcs fit. The hub's is never added up.</summary>
    private void CheckLoad()
    {
        if ((arcs.Length + 1.0) * survey.MostRoom < Arithmetic.QuantityLimit)
        {
            return;
        }

        double[] load = Array.ConvertAll(survey.Supply, supply => Math.Abs((double)supply));
        double loops = 0;
        foreach (ref readonly Arc arc in arcs.AsSpan())
        {
            long room = survey.Room(arc);
            loops = arc.From == arc.To && arc.Cost < 0 ? Math.Max(loops, room) : loops;
            load[arc.From] += arc.From == arc.To ? 0 : room;
            load[arc.To] += arc.From == arc.To ? 0 : room;
        }

        load[survey.Hub] = loops;
        if (Array.Exists(load, total => total >= Arithmetic.QuantityLimit))
        {
            throw Arithmetic.QuantityOverflow();
        }
    }

    /// <summary>
    /// Fills <see cref="edgeOf"/>, and writes the edges with their counts of arcs. Until the curves are laid out, an edge's
    /// <c>FirstSegment</c> is the edge before it at its <c>From</c>.
    /// </summary>
    private int GroupArcs(Edge[] edges, int nodeCount)
    {
        // By node, and one more than the edge, so that 0 is none.
        (int[] latest, int[] toHub) = (new int[nodeCount], new int[nodeCount]);
        int longestSearch = arcs.Length < (long)MostArcsToSearch * nodeCount ? LongestSearch : 1;
        int count = 0;
        for (int index = 0; index < arcs.Length; index++)
        {
            ref readonly Arc arc = ref arcs[index];
            if (arc.From == arc.To || arc.Lower == arc.Upper)
            {
                edgeOf[index] = NoEdge;
                continue;
            }

            (int from, int to) = RunsAlong(arc) ? (arc.From, arc.To) : (arc.To, arc.From);
            ref int head = ref to == survey.Hub ? ref toHub[from] : ref latest[from];
            int edge = head - 1;
            for (int tries = longestSearch; edge != NoEdge && edges[edge].To != to;)
            {
                edge = --tries > 0 ? edges[edge].FirstSegment : NoEdge;
            }

            if (edge == NoEdge)
            {
                edges[edge = count++] = new Edge(from, to, head - 1, 0, 0);
                head = count;
            }

            edges[edgeOf[index] = edge].SegmentCount++;
        }

        return count;
    }

    private void WriteCurves()
    {
        (Edge[] edges, Segment[] segments, long costUnit) = (Graph.EdgeStore, Graph.Segments, Graph.CostUnit);
        segments[1] = default;

        // Each thread reads every arc's edge, and writes its own stretch of the edges.
        int parts = Math.Min(workers.Count, Math.Min(Workers.SliceCount(arcs.Length), 8));
        workers.Run(parts, (part, _) =>
        {
            (int first, int end) = ((int)((long)Graph.EdgeCount * part / parts), (int)((long)Graph.EdgeCount * (part + 1) / parts));
            for (int index = 0; index < edgeOf.Length; index++)
            {
                if (edgeOf[index] >= first && edgeOf[index] < end)
                {
                    ref readonly Arc arc = ref arcs[index];
                    ref Edge edge = ref edges[edgeOf[index]];
                    long room = survey.Room(arc);
                    bool along = arc.From == edge.From;
                    segments[edge.FirstSegment + edge.SegmentCount++] = new Segment((along ? arc.Cost : -arc.Cost) * costUnit, room);
                    edge.Lowest -= along ? 0 : room;
                }
            }

            foreach (ref Edge edge in edges.AsSpan(first..end))
            {
                segments[edge.FirstSegment + edge.SegmentCount] = default;
                edge.SegmentCount = Curves.Normalise(segments.AsSpan(edge.FirstSegment, edge.SegmentCount));
                segments[edge.FirstSegment + edge.SegmentCount] = default;
            }
        });
    }
}

using System.Numerics;

namespace Cemnf.Flow.Edges;

/// <summary>
/// Merges the arcs between each pair of nodes into one edge, and splits an edge's flow among its arcs again.
/// An arc along its edge is a segment that fills as the edge's flow rises. An arc against it is a segment of the opposite
/// cost that empties.
/// </summary>
internal sealed class ArcMerger
{
    /// <summary>Costs are scaled up only while the dearest path stays below 2 to this power.</summary>
    private const int ScaledPathBits = 52;

    private const int NoEdge = -1;

    private readonly Network network;
    private readonly ArcSurvey survey;
    private readonly Workers workers;

    /// <summary>By arc; <see cref="NoEdge"/> for a self-loop or an arc with no room.</summary>
    private readonly int[] edgeOf;

    public ArcMerger(Network network, ArcSurvey survey, Workers workers)
    {
        this.network = network;
        this.survey = survey;
        this.workers = workers;
        edgeOf = GC.AllocateUninitializedArray<int>(network.Arcs.Length);

        // With ε below 1/n of a cost unit, an ε-optimal flow is optimal, so no finer unit than that is of use.
        int nodeBits = BitOperations.Log2((uint)network.NodeCount) + 1;
        int spareBits = ScaledPathBits - nodeBits - BitOperations.Log2((ulong)survey.LargestCost);
        long costUnit = 1L << Math.Clamp(spareBits, 0, nodeBits);

        Edge[] edges = GroupArcs();
        Graph = new EdgeGraph(survey.Supply, edges, BuildCurves(edges, costUnit), survey.Hub, costUnit);
    }

    public EdgeGraph Graph { get; }

    /// <summary>Turns an optimal solution of <see cref="Graph"/>, which it consumes, into one of the network.</summary>
    public FlowResult.Optimal Split(EdgeSolution solution)
    {
        (long[] unassigned, long[] prices) = solution;
        int shift = BitOperations.Log2((ulong)Graph.CostUnit);
        for (int node = 0; node < prices.Length; node++)
        {
            prices[node] >>= shift;
        }

        // The prices settle each arc but those that break even. Those share what is left of their edge's flow.
        Arc[] arcs = network.Arcs;
        long[] flows = GC.AllocateUninitializedArray<long>(arcs.Length);
        var tied = new List<int>();
        for (int index = 0; index < arcs.Length; index++)
        {
            ref readonly Arc arc = ref arcs[index];
            long reducedCost = arc.Cost + prices[arc.From] - prices[arc.To];
            long extra = reducedCost < 0 ? survey.Room(arc) : 0;
            flows[index] = checked(arc.Lower + extra);
            if (reducedCost <= 0 && edgeOf[index] != NoEdge)
            {
                unassigned[edgeOf[index]] -= RunsAlong(arc) ? extra : -extra;
                if (reducedCost == 0)
                {
                    tied.Add(index);
                }
            }
        }

        foreach (int index in tied)
        {
            ref readonly Arc arc = ref arcs[index];
            int sign = RunsAlong(arc) ? 1 : -1;
            long extra = Math.Clamp(sign * unassigned[edgeOf[index]], 0, survey.Room(arc));
            flows[index] = checked(flows[index] + extra);
            unassigned[edgeOf[index]] -= sign * extra;
        }

        return new FlowResult.Optimal(flows, prices);
    }

    /// <summary>Edges run towards the hub, and otherwise towards the higher node.</summary>
    private bool RunsAlong(in Arc arc) => arc.To == survey.Hub || (arc.From < arc.To && arc.From != survey.Hub);

    /// <summary>Fills <see cref="edgeOf"/>, and returns the edges with their counts of arcs.</summary>
    private Edge[] GroupArcs()
    {
        Arc[] arcs = network.Arcs;
        int[] end = new int[network.NodeCount + 1];
        for (int index = 0; index < arcs.Length; index++)
        {
            ref readonly Arc arc = ref arcs[index];
            if (arc.From != arc.To && arc.Lower != arc.Upper)
            {
                end[(RunsAlong(arc) ? arc.From : arc.To) + 1]++;
            }
            else if (arc.Cost < 0 && survey.Room(arc) > Arithmetic.QuantityLimit)
            {
                throw Arithmetic.QuantityOverflow();
            }
        }

        for (int node = 1; node < end.Length; node++)
        {
            end[node] += end[node - 1];
        }

        // Sort the arcs by their edge's From. Each node's counter moves from the start of its stretch to the end.
        var sorted = GC.AllocateUninitializedArray<(int Arc, int To)>(end[^1]);
        for (int index = 0; index < arcs.Length; index++)
        {
            ref readonly Arc arc = ref arcs[index];
            edgeOf[index] = NoEdge;
            if (arc.From != arc.To && arc.Lower != arc.Upper)
            {
                (int from, int to) = RunsAlong(arc) ? (arc.From, arc.To) : (arc.To, arc.From);
                sorted[end[from]++] = (index, to);
            }
        }

        int[] latestEdgeTo = new int[network.NodeCount];
        Array.Fill(latestEdgeTo, NoEdge);
        int edgeCount = 0;
        for (int from = 0, next = 0; from < network.NodeCount; from++)
        {
            for (int firstEdge = edgeCount; next < end[from]; next++)
            {
                ref int edge = ref latestEdgeTo[sorted[next].To];
                edge = edge < firstEdge ? edgeCount++ : edge;
                edgeOf[sorted[next].Arc] = edge;
            }
        }

        var edges = new Edge[edgeCount];
        for (int from = 0, next = 0; from < network.NodeCount; from++)
        {
            for (; next < end[from]; next++)
            {
                ref Edge edge = ref edges[edgeOf[sorted[next].Arc]];
                (edge.From, edge.To) = (from, sorted[next].To);
                edge.SegmentCount++;
            }
        }

        return edges;
    }

    private Segment[] BuildCurves(Edge[] edges, long costUnit)
    {
        // Segment 0 is skipped, because the solver tells a segment's direction by the sign of its index.
        int next = 2;
        foreach (ref Edge edge in edges.AsSpan())
        {
            edge.FirstSegment = next;
            next = checked(next + edge.SegmentCount + 1);
            edge.SegmentCount = 0;
        }

        var segments = new Segment[next];
        double[] load = Array.ConvertAll(survey.Supply, supply => Math.Abs((double)supply));
        Arc[] arcs = network.Arcs;
        for (int index = 0; index < arcs.Length; index++)
        {
            if (edgeOf[index] != NoEdge)
            {
                ref readonly Arc arc = ref arcs[index];
                ref Edge edge = ref edges[edgeOf[index]];
                long room = survey.Room(arc);
                bool along = arc.From == edge.From;
                segments[edge.FirstSegment + edge.SegmentCount++] = new Segment((along ? arc.Cost : -arc.Cost) * costUnit, room);
                edge.Lowest -= along ? 0 : room;
                load[arc.From] += room;
                load[arc.To] += room;
            }
        }

        // The hub is exempt: nothing adds up its flows.
        load[survey.Hub] = 0;
        if (Array.Exists(load, total => total >= Arithmetic.QuantityLimit))
        {
            throw Arithmetic.QuantityOverflow();
        }

        workers.ForSlices(edges.Length, (_, start, end) =>
        {
            foreach (ref Edge edge in edges.AsSpan(start..end))
            {
                edge.SegmentCount = Curves.Normalise(segments.AsSpan(edge.FirstSegment, edge.SegmentCount));
            }
        });
        return segments;
    }
}

using System.Diagnostics;
using System.Runtime.CompilerServices;
using Cemnf.Flow.Edges;

namespace Cemnf.Flow.Relaxation;

/// <summary>An edge as one of its ends sees it, at the present flow.</summary>
internal struct HalfEdge
{
    public int To;

    /// <summary>The same edge, seen from <see cref="To"/>.</summary>
    public int Twin;

    /// <summary>The cost of sending one more unit, or <see cref="Arithmetic.NoRoom"/>.</summary>
    public long Out;

    /// <summary>The twin's <see cref="Out"/>, copied here so that scanning a node reads one stretch of memory.</summary>
    public long In;

    /// <summary>How much can be sent at the cost <see cref="Out"/>.</summary>
    public long Room;

    /// <summary>Whether the flow lies strictly inside a segment, so that it can move either way at one marginal cost.</summary>
    public readonly bool IsFree => Out == -In;
}

/// <summary>
/// The state of a solve: a flow that respects every bound but perhaps not the balances, and a potential for each node.
/// A potential is a price with its sign turned, so flow runs downhill. The slack of a half-edge from v to w is
/// <c>Out + Potential[w] − Potential[v]</c>, and the flow is optimal when it balances and no slack is negative.
/// </summary>
internal sealed class ResidualGraph
{
    private readonly EdgeGraph source;
    private readonly int[] positionOf;
    private readonly Segment[] segments;

    /// <summary>By half-edge: the segment that it would fill next, negated where it runs against its edge.</summary>
    private readonly int[] cursor;

    /// <summary>By edge: its half-edge at <c>From</c>.</summary>
    private readonly int[] forwardOf;

    /// <summary>Lays out a graph with its nodes at the given positions, the hub last, and starts from a solution.</summary>
    public ResidualGraph(EdgeGraph graph, int[] positionOf, EdgeSolution start, Workers workers)
    {
        source = graph;
        this.positionOf = positionOf;
        segments = graph.Segments;
        Hub = graph.NodeCount - 1;
        Potential = new long[graph.NodeCount];
        Excess = new long[graph.NodeCount];
        First = new int[graph.NodeCount + 2];
        Halves = GC.AllocateUninitializedArray<HalfEdge>(2 * graph.Edges.Length);
        cursor = GC.AllocateUninitializedArray<int>(Halves.Length);
        forwardOf = GC.AllocateUninitializedArray<int>(graph.Edges.Length);
        for (int node = 0; node < graph.NodeCount; node++)
        {
            Potential[positionOf[node]] = -start.Prices[node];
            Excess[positionOf[node]] = graph.Supply[node];
        }

        int[] backwardOf = AssignHalves(start.Flows);
        workers.ForSlices(graph.Edges.Length, (_, first, end) =>
        {
            for (int edge = first; edge < end; edge++)
            {
                Place(graph.Edges[edge], start.Flows[edge], forwardOf[edge], backwardOf[edge]);
            }
        });
    }

    /// <summary>The last node. Its potential stays 0, and its excess is not kept: it is whatever balances the rest.</summary>
    public int Hub { get; }

    /// <summary>By node.</summary>
    public long[] Potential { get; }

    /// <summary>By node: supply plus inflow less outflow. A surplus is positive and a deficit negative.</summary>
    public long[] Excess { get; }

    /// <summary>By node: its half-edges are those from <c>First[node]</c> up to <c>First[node + 1]</c>.</summary>
    public int[] First { get; }

    public HalfEdge[] Halves { get; }

    /// <summary>Sends at most a half-edge's room along it. The caller keeps the excesses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Push(int index, long amount)
    {
        ref HalfEdge half = ref Halves.At(index);
        ref HalfEdge twin = ref Halves.At(half.Twin);
        Debug.Assert(amount > 0 && amount <= half.Room);
        if (half.IsFree)
        {
            twin.Room += amount;
        }
        else
        {
            twin.Out = half.In = -half.Out;
            twin.Room = amount;
            cursor.At(half.Twin) = -cursor.At(index);
        }

        if ((half.Room -= amount) == 0)
        {
            (half.Out, half.Room) = Enter(++cursor.At(index));
            twin.In = half.Out;
        }
    }

    /// <summary>The present flows and prices, in the numbering of the graph that this one was made from.</summary>
    public EdgeSolution ToSolution(Workers workers)
    {
        long[] flows = GC.AllocateUninitializedArray<long>(source.Edges.Length);
        workers.ForSlices(flows.Length, (_, first, end) =>
        {
            for (int edge = first; edge < end; edge++)
            {
                int half = forwardOf[edge];
                long flow = source.Edges[edge].Lowest - Halves[half].Room;
                for (int segment = source.Edges[edge].FirstSegment; segment <= cursor[half]; segment++)
                {
                    flow += segments[segment].Width;
                }

                flows[edge] = flow;
            }
        });
        return new EdgeSolution(flows, Array.ConvertAll(positionOf, position => -Potential[position]));
    }

    /// <summary>The cost and room of an untouched segment, as a cursor sees it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (long Cost, long Room) Enter(int signedSegment)
    {
        int sign = signedSegment >> 31;
        Segment segment = segments.At((signedSegment ^ sign) - sign);
        return (segment.Width == 0 ? Arithmetic.NoRoom : (segment.Cost ^ sign) - sign, segment.Width);
    }

    private int[] AssignHalves(long[] flows)
    {
        Edge[] edges = source.Edges;
        foreach (ref readonly Edge edge in edges.AsSpan())
        {
            First[positionOf[edge.From] + 2]++;
            First[positionOf[edge.To] + 2]++;
        }

        for (int node = 2; node < First.Length; node++)
        {
            First[node] += First[node - 1];
        }

        int[] backwardOf = GC.AllocateUninitializedArray<int>(edges.Length);
        for (int edge = 0; edge < edges.Length; edge++)
        {
            (int from, int to) = (positionOf[edges[edge].From], positionOf[edges[edge].To]);
            forwardOf[edge] = First[from + 1]++;
            backwardOf[edge] = First[to + 1]++;
            Excess[from] -= flows[edge];
            Excess[to] += flows[edge];
        }

        return backwardOf;
    }

    private void Place(in Edge edge, long flow, int forward, int backward)
    {
        int segment = edge.FirstSegment;
        long filled = flow - edge.Lowest;
        while (segments[segment].Width != 0 && filled >= segments[segment].Width)
        {
            filled -= segments[segment++].Width;
        }

        cursor[forward] = segment;
        cursor[backward] = filled > 0 ? -segment : 1 - segment;
        (long onward, long roomOnward) = Enter(cursor[forward]);
        (long back, long roomBack) = Enter(cursor[backward]);
        Halves[forward] = new HalfEdge { To = positionOf[edge.To], Twin = backward, Out = onward, In = back, Room = roomOnward - filled };
        Halves[backward] = new HalfEdge
        {
            To = positionOf[edge.From],
            Twin = forward,
            Out = back,
            In = onward,
            Room = filled > 0 ? filled : roomBack,
        };
    }
}

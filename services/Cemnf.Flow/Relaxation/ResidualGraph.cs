using System.Diagnostics;
using System.Runtime.CompilerServices;
using Cemnf.Flow.Edges;

namespace Cemnf.Flow.Relaxation;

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

    /// <summary>Lays out a graph with its nodes at the given positions, the hub last, and starts from a solution.</summary>
    public ResidualGraph(EdgeGraph graph, int[] positionOf, EdgeSolution start, Workers workers)
    {
        (source, this.positionOf, segments, Hub) = (graph, positionOf, graph.Segments, graph.NodeCount - 1);
        (Potential, Nodes) = (new long[graph.NodeCount], new NodeState[graph.NodeCount]);
        Halves = GC.AllocateUninitializedArray<HalfEdge>(2 * graph.EdgeCount);
        ForwardOf = GC.AllocateUninitializedArray<int>(graph.EdgeCount);
        foreach (ref NodeState node in Nodes.AsSpan())
        {
            node = new NodeState { ToHub = -1 };
        }

        int[] backwardOf = AssignHalves();
        Load(start, edge => backwardOf[edge], workers);
    }

    /// <summary>An empty graph of some size, for parts of another to be copied into. Memory that is never touched costs nothing.</summary>
    public ResidualGraph(Segment[] segments, int nodes, int halves)
    {
        source = new EdgeGraph([], [], 0, segments, segments.Length, Hub = nodes - 1, CostUnit: 1);
        this.segments = segments;
        positionOf = ForwardOf = [];
        Potential = GC.AllocateUninitializedArray<long>(nodes);
        Nodes = GC.AllocateUninitializedArray<NodeState>(nodes);
        Halves = GC.AllocateUninitializedArray<HalfEdge>(halves);
    }

    /// <summary>The last node. Its potential stays 0, and its excess is not kept: it is whatever balances the rest.</summary>
    public int Hub { get; }

    /// <summary>By node.</summary>
    public long[] Potential { get; }

    public NodeState[] Nodes { get; }

    /// <summary>Those of each node in turn.</summary>
    public HalfEdge[] Halves { get; }

    /// <summary>By edge: its half-edge at <c>From</c>.</summary>
    public int[] ForwardOf { get; }

    /// <summary>The sum of the sizes of the excesses; 0 when the flow balances.</summary>
    public double Imbalance
    {
        get
        {
            double total = 0;
            foreach (ref NodeState node in Nodes.AsSpan(0, Hub))
            {
                total += Math.Abs(node.Excess);
            }

            return total;
        }
    }

    /// <summary>Sends at most a half-edge's room along it. The caller keeps the excesses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Push(ref HalfEdge half, ref HalfEdge twin, long amount)
    {
        Debug.Assert(amount > 0 && amount <= half.Room);
        twin.Room = amount + (half.IsFree ? twin.Room : 0);
        twin.Out = half.In = -half.Out;
        twin.Cursor = -half.Cursor;
        if ((half.Room -= amount) == 0)
        {
            (half.Out, half.Room) = Enter(++half.Cursor);
            twin.In = half.Out;
        }
    }

    /// <summary>Replaces all flows and potentials.</summary>
    public void Load(EdgeSolution solution, Workers workers) => Load(solution, edge => Halves[ForwardOf[edge]].Twin, workers);

    /// <summary>The flow on an edge of the graph that this one was made from.</summary>
    public long FlowOf(int edge)
    {
        ref HalfEdge half = ref Halves[ForwardOf[edge]];
        long flow = source.EdgeStore[edge].Lowest - half.Room;
        for (int segment = source.EdgeStore[edge].FirstSegment; segment <= half.Cursor; segment++)
        {
            flow += segments[segment].Width;
        }

        return flow;
    }

    /// <summary>Changes an edge's flow by any amount that its bounds allow, and the excesses at its ends with it.</summary>
    public void Shift(int edge, long change)
    {
        ref HalfEdge half = ref Halves[change > 0 ? ForwardOf[edge] : Halves[ForwardOf[edge]].Twin];
        Deliver(half.To, Math.Abs(change));
        Deliver(Halves[half.Twin].To, -Math.Abs(change));
        for (long left = Math.Abs(change), step; left > 0; left -= step)
        {
            ArgumentOutOfRangeException.ThrowIfZero(step = Math.Min(left, half.Room), nameof(change));
            Push(ref half, ref Halves[half.Twin], step);
        }
    }

    /// <summary>Adds to the excess of a node that other threads may be adding to.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Deliver(int node, long amount)
    {
        if (node != Hub)
        {
            Interlocked.Add(ref Nodes[node].Excess, amount);
        }
    }

    /// <summary>Like <see cref="Workers.ForSlices"/> over the nodes, with as many slices as the half-edges would make.</summary>
    public void ForNodeSlices(Workers workers, Action<int, int, int> body)
    {
        int slices = Workers.SliceCount(Halves.Length);
        workers.Run(slices, (slice, _) => body(slice, (int)((Hub + 1L) * slice / slices), (int)((Hub + 1L) * (slice + 1) / slices)));
    }

    /// <summary>The number of half-edges of negative slack, and the mean size of those slacks.</summary>
    public (int Count, double Mean) MeasureBreaks(Workers workers)
    {
        var parts = new (int Count, double Size)[Workers.SliceCount(Halves.Length)];
        ForNodeSlices(workers, (slice, start, end) => parts[slice] = MeasureBreaks(start, end));
        (int count, double total) = (0, 0);
        foreach ((int broken, double size) in parts)
        {
            (count, total) = (count + broken, total + size);
        }

        return (count, total / Math.Max(count, 1));
    }

    /// <summary>The present flows and prices, in the numbering of the graph that this one was made from.</summary>
    public EdgeSolution ToSolution(Workers workers)
    {
        long[] flows = GC.AllocateUninitializedArray<long>(source.EdgeCount);
        workers.ForSlices(flows.Length, (_, first, end) =>
        {
            for (int edge = first; edge < end; edge++)
            {
                flows[edge] = FlowOf(edge);
            }
        });

        long[] prices = new long[positionOf.Length];
        for (int node = 0; node < prices.Length; node++)
        {
            prices[node] = -Potential[positionOf[node]];
        }

        return new EdgeSolution(flows, prices);
    }

    /// <summary>The cost and room of an untouched segment, as a cursor sees it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (long Cost, long Room) Enter(int cursor)
    {
        int sign = cursor >> 31;
        Segment segment = ((Unchecked<Segment>)segments)[(cursor ^ sign) - sign];
        return (segment.Width == 0 ? Arithmetic.NoRoom : (segment.Cost ^ sign) - sign, segment.Width);
    }

    private (int Count, double Size) MeasureBreaks(int start, int end)
    {
        Unchecked<long> potential = Potential;
        (long count, double size) = (0, 0);
        for (int node = start; node < end; node++)
        {
            long worst = 0;
            foreach (ref HalfEdge half in Halves.AsSpan(Nodes[node].First..Nodes[node].End))
            {
                long slack = half.Out + potential[half.To] - potential[node];
                (count, worst) = (count - (slack >> 63), Branchless.Min(worst, slack));
            }

            size -= worst;
        }

        return ((int)count, size);
    }

    private void Load(EdgeSolution solution, Func<int, int> backwardOf, Workers workers)
    {
        for (int node = 0; node < source.NodeCount; node++)
        {
            (Potential[positionOf[node]], Nodes[positionOf[node]].Excess) = (-solution.Prices[node], source.Supply[node]);
        }

        long[] flows = solution.Flows;
        workers.ForSlices(source.EdgeCount, (_, first, end) =>
        {
            for (int edge = first; edge < end; edge++)
            {
                long flow = Place(source.EdgeStore[edge], flows.Length == 0 ? 0 : flows[edge], ForwardOf[edge], backwardOf(edge));
                if (flow != 0)
                {
                    Deliver(positionOf[source.EdgeStore[edge].From], -flow);
                    Deliver(positionOf[source.EdgeStore[edge].To], flow);
                }
            }
        });
    }

    private int[] AssignHalves()
    {
        ReadOnlySpan<Edge> edges = source.Edges;
        foreach (ref readonly Edge edge in edges)
        {
            Nodes[positionOf[edge.From]].End++;
            Nodes[positionOf[edge.To]].End++;
        }

        int next = 0;
        foreach (ref NodeState node in Nodes.AsSpan())
        {
            (node.First, node.Aside, node.End, next) = (next, next, next + node.End, next + node.End);
        }

        int[] backwardOf = GC.AllocateUninitializedArray<int>(edges.Length);
        for (int edge = 0; edge < edges.Length; edge++)
        {
            (int from, int to) = (positionOf[edges[edge].From], positionOf[edges[edge].To]);
            ref NodeState tail = ref Nodes[from];
            ref NodeState head = ref Nodes[to];
            (ForwardOf[edge], backwardOf[edge]) = (tail.Aside++, head.Aside++);
            if (to == Hub && tail.ToHub < 0)
            {
                tail.ToHub = ForwardOf[edge];
            }
            else
            {
                (tail.Farthest, head.Farthest) = (-(int)Branchless.Min(-tail.Farthest, -to), -(int)Branchless.Min(-head.Farthest, -from));
            }
        }

        return backwardOf;
    }

    /// <summary>Sets an edge's halves for the flow within its bounds that is nearest to the given one, and returns that flow.</summary>
    private long Place(in Edge edge, long flow, int forward, int backward)
    {
        int segment = edge.FirstSegment;
        flow = Math.Max(flow, edge.Lowest);
        long filled = flow - edge.Lowest;
        while (segments[segment].Width != 0 && filled >= segments[segment].Width)
        {
            filled -= segments[segment++].Width;
        }

        (flow, filled) = segments[segment].Width == 0 ? (flow - filled, 0) : (flow, filled);
        int previous = filled > 0 ? -segment : 1 - segment;
        (long onward, long room) = Enter(segment);
        (long back, long roomBack) = Enter(previous);
        (room, roomBack) = (room - filled, filled > 0 ? filled : roomBack);

        // Written whole: reading a fresh page before writing it faults twice, and interrupts the other threads.
        (int from, int to) = (positionOf[edge.From], positionOf[edge.To]);
        Halves[forward] = new HalfEdge { To = to, Twin = backward, Out = onward, In = back, Room = room, Cursor = segment };
        Halves[backward] = new HalfEdge { To = from, Twin = forward, Out = back, In = onward, Room = roomBack, Cursor = previous };
        return flow;
    }
}

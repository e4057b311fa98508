using System.Runtime.CompilerServices;

namespace Cemnf.Flow.Edges;

/// <summary>An edge's convex cost as a function of its flow, seen in either direction.</summary>
internal readonly struct Curve
{
    private readonly Segment[] segments;
    private readonly int first;

    /// <summary>1 along the edge and −1 against it.</summary>
    private readonly int step;

    public Curve(Segment[] segments, in Edge edge, bool reversed)
    {
        this.segments = segments;
        (first, step, Count, Lowest) = (edge.FirstSegment, 1, edge.SegmentCount, edge.Lowest);
        if (reversed)
        {
            for (int index = 0; index < Count; index++)
            {
                Lowest += segments[first + index].Width;
            }

            (first, step, Lowest) = (first + Count - 1, -1, -Lowest);
        }
    }

    public int Count { get; }

    public long Lowest { get; }

    public Segment this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            Segment segment = segments[first + (step * index)];
            return new Segment(step * segment.Cost, segment.Width);
        }
    }

    public bool Allows(long flow) => flow >= Lowest && flow <= FlowsAt(Arithmetic.NoRoom).Most;

    /// <summary>The marginal costs just below and just above a flow; ∓<see cref="Arithmetic.NoRoom"/> at a bound.</summary>
    public (long Left, long Right) Slopes(long flow)
    {
        long left = -Arithmetic.NoRoom;
        long start = Lowest;
        for (int index = 0; index < Count; index++)
        {
            Segment segment = this[index];
            if (flow < start + segment.Width)
            {
                return (flow > start ? segment.Cost : left, segment.Cost);
            }

            (left, start) = (segment.Cost, start + segment.Width);
        }

        return (left, Arithmetic.NoRoom);
    }

    /// <summary>The flows that are optimal when the price rises by so much along the curve's direction.</summary>
    public (long Least, long Most) FlowsAt(long rise)
    {
        long flow = Lowest;
        for (int index = 0; index < Count && this[index].Cost <= rise; flow += this[index++].Width)
        {
            if (this[index].Cost == rise)
            {
                return (flow, flow + this[index].Width);
            }
        }

        return (flow, flow);
    }
}

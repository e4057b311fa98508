using System.Runtime.InteropServices;

namespace Cemnf.Flow.Relaxation;

/// <summary>An edge as one of its ends sees it, at the present flow.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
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

    /// <summary>The segment that <see cref="Out"/> is the cost of, negated where this half runs against its edge.</summary>
    public int Cursor;

    /// <summary>Whether the flow lies strictly inside a segment, so that it can move either way at one marginal cost.</summary>
    public readonly bool IsFree => Out == -In;
}

/// <summary>All about a node but its potential, which its neighbours read and which is therefore kept apart.</summary>
internal struct NodeState
{
    /// <summary>Supply plus inflow less outflow. A surplus is positive and a deficit negative.</summary>
    public long Excess;

    /// <summary>Its half-edges run from here up to <see cref="End"/>.</summary>
    public int First;

    /// <summary>Those from here on are set aside for the present phase (<see cref="Sieve"/>).</summary>
    public int Aside;

    public int End;

    /// <summary>The half-edge that was best when the node was last scanned.</summary>
    public int Best;

    /// <summary>Its half-edge to the hub, or −1.</summary>
    public int ToHub;

    /// <summary>The highest node that any other of its half-edges leads to.</summary>
    public int Farthest;
}

namespace Cemnf.Flow.Relaxation;

/// <summary>
/// Which half of a phase is running. Filling deficits is draining surpluses in a mirror, with every edge reversed and
/// every excess and potential negated, so one kernel is compiled for both.
/// </summary>
internal interface ISide
{
    /// <summary>An excess or a potential as this side sees it. Applied twice, it changes nothing.</summary>
    static abstract long Seen(long value);

    /// <summary>The cost of moving excess along a half-edge.</summary>
    static abstract long Out(in HalfEdge half);

    /// <summary>The cost of moving excess against a half-edge.</summary>
    static abstract long In(in HalfEdge half);

    /// <summary>Whether it is the twin that carries flow when excess moves along a half-edge.</summary>
    static abstract bool IsMirrored { get; }
}

internal readonly struct Surpluses : ISide
{
    public static long Seen(long value) => value;

    public static long Out(in HalfEdge half) => half.Out;

    public static long In(in HalfEdge half) => half.In;

    public static bool IsMirrored => false;
}

internal readonly struct Deficits : ISide
{
    public static long Seen(long value) => -value;

    public static long Out(in HalfEdge half) => half.In;

    public static long In(in HalfEdge half) => half.Out;

    public static bool IsMirrored => true;
}

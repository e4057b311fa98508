using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Cemnf.Barrier.Kernels;

/// <summary>
/// Eight numbers: one of each of eight periods, or eight neighbours in a row of a matrix. They are two vectors of 256 bits, which can be
/// compiled ahead of time for every x64 machine that we run on, and which Arm splits again. A comparison gives a mask, for &amp; and
/// <see cref="Select"/>.
/// </summary>
internal readonly struct Lanes
{
    public const int Count = 8;

    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private readonly Vector256<double> low;
    private readonly Vector256<double> high;

    [MethodImpl(Inline)]
    private Lanes(Vector256<double> low, Vector256<double> high)
    {
        this.low = low;
        this.high = high;
    }

    public static Lanes Zero => default;

    public static Lanes One => All(1);

    public double First => low.ToScalar();

    public double this[int lane] => lane < 4 ? low[lane] : high[lane - 4];

    [MethodImpl(Inline)]
    public static Lanes operator +(Lanes a, Lanes b) => new(a.low + b.low, a.high + b.high);

    [MethodImpl(Inline)]
    public static Lanes operator -(Lanes a, Lanes b) => new(a.low - b.low, a.high - b.high);

    [MethodImpl(Inline)]
    public static Lanes operator *(Lanes a, Lanes b) => new(a.low * b.low, a.high * b.high);

    [MethodImpl(Inline)]
    public static Lanes operator /(Lanes a, Lanes b) => new(a.low / b.low, a.high / b.high);

    [MethodImpl(Inline)]
    public static Lanes operator &(Lanes a, Lanes b) => new(a.low & b.low, a.high & b.high);

    [MethodImpl(Inline)]
    public static Lanes operator |(Lanes a, Lanes b) => new(a.low | b.low, a.high | b.high);

    [MethodImpl(Inline)]
    public static Lanes operator *(Lanes a, double b) => a * All(b);

    [MethodImpl(Inline)]
    public static Lanes operator -(Lanes a) => new(-a.low, -a.high);

    [MethodImpl(Inline)]
    public static Lanes operator ~(Lanes a) => new(~a.low, ~a.high);

    [MethodImpl(Inline)]
    public static Lanes All(double value)
    {
        Vector256<double> half = Vector256.Create(value);
        return new Lanes(half, half);
    }

    /// <summary>A value in one lane, and 0 in the others.</summary>
    public static Lanes Only(double value, int lane = 0) => At(lane) & All(value);

    /// <summary>The mask of one lane.</summary>
    [MethodImpl(Inline)]
    public static Lanes At(int lane)
    {
        Vector256<double> each = Vector256.Create((double)lane);
        return new Lanes(Vector256.Equals(Vector256.Create(0.0, 1, 2, 3), each), Vector256.Equals(Vector256.Create(4.0, 5, 6, 7), each));
    }

    [MethodImpl(Inline)]
    public static Lanes Abs(Lanes a) => new(Vector256.Abs(a.low), Vector256.Abs(a.high));

    [MethodImpl(Inline)]
    public static Lanes Sqrt(Lanes a) => new(Vector256.Sqrt(a.low), Vector256.Sqrt(a.high));

    [MethodImpl(Inline)]
    public static Lanes Min(Lanes a, Lanes b) => new(Min(a.low, b.low), Min(a.high, b.high));

    [MethodImpl(Inline)]
    public static Lanes Max(Lanes a, Lanes b) => new(Max(a.low, b.low), Max(a.high, b.high));

    [MethodImpl(Inline)]
    public static Lanes Less(Lanes a, Lanes b) => new(Vector256.LessThan(a.low, b.low), Vector256.LessThan(a.high, b.high));

    [MethodImpl(Inline)]
    public static Lanes Greater(Lanes a, Lanes b) => new(Vector256.GreaterThan(a.low, b.low), Vector256.GreaterThan(a.high, b.high));

    /// <summary>a where the mask is set, and b elsewhere.</summary>
    [MethodImpl(Inline)]
    public static Lanes Select(Lanes mask, Lanes a, Lanes b) =>
        new(Vector256.ConditionalSelect(mask.low, a.low, b.low), Vector256.ConditionalSelect(mask.high, a.high, b.high));

    /// <summary>a × b + c.</summary>
    [MethodImpl(Inline)]
    public static Lanes MultiplyAdd(Lanes a, Lanes b, Lanes c) =>
        new(MultiplyAdd(a.low, b.low, c.low), MultiplyAdd(a.high, b.high, c.high));

    /// <summary>Code that is compiled ahead of time calls the portable form lane by lane, so x64's instruction is named.</summary>
    [MethodImpl(Inline)]
    public static Vector256<double> MultiplyAdd(Vector256<double> a, Vector256<double> b, Vector256<double> c) =>
        Fma.IsSupported ? Fma.MultiplyAdd(a, b, c) : Vector256.MultiplyAddEstimate(a, b, c);

    [MethodImpl(Inline)]
    public double Sum() => Vector256.Sum(low + high);

    /// <summary>The largest lane, or 0; NaN if any is.</summary>
    public double Largest()
    {
        Vector256<double> half = Vector256.Max(low, high);
        return Math.Max(Math.Max(Math.Max(half[0], half[1]), Math.Max(half[2], half[3])), 0);
    }

    /// <summary>Each lane takes the value of the one before it.</summary>
    [MethodImpl(Inline)]
    public Lanes Earlier(double first) =>
        new(Vector256.Create(first, low[0], low[1], low[2]), Vector256.Create(low[3], high[0], high[1], high[2]));

    /// <summary>Each lane takes the value of the one after it, but for the last that is in use.</summary>
    [MethodImpl(Inline)]
    public Lanes Later(int used, double last) => Select(
        At(used - 1), All(last), new(Vector256.Create(low[1], low[2], low[3], high[0]), Vector256.Create(high[1], high[2], high[3], 0)));

    [MethodImpl(Inline)]
    private static Vector256<double> Min(Vector256<double> a, Vector256<double> b) =>
        Avx.IsSupported ? Avx.Min(a, b) : Vector256.ConditionalSelect(Vector256.LessThan(a, b), a, b);

    [MethodImpl(Inline)]
    private static Vector256<double> Max(Vector256<double> a, Vector256<double> b) =>
        Avx.IsSupported ? Avx.Max(a, b) : Vector256.ConditionalSelect(Vector256.GreaterThan(a, b), a, b);
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Cemnf.Barrier.Kernels;

/// <summary>The product of matrices, a tile at a time. Most of the barrier's arithmetic is here.</summary>
internal static class Tiles
{
    public const int Rows = 8;
    public const int Vectors = 3;

    private static readonly bool IsWide = HasAvx512();

    /// <summary>How many registers a row of a tile takes. The compiler drops the parts of a kernel beyond that.</summary>
    private interface IWidth
    {
        static abstract int Count { get; }
    }

    /// <summary>
    /// sum[i, j] += factor × Σ left[k, i] × right[k, j], for k below a depth, eight rows i, and up to three vectors of j.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Multiply(Matrix sum, Matrix left, Matrix right, int depth, int vectors, double factor)
    {
        if (IsWide)
        {
            MultiplyWide(sum, left, right, depth, vectors, factor);
        }
        else
        {
            MultiplyPortably(sum, left, right, depth, vectors, factor);
        }
    }

    /// <summary>For AVX-512.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void MultiplyWide(Matrix sum, Matrix left, Matrix right, int depth, int vectors, double factor)
    {
        if (vectors >= 3)
        {
            Wide<Three>(sum, left, right, depth, factor);
        }
        else if (vectors == 2)
        {
            Wide<Two>(sum, left, right, depth, factor);
        }
        else
        {
            Wide<One>(sum, left, right, depth, factor);
        }
    }

    /// <summary>For AVX2 and Arm.</summary>
    public static void MultiplyPortably(Matrix sum, Matrix left, Matrix right, int depth, int vectors, double factor)
    {
        int step = vectors >= 3 ? 12 : 8;
        for (int column = 0; column < Math.Min(vectors, Vectors) * Lanes.Count; column += step)
        {
            for (int row = 0; row < Rows; row += 4)
            {
                if (vectors >= 3)
                {
                    Narrow<Three>(sum.At(row, column), left.At(0, row), right.At(0, column), depth, factor);
                }
                else
                {
                    Narrow<Two>(sum.At(row, column), left.At(0, row), right.At(0, column), depth, factor);
                }
            }
        }
    }

    /// <summary>It must be asked of the machine at hand, and never be compiled ahead of time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static bool HasAvx512() => Vector512.IsHardwareAccelerated;

    /// <summary>Eight rows of sums stay in 24 of the 32 registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Wide<TWidth>(Matrix sum, Matrix left, Matrix right, int depth, double factor)
        where TWidth : struct, IWidth
    {
        Vector512<double> a0 = default, a1 = default, a2 = default;
        Vector512<double> b0 = default, b1 = default, b2 = default;
        Vector512<double> c0 = default, c1 = default, c2 = default;
        Vector512<double> d0 = default, d1 = default, d2 = default;
        Vector512<double> e0 = default, e1 = default, e2 = default;
        Vector512<double> f0 = default, f1 = default, f2 = default;
        Vector512<double> g0 = default, g1 = default, g2 = default;
        Vector512<double> h0 = default, h1 = default, h2 = default;
        (Slab<Lanes> across, nint leftStride) = (left.Row(0), left.Stride);
        (Slab<Lanes> along, nint rightStride) = (right.Row(0), right.Stride);
        for (int k = depth; k > 0; k--, across = across.From(leftStride), along = along.From(rightStride))
        {
            Slab<Vector512<double>> x = along.As<Vector512<double>>();
            Vector512<double> x0 = x[0], x1 = TWidth.Count > 1 ? x[1] : default, x2 = TWidth.Count > 2 ? x[2] : default;
            Add<TWidth>(across.Number(0), x0, x1, x2, ref a0, ref a1, ref a2);
            Add<TWidth>(across.Number(1), x0, x1, x2, ref b0, ref b1, ref b2);
            Add<TWidth>(across.Number(2), x0, x1, x2, ref c0, ref c1, ref c2);
            Add<TWidth>(across.Number(3), x0, x1, x2, ref d0, ref d1, ref d2);
            Add<TWidth>(across.Number(4), x0, x1, x2, ref e0, ref e1, ref e2);
            Add<TWidth>(across.Number(5), x0, x1, x2, ref f0, ref f1, ref f2);
            Add<TWidth>(across.Number(6), x0, x1, x2, ref g0, ref g1, ref g2);
            Add<TWidth>(across.Number(7), x0, x1, x2, ref h0, ref h1, ref h2);
        }

        Store<TWidth>(sum.Row(0), factor, a0, a1, a2);
        Store<TWidth>(sum.Row(1), factor, b0, b1, b2);
        Store<TWidth>(sum.Row(2), factor, c0, c1, c2);
        Store<TWidth>(sum.Row(3), factor, d0, d1, d2);
        Store<TWidth>(sum.Row(4), factor, e0, e1, e2);
        Store<TWidth>(sum.Row(5), factor, f0, f1, f2);
        Store<TWidth>(sum.Row(6), factor, g0, g1, g2);
        Store<TWidth>(sum.Row(7), factor, h0, h1, h2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store<TWidth>(Slab<Lanes> row, double factor, Vector512<double> x0, Vector512<double> x1, Vector512<double> x2)
        where TWidth : struct, IWidth
    {
        Slab<Vector512<double>> sums = row.As<Vector512<double>>();
        Add<TWidth>(factor, x0, x1, x2, ref sums[0], ref sums[1], ref sums[2]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add<TWidth>(
        double factor, Vector512<double> x0, Vector512<double> x1, Vector512<double> x2, ref Vector512<double> sum0,
            ref Vector512<double> sum1, ref Vector512<double> sum2)
        where TWidth : struct, IWidth
    {
        Vector512<double> each = Vector512.Create(factor);
        sum0 = Vector512.MultiplyAddEstimate(each, x0, sum0);
        if (TWidth.Count > 1)
        {
            sum1 = Vector512.MultiplyAddEstimate(each, x1, sum1);
        }

        if (TWidth.Count > 2)
        {
            sum2 = Vector512.MultiplyAddEstimate(each, x2, sum2);
        }
    }

    /// <summary>Four rows of sums stay in 12 of the 16 registers.</summary>
    private static void Narrow<TWidth>(Matrix sum, Matrix left, Matrix right, int depth, double factor)
        where TWidth : struct, IWidth
    {
        Vector256<double> a0 = default, a1 = default, a2 = default;
        Vector256<double> b0 = default, b1 = default, b2 = default;
        Vector256<double> c0 = default, c1 = default, c2 = default;
        Vector256<double> d0 = default, d1 = default, d2 = default;
        (Slab<Lanes> across, nint leftStride) = (left.Row(0), left.Stride);
        (Slab<Lanes> along, nint rightStride) = (right.Row(0), right.Stride);
        for (int k = depth; k > 0; k--, across = across.From(leftStride), along = along.From(rightStride))
        {
            Slab<Vector256<double>> x = along.As<Vector256<double>>();
            Vector256<double> x0 = x[0], x1 = TWidth.Count > 1 ? x[1] : default, x2 = TWidth.Count > 2 ? x[2] : default;
            Add<TWidth>(across.Number(0), x0, x1, x2, ref a0, ref a1, ref a2);
            Add<TWidth>(across.Number(1), x0, x1, x2, ref b0, ref b1, ref b2);
            Add<TWidth>(across.Number(2), x0, x1, x2, ref c0, ref c1, ref c2);
            Add<TWidth>(across.Number(3), x0, x1, x2, ref d0, ref d1, ref d2);
        }

        Store<TWidth>(sum.Row(0), factor, a0, a1, a2);
        Store<TWidth>(sum.Row(1), factor, b0, b1, b2);
        Store<TWidth>(sum.Row(2), factor, c0, c1, c2);
        Store<TWidth>(sum.Row(3), factor, d0, d1, d2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store<TWidth>(Slab<Lanes> row, double factor, Vector256<double> x0, Vector256<double> x1, Vector256<double> x2)
        where TWidth : struct, IWidth
    {
        Slab<Vector256<double>> sums = row.As<Vector256<double>>();
        Add<TWidth>(factor, x0, x1, x2, ref sums[0], ref sums[1], ref sums[2]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add<TWidth>(
        double factor, Vector256<double> x0, Vector256<double> x1, Vector256<double> x2, ref Vector256<double> sum0,
            ref Vector256<double> sum1, ref Vector256<double> sum2)
        where TWidth : struct, IWidth
    {
        Vector256<double> each = Vector256.Create(factor);
        sum0 = Lanes.MultiplyAdd(each, x0, sum0);
        if (TWidth.Count > 1)
        {
            sum1 = Lanes.MultiplyAdd(each, x1, sum1);
        }

        if (TWidth.Count > 2)
        {
            sum2 = Lanes.MultiplyAdd(each, x2, sum2);
        }
    }

    private readonly struct One : IWidth
    {
        public static int Count => 1;
    }

    private readonly struct Two : IWidth
    {
        public static int Count => 2;
    }

    private readonly struct Three : IWidth
    {
        public static int Count => 3;
    }
}

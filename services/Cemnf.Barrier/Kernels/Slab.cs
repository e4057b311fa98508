using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Cemnf.Barrier.Kernels;

/// <summary>A place in aligned memory that an <see cref="Arena"/> keeps alive. Indices are not checked.</summary>
internal readonly unsafe struct Slab<T>(T* first)
    where T : unmanaged
{
    public ref T this[nint index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref first[index];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Slab<T> From(nint index) => new(first + index);

    /// <summary>The same memory as other items, from one of its numbers on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Slab<TOther> As<TOther>(nint number = 0)
        where TOther : unmanaged => new((TOther*)((double*)first + number));

    /// <summary>The same memory as single numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref double Number(nint index) => ref ((double*)first)[index];

    /// <summary>One lane of one item, which is the number of one period.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref double Lane(nint index, nint lane) => ref ((double*)(first + index))[lane];

    public Span<T> Take(int count) => new(first, count);

    public Span<double> Numbers(int count) => MemoryMarshal.Cast<T, double>(Take(count));
}

/// <summary>Rows of numbers, each a whole number of vectors long.</summary>
internal readonly struct Matrix(Slab<Lanes> first, nint stride)
{
    /// <summary>In vectors.</summary>
    public nint Stride => stride;

    public ref double this[nint row, nint column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Row(row).Number(column);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Slab<Lanes> Row(nint row) => first.From(row * stride);

    /// <summary>The part from a row, and from a vector within the rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Matrix From(nint row, nint vector) => new(Row(row).From(vector), stride);

    /// <summary>The part from a row and a column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Matrix At(nint row, nint column) => new(Row(row).As<Lanes>(column), stride);

    public void Clear(int rows) => first.Take((int)(rows * stride)).Clear();
}

/// <summary>Hands out zeroed slabs, which last as long as it does.</summary>
internal sealed class Arena
{
    private const int Alignment = 64;

    private readonly List<double[]> arrays = [];

    /// <summary>How many vectors hold some numbers.</summary>
    public static int Vectors(int numbers) => (numbers + Lanes.Count - 1) / Lanes.Count;

    public unsafe Slab<T> New<T>(long count)
        where T : unmanaged
    {
        arrays.Add(GC.AllocateArray<double>(checked((int)(((count * sizeof(T)) + Alignment) / sizeof(double))), pinned: true));
        nint address = Marshal.UnsafeAddrOfPinnedArrayElement(arrays[^1], 0);
        return new Slab<T>((T*)((address + Alignment - 1) & -Alignment));
    }

    /// <summary>It has whole tiles of rows. Its stride is odd, so that the rows do not compete for the same lines of the cache.</summary>
    public Matrix NewMatrix(int rows, int vectors) => new(New<Lanes>((long)Vectors(rows) * Lanes.Count * (vectors | 1)), vectors | 1);
}

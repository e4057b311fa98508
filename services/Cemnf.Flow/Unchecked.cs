using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Cemnf.Flow;

/// <summary>
/// An array whose bounds are checked in debug builds only. It is for the inner loops, and for indices that the solver made itself.
/// </summary>
internal readonly ref struct Unchecked<T>
    where T : struct
{
    private readonly ref T first;
#if DEBUG
    private readonly int length;
#endif

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Unchecked(T[] array)
    {
        first = ref MemoryMarshal.GetArrayDataReference(array);
#if DEBUG
        length = array.Length;
#endif
    }

    public ref T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
#if DEBUG
            System.Diagnostics.Debug.Assert((uint)index < (uint)length);
#endif
            return ref Unsafe.Add(ref first, (uint)index);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Unchecked<T>(T[] array) => new(array);
}

using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Cemnf.Flow;

internal static class Unchecked
{
    /// <summary>
    /// Indexes an array with a bounds check in debug builds only. It is for the inner loops, and for indices that the
    /// solver made itself.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T At<T>(this T[] array, int index)
        where T : struct
    {
        Debug.Assert((uint)index < (uint)array.Length);
        return ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(array), (uint)index);
    }
}

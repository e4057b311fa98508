using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Cemnf.Flow;

/// <summary>Asks for memory ahead of its use. It is only a hint, so an address that is stale or out of range does no harm.</summary>
internal static class Prefetch
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Line<T>(ref T item, int offset = 0)
        where T : unmanaged
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0((T*)Unsafe.AsPointer(ref item) + offset);
        }
    }
}

using System.Numerics;
using System.Runtime.InteropServices;

namespace Cemnf.Flow.Distributed;

/// <summary>
/// The words in which a message differs from the one before, which the other end also has. For each 64 words there is a mask, and then the
/// words that it marks.
/// </summary>
internal static class Patch
{
    private const int Group = 64;

    /// <summary>Also brings <paramref name="known"/> up to date.</summary>
    public static byte[] Make(long[] known, long[] present)
    {
        long[] masks = new long[(present.Length + Group - 1) / Group];
        int changed = 0;
        for (int group = 0; group < masks.Length; group++)
        {
            long mask = 0;
            for (int at = group * Group, end = Math.Min(at + Group, present.Length); at < end; at++)
            {
                mask |= (known[at] != present[at] ? 1L : 0) << at;
            }

            masks[group] = mask;
            changed += BitOperations.PopCount((ulong)mask);
        }

        byte[] patch = GC.AllocateUninitializedArray<byte>(checked(sizeof(long) * (masks.Length + changed)));
        Span<long> words = MemoryMarshal.Cast<byte, long>(patch.AsSpan());
        for (int group = 0, next = 0; group < masks.Length; group++)
        {
            for (long mask = words[next++] = masks[group]; mask != 0; mask &= mask - 1)
            {
                int at = (group * Group) + BitOperations.TrailingZeroCount(mask);
                words[next++] = known[at] = present[at];
            }
        }

        return patch;
    }

    public static void Apply(byte[] patch, long[] known)
    {
        ReadOnlySpan<long> words = MemoryMarshal.Cast<byte, long>(patch);
        for (int first = 0, next = 0; first < known.Length; first += Group)
        {
            for (long mask = words[next++]; mask != 0; mask &= mask - 1)
            {
                known[first + BitOperations.TrailingZeroCount(mask)] = words[next++];
            }
        }
    }
}

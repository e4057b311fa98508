using System.Runtime.CompilerServices;

namespace Cemnf.Flow;

/// <summary>
/// Choices by masks. Inside a loop the JIT compiles a choice as a branch, and these would be mispredicted half the time.
/// The difference of the two numbers must not overflow.
/// </summary>
internal static class Branchless
{
    /// <summary>All ones if <paramref name="a"/> is the smaller, and otherwise 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Below(long a, long b) => (a - b) >> 63;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Min(long a, long b) => b + ((a - b) & Below(a, b));
}

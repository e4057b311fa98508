using System.Runtime.InteropServices;

namespace Cemnf.Cli;

/// <summary>
/// Asks Linux for pages of 2 MB under the heap. A solve touches most of its memory once, and with small pages the faults take a tenth of
/// its time. Most systems give huge pages only to those who ask, and .NET does not.
/// </summary>
internal static class HugePages
{
    private const int Advice = 14;
    private const long PageBytes = 2 << 20;

    /// <summary>The collector reserves far more than this, in one stretch, and fills it from the start.</summary>
    private const long AdvisedBytes = 64L << 30;

    /// <summary>It is only advice, so nothing depends on whether it is taken.</summary>
    public static void Request()
    {
        if (OperatingSystem.IsLinux() && Environment.Is64BitProcess)
        {
            byte[] early = GC.AllocateArray<byte>(1, pinned: true);
            long address = Marshal.UnsafeAddrOfPinnedArrayElement(early, 0);
            _ = Advise((nint)(address & -PageBytes), unchecked((nint)AdvisedBytes), Advice);
        }
    }

    [DllImport("libc", EntryPoint = "madvise")]
    private static extern int Advise(nint address, nint length, int advice);
}

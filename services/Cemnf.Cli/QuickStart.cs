using Cemnf.Planning;

namespace Cemnf.Cli;

/// <summary>Readies a process that will do one solve and then exit.</summary>
internal static class QuickStart
{
    private const long MostUncollectedBytes = 1L << 30;

    public static void Begin(string[] arguments)
    {
        // Nearly all that a solve allocates stays alive to the end, so collecting would only copy it about.
        long budget = Math.Min(MostUncollectedBytes, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4);
        GC.TryStartNoGCRegion(budget);
        Rehearsal.Start(ofBarrier: Array.Exists(
            arguments, word => word is "barrier" or "--voltage-law" || word.EndsWith(".nc", StringComparison.OrdinalIgnoreCase)));
    }
}

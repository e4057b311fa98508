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
        HugePages.Request();
        GC.TryStartNoGCRegion(budget);
        if (Environment.ProcessorCount > 1 && !AsksForOneThread(arguments))
        {
            bool isSystem = Array.Exists(
                arguments, word => word is "barrier" or "--voltage-law" || word.EndsWith(".nc", StringComparison.OrdinalIgnoreCase));
            Rehearsal.Start(isSystem ? Rehearsal.RunBarrier : Rehearsal.Run);
        }
    }

    /// <summary>This runs before the command line is parsed, since loading the parser is part of what it hides.</summary>
    public static bool AsksForOneThread(string[] arguments)
    {
        string[] words = string.Join(' ', arguments).Split([' ', '=', ':'], StringSplitOptions.RemoveEmptyEntries);
        int at = Array.LastIndexOf(words, "--threads");
        return at >= 0 && at + 1 < words.Length && int.TryParse(words[at + 1], out int threads) && threads == 1;
    }
}

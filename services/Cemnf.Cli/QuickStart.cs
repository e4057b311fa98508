using Cemnf.Cli.Terminal;
using Cemnf.Planning;
using Cemnf.V1;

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
            Rehearsal.Start(() => Rehearse(arguments, TextWriter.Null));
        }
    }

    /// <summary>Solves and prints the toy that is most like what the arguments name. A wrong guess only saves less time.</summary>
    public static void Rehearse(string[] arguments, TextWriter text)
    {
        bool Names(string format) => Array.Exists(arguments, word => word.Contains(format, StringComparison.OrdinalIgnoreCase));

        if (Names(".min") || Names(".dimacs"))
        {
            OutcomeSummary.Write(text, Rehearsal.RunNetwork());
            return;
        }

        bool isSystem = Names(".nc") || Array.Exists(arguments, word => word is "barrier" or "--voltage-law");
        (Scenario scenario, Plan plan) = isSystem ? Rehearsal.RunBarrier() : Rehearsal.RunFlow();
        new PlanSummary(text, scenario, plan, plan.Report).Write();
    }

    /// <summary>This runs before the command line is parsed, since loading the parser is part of what it hides.</summary>
    public static bool AsksForOneThread(string[] arguments)
    {
        string[] words = string.Join(' ', arguments).Split([' ', '=', ':'], StringSplitOptions.RemoveEmptyEntries);
        int at = Array.LastIndexOf(words, "--threads");
        return at >= 0 && at + 1 < words.Length && int.TryParse(words[at + 1], out int threads) && threads == 1;
    }
}

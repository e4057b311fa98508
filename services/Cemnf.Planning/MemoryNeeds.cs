using Cemnf.V1;

namespace Cemnf.Planning;

/// <summary>About how much memory each method needs at its peak, besides the scenario itself. The figures are rounded up.</summary>
internal static class MemoryNeeds
{
    /// <summary>For each node or element, in each period.</summary>
    private const long SimplexBytes = 3000;

    private const long BarrierBytes = 220;

    /// <summary>What the run's own process holds of the barrier's solution.</summary>
    private const long SolutionBytes = 40;

    private const long ScheduleBytes = 16;

    /// <summary>
    /// The decomposition's splitter holds every period, unless that would take more than <see cref="MostSplitterBytes"/>.
    /// </summary>
    private const long SplitterBytes = 100;

    private const long MostSplitterBytes = 1L << 30;

    /// <summary>In the run's own process, when some silos share the barrier's periods.</summary>
    public static long Of(Scenario scenario, Approach approach, int silos)
    {
        long figures = scenario.PeriodCount * ((long)scenario.Nodes.Count + scenario.SizedCount + (2 * scenario.Stores.Count));
        return approach switch
        {
            Approach.Relaxation => 0,
            Approach.Decomposition => (figures * ScheduleBytes) + Math.Min(figures * SplitterBytes, MostSplitterBytes),
            Approach.Barrier => (figures * SolutionBytes) + (((figures * BarrierBytes) + StoreFactors(scenario)) / silos)
                + Border(scenario),
            _ => figures * SimplexBytes,
        };
    }

    /// <summary>Two blocks of time have four square matrices each, over the options and the stores' levels at their ends.</summary>
    private static long Border(Scenario scenario)
    {
        long width = (2L * scenario.Stores.Count) + scenario.Expansions.Count();
        return 2 * 4 * sizeof(double) * width * width;
    }

    /// <summary>Each period keeps a triangle over its stores.</summary>
    private static long StoreFactors(Scenario scenario) =>
        (long)scenario.PeriodCount * scenario.Stores.Count * scenario.Stores.Count * sizeof(double) / 2;
}

using Cemnf.V1;

namespace Cemnf.Planning;

/// <summary>
/// About how much memory each method needs at its peak, besides the scenario itself. The figures are measured, and rounded up.
/// </summary>
internal static class MemoryNeeds
{
    /// <summary>For each node or element, in each period.</summary>
    private const long SimplexBytes = 3000;

    private const long ScheduleBytes = 16;

    /// <summary>
    /// The decomposition's splitter holds every period, unless that would take more than <see cref="MostSplitterBytes"/>.
    /// </summary>
    private const long SplitterBytes = 100;

    private const long MostSplitterBytes = 1L << 30;

    public static long Of(Scenario scenario, Approach approach)
    {
        long figures = scenario.PeriodCount * ((long)scenario.Nodes.Count + scenario.SizedCount + (2 * scenario.Stores.Count));
        return approach switch
        {
            Approach.Relaxation => 0,
            Approach.Decomposition => (figures * ScheduleBytes) + Math.Min(figures * SplitterBytes, MostSplitterBytes),
            _ => figures * SimplexBytes,
        };
    }
}

using Cemnf.Checking.Schedules;

namespace Cemnf.Checking.Plans;

/// <summary>A period's row, between those of its neighbours. The last period comes before the first.</summary>
internal sealed record Window(double[] Before, double[] Now, double[] After)
{
    /// <summary>Where nothing ties a period to the next, its neighbours are not read.</summary>
    public static IEnumerable<Window> Over(Schedule schedule, int first, int end)
    {
        if (schedule.Layout.Levels.Length + schedule.Layout.RampPrices.Length == 0)
        {
            return schedule.Read(first, end).Select(row => new Window(row, row, row));
        }

        return Sliding(schedule, first, end);
    }

    private static IEnumerable<Window> Sliding(Schedule schedule, int first, int end)
    {
        IEnumerable<double[]> Only(int period) => schedule.Read(period % schedule.Count, (period % schedule.Count) + 1);

        double[] before = Only(first + schedule.Count - 1).Single();
        double[]? now = null;
        foreach (double[] after in schedule.Read(first, end).Concat(Only(end)))
        {
            if (now is not null)
            {
                yield return new Window(before, now, after);
                before = now;
            }

            now = after;
        }
    }
}

using Cemnf.Planning.Validation;

namespace Cemnf.Planning.Decomposition;

/// <summary>Puts like periods together. A cut adds up a group's prices, and so says more the more alike they are.</summary>
internal static class Grouping
{
    /// <summary>More groups take fewer rounds, but make the master slower.</summary>
    private const int MostGroups = 48;

    /// <summary>Equal groups, in order of the demand that is left when all that exists is running.</summary>
    public static int[][] Of(Timeline timeline)
    {
        int[] varying = [.. timeline.Source.Generators.Index()
            .Where(each => each.Item.AvailabilityProfile.Length > 0 && double.IsFinite(each.Item.Capacity)).Select(each => each.Index)];
        double NetLoad(int period) => timeline.Consumption(period)
            - varying.Sum(row => timeline.Availability(period, row) * timeline.Source.Generators[row].Capacity);

        int[] order = [.. Enumerable.Range(0, timeline.Count).OrderBy(NetLoad)];
        int count = Math.Min(order.Length, MostGroups);
        int Start(int group) => (int)((long)group * order.Length / count);
        return [.. Enumerable.Range(0, count).Select(group => order[Start(group)..Start(group + 1)])];
    }
}

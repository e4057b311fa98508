using System.Globalization;
using Cemnf.Formats.Tables;
using Cemnf.V1;

namespace Cemnf.Formats.Pypsa;

/// <summary>PyPSA's snapshots, as periods.</summary>
internal sealed class Snapshots
{
    private const double HoursInYear = 8760;

    private Dictionary<string, int>? positions;

    public Snapshots(TablePass pass, RowPlaces places)
    {
        foreach (ComponentRow row in ComponentRow.Of(pass, "snapshots"))
        {
            // With investment periods, a time comes once in each.
            string time = row.Has("snapshot") ? row.Text("snapshot") : row.Has("timestep") ? row.Text("timestep") : row.Name;
            string id = row.Has("timestep") ? $"{(row.Has("period") ? row.Text("period") : row.Name)} {time}" : time;
            pass.Options.Limits.Periods.Enforce(Periods.Count + 1);
            double Weight(string column) => row.Number(column) ?? row.Number("weightings") ?? 1;
            var period = new Period { Id = id, Weight = Weight("objective"), Hours = Weight("stores"), LimitWeight = Weight("generators") };
            if (period.Hours == period.Weight)
            {
                period.ClearHours();
            }

            if (period.LimitWeight == period.Weight)
            {
                period.ClearLimitWeight();
            }

            Periods.Add(period);
            places.Add(row.Reader);
        }

        Labels = Periods.ConvertAll(period => period.Id);
        RepeatedHours.Rename(Periods, pass.Warnings);
    }

    public List<Period> Periods { get; } = [];

    /// <summary>As they were written, in which an hour may come twice.</summary>
    public List<string> Labels { get; }

    public int Count => Math.Max(Periods.Count, 1);

    public double Years => Periods.Select(period => period.Weight).DefaultIfEmpty(1).Sum() / HoursInYear;

    public static string Label(DateTime time) => time.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);

    /// <summary>The position of the snapshot with a label, or −1. A time may be written in any of the ways of ISO 8601.</summary>
    public int Find(string label)
    {
        positions ??= Periods.Index().DistinctBy(each => Plain(each.Item.Id)).ToDictionary(each => Plain(each.Item.Id), each => each.Index);
        return positions.GetValueOrDefault(Plain(label), -1);
    }

    public static DateTime? TimeOf(string label) => label is [_, _, _, _, '-', ..]
        && DateTime.TryParse(label, CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal, out DateTime time) ? time : null;

    private static string Plain(string label) => TimeOf(label) is { } time ? Label(time) : label;
}

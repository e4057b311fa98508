using Cemnf.Formats.Tables;
using Cemnf.V1;

namespace Cemnf.Formats.Pypsa;

/// <summary>PyPSA's snapshots, as periods.</summary>
internal sealed class Snapshots
{
    private const double HoursInYear = 8760;

    public Snapshots(TablePass pass, RowPlaces places)
    {
        foreach (ComponentRow row in ComponentRow.Of(pass, "snapshots"))
        {
            // With investment periods, a time comes once in each.
            string time = row.Has("snapshot") ? row.Text("snapshot") : row.Has("timestep") ? row.Text("timestep") : row.Name;
            string id = row.Has("timestep") ? $"{(row.Has("period") ? row.Text("period") : row.Name)} {time}" : time;
            pass.Options.Limits.Periods.Enforce(Periods.Count + 1);
            Periods.Add(new Period { Id = id, Weight = row.Number("objective") ?? row.Number("weightings") ?? 1 });
            places.Add(row.Reader);
        }
    }

    public List<Period> Periods { get; } = [];

    public int Count => Math.Max(Periods.Count, 1);

    public double Years => Periods.Select(period => period.Weight).DefaultIfEmpty(1).Sum() / HoursInYear;
}

using Cemnf.Formats.Tables;

namespace Cemnf.Formats.Pypsa;

/// <summary>One of PyPSA's files of series: a column for each component, and rows that match the snapshots by position.</summary>
internal sealed class SeriesFile
{
    private readonly TablePass pass;
    private readonly string table;
    private readonly Dictionary<string, List<double?>> series = [];
    private (string Place, string Heading)? firstColumn;

    public SeriesFile(TablePass pass, Snapshots snapshots, string table, string attribute)
    {
        (this.pass, this.table) = (pass, table);
        foreach (Sheet sheet in pass.Find($"{table}-{attribute}"))
        {
            Read(sheet, snapshots);
        }

        if (!pass.IsWhole)
        {
            series.Clear();
        }
    }

    /// <summary>A component's series, if it has one. Null stands where the static value holds.</summary>
    public List<double?>? Of(string name) => series.GetValueOrDefault(name);

    /// <summary>Reports series that went unused.</summary>
    public void CheckNames(Func<string, string, bool> isActive)
    {
        if (firstColumn is var (place, heading) && isActive(table, heading) && !series.ContainsKey(heading) && pass.IsWhole)
        {
            pass.Lose(place, $"found {Wording.Quote(heading)} of {table} in the first column; expected the snapshots there.");
        }

        if (series.Keys.Where(name => !isActive(table, name)).ToList() is [_, ..] strays)
        {
            pass.Warnings.Add($"the series of {Wording.List(strays)} belong to no active row of {table}, and were skipped.");
        }
    }

    private void Read(Sheet sheet, Snapshots snapshots)
    {
        using var reader = new TableReader(sheet, [], pass);
        firstColumn = reader.Headings is [{ Position: 0 } first, ..] ? (sheet.Place, first.Text) : null;
        List<Heading> headings = reader.Headings.FindAll(heading => heading.Position > 0);
        foreach (Heading twice in headings.Where(heading => !series.TryAdd(heading.Text, [])))
        {
            pass.Lose(sheet.Place, $"{twice.Label} is there twice.");
        }

        (int rows, List<string> periods) = (0, snapshots.Periods.ConvertAll(period => period.Id));
        HashSet<string>? ids = [.. periods];
        while (reader.Next())
        {
            if (rows < periods.Count && reader.Raw(0).Text is var id && id != periods[rows] && ids?.Contains(id) == true)
            {
                ids = null;
                pass.Warnings.Add($"{sheet.Place}: rows match snapshots by position, so row {reader.Row}, {Wording.Quote(id)}, "
                    + $"was taken for {Wording.Quote(periods[rows])}.");
            }

            foreach (Heading heading in ++rows <= snapshots.Count ? headings : [])
            {
                series[heading.Text].Add(ComponentRow.NumberAt(reader, heading, ColumnKind.Number));
            }
        }

        if (rows != snapshots.Count && headings.Count > 0)
        {
            pass.Lose(sheet.Place, $"found {Wording.Count(rows, "row")}; expected {snapshots.Count:N0}, one for each snapshot.");
        }
    }
}

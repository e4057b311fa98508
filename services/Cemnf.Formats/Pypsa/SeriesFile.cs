using Cemnf.Formats.Tables;

namespace Cemnf.Formats.Pypsa;

/// <summary>One of PyPSA's tables of series: a column for each component, and a row for each snapshot.</summary>
internal sealed class SeriesFile
{
    private readonly TablePass pass;
    private readonly string table;
    private readonly Dictionary<string, List<double>> series = [];
    private readonly List<string> gapped = [];
    private readonly List<int> rowNumbers = [];
    private (string Place, string Heading)? first;

    /// <summary>By snapshot: its row.</summary>
    private int[] rows = [];

    public SeriesFile(TablePass pass, Snapshots snapshots, string table, string attribute)
    {
        this.pass = pass;
        this.table = table;
        foreach (Sheet sheet in pass.Find($"{table}-{attribute}"))
        {
            Read(sheet, snapshots);
        }

        if (!pass.IsWhole)
        {
            series.Clear();
        }
    }

    public IEnumerable<string> Names => series.Keys;

    /// <summary>A component's series, if it has one. Unless the default is NaN, an empty cell gets a warning.</summary>
    public double[]? Of(string name, double byDefault)
    {
        if (!series.TryGetValue(name, out List<double>? values))
        {
            return null;
        }

        gapped.AddRange(double.IsFinite(byDefault) && rows.Any(row => double.IsNaN(values[row])) ? [name] : []);
        return Array.ConvertAll(rows, row => double.IsNaN(values[row]) ? byDefault : values[row]);
    }

    /// <summary>Where a component's series stands, or its value for one period.</summary>
    public string PlaceOf(string name, int? period) =>
        $"{first?.Place}{(period is int at ? $", row {rowNumbers[rows[at]]}" : "")}, column {Wording.Name(name)}";

    /// <summary>Reports empty cells, and series that belong to no component.</summary>
    public void Finish(Func<string, string, bool> isKnown)
    {
        if (first is not var (place, heading))
        {
            return;
        }

        if (isKnown(table, heading) && !series.ContainsKey(heading) && pass.IsWhole)
        {
            pass.Lose(place, $"found {Wording.Quote(heading)} of {table} in the first column; expected the snapshots there.");
        }

        if (series.Keys.Where(name => !isKnown(table, name)).ToList() is [_, ..] strays)
        {
            string problem = $"the series of {Wording.List([.. strays.Select(Wording.Quote)])} belong to no row of {table}";
            pass.Refuse(place, problem, "Correct the names");
        }

        if (gapped.Count > 0)
        {
            pass.Warnings.Add(
                $"{place}: the series of {Wording.List([.. gapped.Distinct()])} have empty cells, which took PyPSA's default.");
        }
    }

    private void Read(Sheet sheet, Snapshots snapshots)
    {
        using var reader = new TableReader(sheet, [], pass);
        first = (sheet.Place, reader.Headings is [{ Position: 0 } index, ..] ? index.Text : "");
        List<Heading> headings = reader.Headings.FindAll(heading => heading.Position > 0);
        foreach (Heading twice in headings.Where(heading => !series.TryAdd(heading.Text, [])))
        {
            pass.Lose(sheet.Place, $"{twice.Label} is there twice.");
        }

        List<double>[] columns = [.. headings.Select(heading => series[heading.Text])];
        List<string> labels = [];
        while (reader.Next())
        {
            pass.Options.Limits.Periods.Enforce(labels.Count + 1);
            pass.Options.Limits.Figures.Enforce((labels.Count + 1L) * columns.Length);
            labels.Add(reader.Raw(0).Text);
            rowNumbers.Add(reader.Row);
            for (int at = 0; at < columns.Length; at++)
            {
                columns[at].Add(ComponentRow.NumberAt(reader, headings[at], ComponentRow.VaryingKind(table)) ?? double.NaN);
            }
        }

        if (reader.HasUnnamedValues)
        {
            pass.Lose($"{sheet.Place}, row {reader.HeaderRow}", "a column has values and no name; expected the names of its series in the "
                + "first row, with no title above them.");
        }

        if (headings.Count == 0 && labels.Count > 0)
        {
            pass.Warnings.Add($"{sheet.Place} has rows and no column of a series, so nothing was taken from it.");
        }

        rows = headings.Count > 0 ? Match(sheet.Place, labels, snapshots) : [];
    }

    /// <summary>Rows match snapshots by label, or by position where their labels are only positions.</summary>
    private int[] Match(string place, List<string> labels, Snapshots snapshots)
    {
        int[] inOrder = [.. Enumerable.Range(0, snapshots.Count)];
        if (labels.SequenceEqual(inOrder.Select(position => $"{position}")) || (labels.Count > 0 && labels.SequenceEqual(snapshots.Labels)))
        {
            return inOrder;
        }

        int[] found = [.. labels.Select(snapshots.Find)];
        if (!found.Where(position => position >= 0).Order().SequenceEqual(inOrder)
            && labels.Order().SequenceEqual(inOrder.Select(at => $"{at}").Order()))
        {
            found = [.. labels.Select(label => int.Parse(label, System.Globalization.CultureInfo.InvariantCulture))];
        }

        if (found.Where(position => position >= 0).Order().SequenceEqual(inOrder))
        {
            return [.. found.Index().Where(each => each.Item >= 0).OrderBy(each => each.Item).Select(each => each.Index)];
        }

        if (labels.Count != 1 && snapshots.Periods.Count == 0)
        {
            pass.Lose(place, $"found {Wording.Count(labels.Count, "row")}, and there is no snapshots.csv that lists as many snapshots.");
        }
        else if (labels.Count != snapshots.Count)
        {
            pass.Lose(place, $"found {Wording.Count(labels.Count, "row")}; expected {snapshots.Count:N0}, one for each snapshot.");
        }
        else if (found.Any(position => position >= 0))
        {
            pass.Lose(place, $"no row is for the snapshot {Wording.Quote(snapshots.Periods[inOrder.Except(found).First()].Id)}.");
        }
        else if (snapshots.Periods.Count > 0)
        {
            pass.Warnings.Add($"{place}: no row has a snapshot's label, so the rows were taken in the snapshots' order.");
        }

        return inOrder;
    }
}

using System.Text;
using Cemnf.Formats.Csv;
using Cemnf.Formats.NetCdf;
using Cemnf.Formats.Tables;

namespace Cemnf.Formats.Pypsa.Writing;

/// <summary>Turns PyPSA's CSV folder into a <see cref="Dataset"/>, with every column that it has, and back.</summary>
internal static class CsvNetwork
{
    private const string Prefix = "network_";

    /// <summary>The columns that hold names, even where those look like numbers.</summary>
    private static readonly string[] Naming = ["bus", "carrier", "type", "generator", "sub_network", "slack_bus", "name", "pypsa_version"];

    public static Dataset Read(TableSet tables, ReadOptions options, Snapshots snapshots)
    {
        var dataset = new Dataset { Attributes = { [$"{Prefix}name"] = "" } };
        dataset.SetSnapshots(snapshots.Labels is [] ? ["now"] : snapshots.Labels);
        foreach (ByteSource companion in tables.Companions)
        {
            using var text = new StreamReader(companion.Open());
            dataset.Attributes[Path.GetFileNameWithoutExtension(companion.Name)] = text.ReadToEnd();
        }

        foreach (string name in tables.Sheets.Select(sheet => sheet.Name))
        {
            var pass = new TablePass(tables, options);
            if (name.Split('-') is [var table, var attribute])
            {
                var file = new SeriesFile(pass, snapshots, table, attribute);
                double[][] columns = [.. file.Names.Select(each => file.Of(each, double.NaN)!)];
                dataset.SetSeries(table.ToLowerInvariant(), attribute, [.. file.Names], () =>
                    Enumerable.Range(0, snapshots.Count).Select(at => Array.ConvertAll(columns, column => column[at])));
            }
            else
            {
                ReadTable(pass, name.ToLowerInvariant(), dataset);
            }
        }

        return dataset;
    }

    /// <summary>Its text is written as it is, since PyPSA would take a guard against spreadsheets for a part of it.</summary>
    public static List<FolderFile> Write(Dataset dataset)
    {
        KeyValuePair<string, object>[] about = [.. dataset.Attributes.Where(each => each.Key.StartsWith(Prefix, StringComparison.Ordinal))
            .OrderBy(each => each.Key != $"{Prefix}name")];
        ILookup<string?, NcVariable> columns = dataset.Variables.Values.ToLookup(dataset.TableOf);
        IEnumerable<Table> tables =
        [
            new("network", [.. about.Select(each => new Column(each.Key[Prefix.Length..]))],
                [[.. about.Select(each => NetworkSheets.CellOf(each.Value))]]),
            .. dataset.Tables.Select(table => Static(dataset, table, [.. columns[table]])),
            .. dataset.Variables.Values.Where(dataset.IsSeries).Select(series => Series(dataset, series)),
        ];
        return
        [
            .. tables.Select(table => CsvWriter.FileOf(table with { IsVerbatim = true })),
            .. from name in (string[])["meta", "crs"]
            let json = dataset.Attributes.GetValueOrDefault(name) as string
            where json is not null
            select new FolderFile($"{name}.json", stream => stream.Write(Encoding.UTF8.GetBytes(json))),
        ];
    }

    private static void ReadTable(TablePass pass, string table, Dataset dataset)
    {
        List<string> names = [];
        OrderedDictionary<string, List<(Cell Raw, Cell Number)>> columns = [];
        foreach (ComponentRow row in ComponentRow.Of(pass, table))
        {
            names.Add(row.Name);
            foreach (Heading heading in row.Reader.Headings.DistinctBy(each => each.Text).Where(each => each.Position != row.NamePosition))
            {
                Cell raw = row.Reader.Raw(heading.Position);
                columns.TryAdd(heading.Text, []);
                columns[heading.Text].Add((raw, raw.Text is "nan" or "NaN" ? default : row.Reader.TryRead(heading, ColumnKind.Bound)));
            }
        }

        if (table == "network")
        {
            dataset.Attributes[$"{Prefix}name"] = names.FirstOrDefault("");
            foreach ((string column, List<(Cell Raw, Cell Number)> cells) in columns)
            {
                double number = cells[0].Number.Number;
                dataset.Attributes[Prefix + column] =
                    IsText(column, cells) || cells[0].Raw.IsEmpty ? cells[0].Raw.Text : double.IsInteger(number) ? (object)(long)number
                        : number;
            }
        }
        else if (names.Count > 0)
        {
            if (table != Dataset.Snapshots)
            {
                dataset.Set(Dataset.IndexOf(table), [.. names]);
            }

            columns.Where(each => (table, each.Key) != (Dataset.Snapshots, "snapshot")).ToList()
                .ForEach(each => SetColumn(dataset, $"{table}_{each.Key}", each.Key, each.Value));
        }
    }

    private static bool IsText(string column, List<(Cell Raw, Cell Number)> cells) => Naming.Contains(column.TrimEnd([.. "0123456789"]))
        || cells.Exists(cell => cell.Number.Kind == CellKind.Fault || cell.Raw.Text is ['0', >= '0' and <= '9', ..]);

    private static void SetColumn(Dataset dataset, string name, string column, List<(Cell Raw, Cell Number)> cells)
    {
        List<Cell> flags = cells.ConvertAll(cell => CellValues.Convert(cell.Raw, ColumnKind.Flag, new Notation(), inPercent: false));
        bool isOfFlags = column is "active" or "committable" || column.Contains("cyclic", StringComparison.Ordinal)
            || column.EndsWith("_extendable", StringComparison.Ordinal)
            || cells.TrueForAll(cell => cell.Raw.Text.ToUpperInvariant() is "TRUE" or "FALSE");
        if (isOfFlags && flags.TrueForAll(flag => flag.Kind != CellKind.Fault))
        {
            dataset.Set(name, [.. flags.Select(flag => flag.IsEmpty ? column == "active" : flag.Flag)]);
        }
        else if (IsText(column, cells))
        {
            dataset.Set(name, [.. cells.Select(cell => cell.Raw.Text)]);
        }
        else
        {
            dataset.Set(name, [.. cells.Select(cell => cell.Number.IsEmpty ? double.NaN : cell.Number.Number)]);
        }
    }

    private static Table Static(Dataset dataset, string table, NcVariable[] columns)
    {
        Cell[][] cells = [[.. dataset.Cells(Dataset.IndexOf(table))], .. columns.Select(column => dataset.Cells(column.Name).ToArray())];
        bool isByPosition = table == Dataset.Snapshots
            && columns.Any(column => column.Name is "snapshots_snapshot" or "snapshots_timestep");
        return new Table(
            table,
            [new(isByPosition ? "" : table == Dataset.InvestmentPeriods ? "period" : "name"),
                .. columns.Select(column => new Column(column.Name[(table.Length + 1)..]))],
            Enumerable.Range(0, cells[0].Length).Select(row => Array.ConvertAll(cells, column => column[row])));
    }

    /// <summary>An older layout names its snapshots in each series, and a newer one counts them.</summary>
    private static Table Series(Dataset dataset, NcVariable series)
    {
        string[] names = dataset.Names(series.Name);
        IEnumerable<Cell[]> Rows()
        {
            foreach ((Cell snapshot, Cell[] row) in dataset.Cells(Dataset.Snapshots)
                .Zip(dataset.Cells(series.Name).Chunk(Math.Max(names.Length, 1))))
            {
                yield return [snapshot, .. row];
            }
        }

        return new Table(string.Join('-', series.Name.Split("_t_", 2)), [new(""), .. names.Select(name => new Column(name))], Rows());
    }
}

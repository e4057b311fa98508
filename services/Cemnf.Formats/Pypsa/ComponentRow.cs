using Cemnf.Formats.Tables;

namespace Cemnf.Formats.Pypsa;

/// <summary>The present row of one of PyPSA's tables. An absent column, an empty cell and NaN all mean the default.</summary>
internal sealed class ComponentRow(TableReader reader, string table)
{
    /// <summary>Networks have many columns of their own, so one gets a warning only if it is a letter away from one of these.</summary>
    private static readonly string[] EasilyMisspelt =
    [
        "marginal_cost", "capital_cost", "overnight_cost", "p_nom_extendable", "s_nom_extendable", "e_nom_extendable", "efficiency",
        "weightings",
        "objective", "carrier", "committable", "discount_rate", "lifetime",
    ];

    private readonly Dictionary<string, Heading> columns =
        reader.Headings.DistinctBy(heading => heading.Text).ToDictionary(heading => heading.Text);

    private readonly HashSet<string> absent = [];

    public string Table => table;

    public TableReader Reader => reader;

    /// <summary>PyPSA writes the names first, under "name" or the kind of component. A spreadsheet may have moved them.</summary>
    public int NamePosition => reader.Headings is [{ Position: 0, Text: [>= 'A' and <= 'Z', ..] }, ..] ? 0 : Find("name")?.Position ?? 0;

    public string Name => reader.Raw(NamePosition).Text;

    /// <summary>The rows of a table. Column names match exactly, so one that nearly does gets a warning.</summary>
    public static IEnumerable<ComponentRow> Of(TablePass pass, string table)
    {
        foreach (Sheet sheet in pass.Find(table))
        {
            using var reader = new TableReader(sheet, [], pass);
            var row = new ComponentRow(reader, table);
            pass.Warnings.AddRange(
                from name in EasilyMisspelt
                from heading in row.Has(name) ? [] : reader.Headings
                where Math.Abs(heading.Text.Length - name.Length) <= 1 && Fastenshtein.Levenshtein.Distance(heading.Text, name) == 1
                    && Names.Key(heading.Text) != Names.Key(name) && !char.IsDigit(heading.Text[^1])
                    && !EasilyMisspelt.Contains(heading.Text)
                select $"{sheet.Place}: {heading.Label} was skipped. Did you mean {Wording.Quote(name)}?");
            while (reader.Next())
            {
                yield return row;
            }

            ILookup<string, string> missed = row.absent.ToLookup(Names.Key);
            pass.Warnings.AddRange(
                from heading in reader.Headings.Where(each => each.Position > 0)
                from name in missed[Names.Key(heading.Text)].Take(1)
                where name != "name"
                select $"{sheet.Place}: {heading.Label} was skipped. Did you mean {Wording.Quote(name)}?");
        }
    }

    /// <summary>The number in a cell, or null for none.</summary>
    public static double? NumberAt(TableReader reader, Heading heading, ColumnKind kind) =>
        reader.Raw(heading.Position).Shown is "nan" or "NaN" || reader.Read(heading, kind) is not { IsEmpty: false } cell
            ? null
            : cell.Number;

    /// <summary>Loads are added up by bus, after which an infinite one could not be traced to its cell. So it is refused there.</summary>
    public static ColumnKind VaryingKind(string table) => table == "loads" ? ColumnKind.Number : ColumnKind.Bound;

    public bool Has(string column) => Find(column) is not null;

    public string Text(string column) => Find(column) is { } heading ? reader.Read(heading, ColumnKind.Name).Text : "";

    /// <summary>A number that may be infinite.</summary>
    public double? Bound(string column) => Find(column) is { } heading ? NumberAt(reader, heading, ColumnKind.Bound) : null;

    public double? Number(string column) => Find(column) is { } heading ? NumberAt(reader, heading, ColumnKind.Number) : null;

    /// <summary>The static value of an attribute that may have a series.</summary>
    public double? Static(string column) => Find(column) is { } heading ? NumberAt(reader, heading, VaryingKind(table)) : null;

    public bool Flag(string column, bool byDefault = false) =>
        Find(column) is { } heading && reader.Read(heading, ColumnKind.Flag) is { IsEmpty: false } cell ? cell.Flag : byDefault;

    public void Fail(string column, string message) => reader.Fail(Find(column), message);

    private Heading? Find(string column)
    {
        if (!columns.TryGetValue(column, out Heading? heading))
        {
            absent.Add(column);
        }

        return heading;
    }
}

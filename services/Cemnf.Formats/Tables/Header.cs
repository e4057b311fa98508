using Cemnf.Planning.Validation;

namespace Cemnf.Formats.Tables;

/// <summary>A named column of a sheet.</summary>
/// <param name="Position">From 0.</param>
/// <param name="Text">As it is written.</param>
/// <param name="Known">The column that it stands for, if any.</param>
internal sealed record Heading(int Position, string Text, Column? Known)
{
    public string Unit { get; init; } = Names.Unit(Text);

    public string Label => $"column {(Text.Length == 0 ? Names.Letters(Position) : Wording.Name(Text))}";
}

/// <summary>Tells the header from the titles above it and the data below: it is the first row with the most known names.</summary>
/// <param name="columns">Those of the table.</param>
/// <param name="profiles">For the periods: the names of the profiles that are referred to.</param>
internal sealed class Header(IReadOnlyList<Column> columns, IReadOnlyCollection<string>? profiles)
{
    /// <summary>How many rows that are not empty are searched.</summary>
    public const int Reach = 50;

    /// <summary>What data frames and people call a first column of ids.</summary>
    private static readonly string[] IdWords =
        ["name", "index", "unnamed0", "timestamp", "time", "date", "datetime", "snapshot", "period", "timestep", "hour"];

    private readonly Dictionary<string, Column> byKey = columns.ToDictionary(column => Names.Key(column.Name));
    private readonly HashSet<string> profileKeys = [.. (profiles ?? []).Select(Names.Key).Where(key => key.Length > 0)];

    public int Score(SheetRow row) => columns.Count == 0 ? 0
        : row.Cells.Select(each => Read(each.Column, each.Cell))
            .Select(heading => heading.Known?.Name ?? (IsProfile(heading) ? $"profile {heading.Text}" : IsId(heading) ? "id" : null))
            .OfType<string>().Distinct().Count();

    /// <param name="row">The header.</param>
    /// <param name="below">The first rows of data.</param>
    public List<Heading> Read(SheetRow row, IEnumerable<SheetRow> below)
    {
        List<Heading> headings = [.. row.Cells.Select(each => Read(each.Column, each.Cell))];

        // Beside demand, demand_mw is a column of the user's own.
        static bool IsExact(Heading heading) => heading.Known is { } known && Names.Key(heading.Text) == Names.Key(known.Name);
        HashSet<Column?> exact = [.. headings.Where(IsExact).Select(heading => heading.Known)];
        headings = headings.ConvertAll(each => !IsExact(each) && exact.Contains(each.Known) ? each with { Known = null } : each);
        if (byKey.GetValueOrDefault("id") is not { } id || headings.Exists(heading => heading.Known == id) || Score(row) == 0)
        {
            return headings;
        }

        Heading first = headings[0];
        return first.Position > 0 && below.Any(each => each.Cells[0].Column < first.Position)
            ? [new Heading(first.Position - 1, "", id), .. headings]
            : first.Known is null && !IsProfile(first) && (IsId(first) || profiles is not null)
                ? [first with { Known = id }, .. headings[1..]]
                : headings;
    }

    /// <summary>A question that offers the known column nearest to a heading, among those that the sheet lacks.</summary>
    public string Suggest(Heading heading, IReadOnlyList<Heading> all) => Spelling.Suggestion(
        heading.Text.Split('(', '[')[0].Trim(), columns.Except(all.Select(each => each.Known)).Select(column => column!.Name));

    private static bool IsId(Heading heading) => IdWords.Contains(Names.Key(heading.Text));

    private bool IsProfile(Heading heading) => profileKeys.Contains(Names.Key(heading.Text))
        || (profileKeys.Count > 0 && Names.WithoutUnit(heading.Text) is var (name, _) && profileKeys.Contains(Names.Key(name)));

    private Heading Read(int position, Cell cell)
    {
        var heading = new Heading(position, cell.Text, cell.Kind == CellKind.Text ? byKey.GetValueOrDefault(Names.Key(cell.Text)) : null);
        return heading.Known is null && columns.Count > 0 && !IsProfile(heading) && Names.WithoutUnit(cell.Text) is var (name, unit)
            && byKey.GetValueOrDefault(Names.Key(name)) is { Kind: ColumnKind.Number or ColumnKind.Bound or ColumnKind.Share } known
                ? heading with { Known = known, Unit = unit }
                : heading;
    }
}

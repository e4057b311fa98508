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
internal sealed class Header(IReadOnlyList<Column> columns)
{
    /// <summary>How many rows that are not empty are searched.</summary>
    public const int Reach = 50;

    private readonly Dictionary<string, Column> byKey = columns.ToDictionary(column => Names.Key(column.Name));

    public int Score(SheetRow row) => row.Cells.Select(each => Known(each.Cell)).OfType<Column>().Distinct().Count();

    public List<Heading> Read(SheetRow row) => [.. row.Cells.Select(each => new Heading(each.Column, each.Cell.Text, Known(each.Cell)))];

    /// <summary>A question that offers the known column nearest to a heading, among those that the sheet lacks.</summary>
    public string Suggest(Heading heading, IReadOnlyList<Heading> all) => Spelling.Suggestion(
        heading.Text.Split('(', '[')[0].Trim(), columns.Except(all.Select(each => each.Known)).Select(column => column!.Name));

    private Column? Known(Cell cell) => cell.Kind == CellKind.Text ? byKey.GetValueOrDefault(Names.Key(cell.Text)) : null;
}

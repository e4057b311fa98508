using Cemnf.Planning.Validation;

namespace Cemnf.Formats.Tables;

/// <summary>The sheet and row that each element of one list came from.</summary>
/// <param name="columnOf">The name of the column that holds a field, which is given by its JSON path.</param>
internal sealed class RowPlaces(Func<string?, string?> columnOf)
{
    private readonly List<(int First, string Place, List<Heading> Headings)> sheets = [];
    private readonly List<int> rows = [];

    /// <summary>Notes that the next element is the reader's present row.</summary>
    public void Add(TableReader reader)
    {
        if (sheets.Count == 0 || sheets[^1].Headings != reader.Headings)
        {
            sheets.Add((rows.Count, reader.Place, reader.Headings));
        }

        rows.Add(reader.Row);
    }

    /// <summary>The sheet and row of an element.</summary>
    public string Of(int element) => $"{sheets.FindLast(sheet => sheet.First <= element).Place}, row {rows[element]}";

    public Mistake Place(Mistake mistake)
    {
        int element = mistake.Row!.Value;
        List<Heading> headings = sheets.FindLast(sheet => sheet.First <= element).Headings;
        string? column = columnOf(mistake.Field);
        string label = headings.Find(heading => column is not null && heading.Known?.Name == column)?.Label ?? $"column {column}";
        return mistake with
        {
            Place = $"{Of(element)}{(column is null ? "" : $", {label}")}",
            InTable = true,
            Message = mistake.OtherRow is >= 0 and int other
                ? mistake.Message.Replace($"{mistake.Table}[{other}]", $"row {rows[other]}", StringComparison.Ordinal)
                : mistake.Message,
        };
    }
}

using Cemnf.Planning.Reporting;
using Cemnf.V1;

namespace Cemnf.Formats.Tables;

/// <summary>
/// Says of each column of a plan whether it holds rates or sums, and in which unit. Scripts rely on the columns' own names.
/// </summary>
internal static class Legend
{
    public const string Name = "columns";

    /// <summary>The tables with a note on each heading that needs one, and a table of those notes.</summary>
    public static List<Table> Beside(List<Table> tables, Scenario scenario)
    {
        var captions = new Captions(scenario);
        static bool IsByElement(Table table) => table.Name.EndsWith("_by_period", StringComparison.Ordinal);
        static bool NeedsNote(Column column) =>
            column.Quantity != Quantity.None || column.Kind != ColumnKind.Name && column.Meaning.Length > 0;
        List<Cell[]> rows =
        [
            .. from table in tables
            from column in table.Columns.Where(NeedsNote).Take(IsByElement(table) ? 1 : int.MaxValue)
            select (Cell[])[table.Name, IsByElement(table) ? "(each)" : column.Name, Captions.Kind(column.Quantity),
                captions.Unit(column.Quantity), column.Meaning],
        ];
        Column Noted(Table table, Column column) => column with
        {
            Meaning = NeedsNote(column) && !IsByElement(table) ? captions.Heading(column.Meaning, column.Quantity).Trim() : "",
            Default = "",
        };

        return
        [
            .. tables.Select(table => table with { Columns = [.. table.Columns.Select(column => Noted(table, column))] }),
            .. rows.Count == 0 ? []
                : (Table[])[new(Name, [new("table"), new("column"), new("kind"), new("unit"), new("meaning")], rows) { IsResult = true }],
        ];
    }
}

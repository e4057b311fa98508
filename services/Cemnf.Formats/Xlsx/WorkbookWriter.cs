using System.Drawing;
using Cemnf.Formats.Tables;
using Cemnf.Planning.Validation;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;
using Cell = Cemnf.Formats.Tables.Cell;

namespace Cemnf.Formats.Xlsx;

/// <summary>Streams tables into a formatted workbook. A table that is too long for one sheet goes on in the next.</summary>
internal sealed class WorkbookWriter(Spreadsheet book, int mostRows)
{
    // Excel's limits.
    public const int MostColumns = 1 << 14;
    private const int MostRows = 1 << 20;
    private const int LongestText = 32_767;

    /// <summary>How many rows decide the widths of the columns.</summary>
    private const int MeasuredRows = 200;
    private const int WidestColumn = 100;

    /// <summary>The "text" format, under which Excel neither runs what is typed nor drops the zeros of 007.</summary>
    private static readonly Style Text = new() { Format = NumberFormat.Standard(StandardNumberFormat.Text) };

    private readonly StyleId text = book.AddStyle(Text);
    private readonly StyleId amount = book.AddStyle(new Style { Format = NumberFormat.Custom("#,##0.00") });
    private readonly StyleId[] headings =
        [book.AddStyle(Heading(HorizontalAlignment.Left)), book.AddStyle(Heading(HorizontalAlignment.Right))];

    /// <exception cref="InputException">A table has too many columns, or a text is too long, for a workbook.</exception>
    public static void Write(IEnumerable<Table> tables, Stream stream, int mostRows = MostRows) =>
        WriteAsync(tables, stream, mostRows).GetAwaiter().GetResult();

    private static async Task WriteAsync(IEnumerable<Table> tables, Stream stream, int mostRows)
    {
        var options = new SpreadCheetahOptions { PreserveStringWhitespace = true, WriteCellReferenceAttributes = true };
        await using Spreadsheet book = await Spreadsheet.CreateNewAsync(stream, options).ConfigureAwait(false);
        var writer = new WorkbookWriter(book, mostRows);
        foreach (Table table in tables)
        {
            await writer.WriteAsync(table).ConfigureAwait(false);
        }

        await book.FinishAsync().ConfigureAwait(false);
    }

    private static Style Heading(HorizontalAlignment alignment) => new()
    {
        Font = { Bold = true, Color = Color.White },
        Fill = { Color = Color.FromArgb(0x1F, 0x4E, 0x79) },
        Alignment = { Horizontal = alignment },
    };

    private static bool IsText(Column column) => column.Kind is ColumnKind.Name or ColumnKind.List;

    private static WorksheetOptions Layout(Table table)
    {
        var layout = new WorksheetOptions { FrozenRows = 1 };
        List<Cell[]> sample = [.. table.Rows.Take(MeasuredRows)];
        foreach ((int position, Column column) in table.Columns.Index())
        {
            int Length(Cell cell) => cell.Kind != CellKind.Number ? cell.Text.Length : $"{cell.Number:N2}".Length;
            int widest = sample.Select(row => Length(row[position])).Append(column.Name.Length).Append(8).Max();
            layout.Column(position + 1).Width = Math.Min(widest + 3, WidestColumn);
            layout.Column(position + 1).DefaultStyle = IsText(column) && !table.IsResult ? Text : null;
        }

        return layout;
    }

    private static string Stored(string value, Table table) => CellText.GuardSpaces(value) is { Length: <= LongestText } guarded
        ? SheetXml.Escape(guarded)
        : throw new InputException($"{Wording.Quote(value)} in the table {table.Name} is longer than the {LongestText:N0} characters "
            + "that a workbook's cell can hold. Write CSV or JSON.");

    private async Task WriteAsync(Table table)
    {
        if (table.Columns.Count > MostColumns)
        {
            throw new InputException(
                $"the table {table.Name} has {table.Columns.Count:N0} columns, and a sheet holds {MostColumns:N0}. Write CSV or JSON.");
        }

        WorksheetOptions layout = Layout(table);
        await StartAsync(table.Name, table, layout).ConfigureAwait(false);
        var cells = new StyledCell[table.Columns.Count];
        int part = 1;
        foreach (Cell[] row in table.Rows)
        {
            if (book.NextRowNumber > mostRows)
            {
                await StartAsync(TableSet.Continuation(table.Name, ++part), table, layout).ConfigureAwait(false);
            }

            for (int column = 0; column < cells.Length; column++)
            {
                cells[column] = Styled(row[column], table);
            }

            await book.AddRowAsync(cells).ConfigureAwait(false);
        }
    }

    private async Task StartAsync(string name, Table table, WorksheetOptions layout)
    {
        await book.StartWorksheetAsync(name, layout).ConfigureAwait(false);
        StyledCell[] header =
            [.. table.Columns.Select(column => new StyledCell(Stored(column.Name, table), headings[IsText(column) ? 0 : 1]))];
        await book.AddRowAsync(header).ConfigureAwait(false);
        foreach ((int position, Column column) in table.Columns.Index().Where(each => each.Item.Meaning.Length > 0))
        {
            book.AddNote(
                $"{Names.Letters(position)}1", $"{column.Meaning}.{(column.Default is "" ? "" : $"\nIf empty: {column.Default}.")}");
        }
    }

    private StyledCell Styled(Cell cell, Table table) => cell.Kind switch
    {
        CellKind.Empty => new StyledCell((string?)null, null),
        CellKind.Text => new StyledCell(Stored(cell.Text, table), text),
        CellKind.Flag => new StyledCell(cell.Flag, null),
        _ when !double.IsFinite(cell.Number) => new StyledCell(cell.Text, null),

        // Two decimals would show a small number as nothing.
        _ => new StyledCell(cell.Number, table.IsResult && Math.Abs(cell.Number) is 0 or >= 0.1 ? amount : null),
    };
}

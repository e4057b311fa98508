using System.Text;
using Cemnf.Formats.Tables;
using Cemnf.Planning.Validation;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace Cemnf.Formats.Xlsx;

/// <summary>Opens an .xls workbook, as Excel saved them until 2003, as a set of tables.</summary>
internal static class OldWorkbook
{
    public static bool Recognises(ByteSource source) => source.Head() is [0xD0, 0xCF, 0x11, 0xE0];

    public static T Read<T>(ByteSource source, string place, Func<TableSet, T> read)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using Stream stream = source.Seekable().Open();
        using IExcelDataReader book = Guarded(() => ExcelReaderFactory.CreateBinaryReader(stream));
        List<Sheet> sheets = [];
        for (bool more = book.ResultsCount > 0; more; more = Guarded(book.NextResult))
        {
            sheets.Add(new OldSheet(book.Name, $"{place}, sheet {Wording.Name(book.Name)}", book, sheets.Count));
        }

        return read(new TableSet(sheets, "sheet"));
    }

    /// <summary>The library meets damage with exceptions of many kinds.</summary>
    private static T Guarded<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception failure) when (failure is not InputException)
        {
            throw new InputException(failure is InvalidPasswordException
                ? "the workbook has a password. Save it with none."
                : "the workbook is damaged, or has a password. Open it in a spreadsheet, and save it again as .xlsx with none.");
        }
    }

    /// <summary>All sheets share the workbook's one cursor, so each is read whole. It has 65,536 rows at most.</summary>
    private sealed class OldSheet(string name, string place, IExcelDataReader book, int position) : Sheet(name, place)
    {
        public override IEnumerable<SheetRow> Rows(Func<SheetRow, int> score, List<string> warnings) => Guarded(() =>
        {
            book.Reset();
            for (int passed = 0; passed < position; passed++)
            {
                book.NextResult();
            }

            Merges = [.. (book.MergeCells ?? [])
                .Select(each => new Tables.CellRange(each.FromRow + 1, each.FromColumn, each.ToRow + 1, each.ToColumn))];
            List<SheetRow> rows = [];
            for (int number = 1; book.Read(); number++)
            {
                rows.Add(new SheetRow(
                    number, [.. Enumerable.Range(0, book.FieldCount).Select(column => (column, At(column)))
                        .Where(each => !each.Item2.IsEmpty)]));
            }

            return rows.FindAll(row => row.Cells.Count > 0);
        });

        private Cell At(int column) => book.GetValue(column) switch
        {
            string text => CellText.Restore(text),
            bool flag => flag,
            DateTime time => CellDecoder.Date(time.AddMilliseconds(500)),
            TimeSpan span => CellDecoder.Number(span.TotalDays, (CellKind.Date, null), epoch: 0),
            null => book.GetCellError(column) is { } error ? Cell.Fault($"the error #{error}; expected a value") : default,
            var number => CellDecoder.Number(
                Convert.ToDouble(number, System.Globalization.CultureInfo.InvariantCulture),
                CellDecoder.Look(0, book.GetNumberFormatString(column)),
                epoch: 0),
        };
    }
}

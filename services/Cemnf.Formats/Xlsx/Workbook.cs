using System.Xml;
using Cemnf.Formats.Tables;
using Cemnf.Planning.Validation;
using DocumentFormat.OpenXml.Packaging;

namespace Cemnf.Formats.Xlsx;

/// <summary>Opens an .xlsx workbook as a set of tables. Sheets and shared strings are streamed, so no cell becomes an object.</summary>
internal static class Workbook
{
    /// <summary>The parts that are loaded whole, such as the styles, may not be larger.</summary>
    private const long LargestLoadedPart = 1 << 26;

    public static T Read<T>(ByteSource source, List<ByteSource> entries, string place, Func<TableSet, T> read)
    {
        try
        {
            using Stream stream = source.Open();
            using var document = SpreadsheetDocument.Open(stream, false, new OpenSettings { MaxCharactersInPart = LargestLoadedPart });
            WorkbookPart book = document.WorkbookPart ?? throw new InputException("it is an Office file, but not a workbook.");
            ByteSource Bytes(OpenXmlPart part) =>
                entries.First(entry => $"/{entry.Name}".Equals(part.Uri.OriginalString, StringComparison.OrdinalIgnoreCase));

            var cells = new CellDecoder(book, book.SharedStringTablePart is { } strings ? SheetXml.SharedStrings(Bytes(strings)) : []);
            List<Sheet> sheets = [];
            foreach (var sheet in book.Workbook?.Sheets?.Elements<DocumentFormat.OpenXml.Spreadsheet.Sheet>() ?? [])
            {
                if (book.GetPartById(sheet.Id?.Value ?? "") is WorksheetPart part && sheet.Name?.Value is { } name)
                {
                    sheets.Add(new Worksheet(name, $"{place}, sheet {Wording.Name(name)}", Bytes(part), cells)
                    {
                        Totals = [.. part.TableDefinitionParts.Select(each => each.Table).Where(table => table?.TotalsRowCount?.Value > 0)
                            .Select(table => Worksheet.Range(table!.Reference?.Value ?? ""))],
                    });
                }
            }

            return read(new TableSet(sheets, "sheet"));
        }
        catch (Exception failure) when (failure is XmlException or OpenXmlPackageException or FormatException or OverflowException
            or ArgumentException or InvalidOperationException)
        {
            throw new InputException($"the workbook is damaged. Open it in a spreadsheet, and save it again as .xlsx. {failure.Message}");
        }
    }
}

using System.Buffers;
using System.Text;
using Cemnf.Formats.Tables;

namespace Cemnf.Formats.Csv;

/// <summary>Writes tables as comma-separated UTF-8, with decimal points and every digit.</summary>
internal static class CsvWriter
{
    /// <summary>More than CSV asks for: a spreadsheet may split at semicolons and tabs too, and find a formula in a name.</summary>
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t|\"\r\n");

    public static void Write(Table table, Stream stream)
    {
        // Excel needs a byte-order mark to see UTF-8, and some scripts trip over one. So only a file that needs it gets it.
        IEnumerable<string> texts = table.Texts ?? table.Rows.SelectMany(row => row).Select(cell => cell.Shown ?? "");
        bool ascii = table.IsVerbatim || texts.Concat(table.Columns.Select(column => column.Name)).All(each => Ascii.IsValid(each));
        using var text = new StreamWriter(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: !ascii), 1 << 16, leaveOpen: true);
        foreach (Cell[] row in table.Rows.Prepend([.. table.Columns.Select(column => (Cell)column.Name)]))
        {
            for (int column = 0; column < row.Length; column++)
            {
                text.Write(row[column].Kind == CellKind.Text ? Field(row[column].Text, table.IsVerbatim) : row[column].Text);
                text.Write(column + 1 < row.Length ? ',' : '\n');
            }
        }
    }

    public static FolderFile FileOf(Table table) => new($"{table.Name}.csv", stream => Write(table, stream));

    private static string Field(string text, bool isVerbatim) =>
        (isVerbatim ? text : CellText.Guard(text)) is var guarded && guarded.AsSpan().ContainsAny(NeedQuotes)
            ? $"\"{guarded.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : guarded;
}

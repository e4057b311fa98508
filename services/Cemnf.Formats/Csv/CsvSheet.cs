using System.Text;
using Cemnf.Formats.Tables;
using Cemnf.Formats.Text;
using Cemnf.Planning.Validation;
using nietras.SeparatedValues;

namespace Cemnf.Formats.Csv;

/// <summary>A text file of separated values. Its separator is the one that a sep= line names, or else that gives the best header.</summary>
internal sealed class CsvSheet(ByteSource source, string place, ReadOptions options)
    : Sheet(Path.GetFileNameWithoutExtension(source.Name), place)
{
    /// <summary>How many characters are tried with each separator.</summary>
    private const int SniffLength = 1 << 16;

    private static readonly char[] Separators = [',', ';', '\t', '|'];

    public static bool IsCsv(string name) => Extension(name) is ".csv" or ".tsv";

    /// <summary>Excel saves "Unicode text" as .txt.</summary>
    public static bool IsTable(string name) => IsCsv(name) || Extension(name) == ".txt";

    public override IEnumerable<SheetRow> Rows(Func<SheetRow, int> score, List<string> warnings)
    {
        ByteSource decoded = CodePages.Decode(source, Place, options, warnings);
        string head = Head(decoded);
        string first = head[..(head.AsSpan().IndexOfAny('\r', '\n') is >= 0 and int end ? end : head.Length)].Trim('"');
        bool declared = first.Length > 4 && first.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && Separators.Contains(first[4]);
        Separator = declared ? first[4] : Separators.MaxBy(separator => Fit(head, separator, score));

        // Excel neither shows nor counts the sep= line.
        using var text = new StreamReader(TextStream.Open(decoded), Encoding.UTF8, detectEncodingFromByteOrderMarks: false);
        _ = declared ? text.ReadLine() : null;
        foreach (SheetRow row in Parse(text, Separator.Value, strict: true))
        {
            yield return row;
        }
    }

    private static string Extension(string name) =>
        Path.GetExtension(name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? name[..^3] : name).ToLowerInvariant();

    private static string Head(ByteSource decoded)
    {
        using var text = new StreamReader(TextStream.Open(decoded), Encoding.UTF8, detectEncodingFromByteOrderMarks: false);
        char[] head = new char[SniffLength];
        return new string(head, 0, text.ReadBlock(head));
    }

    /// <summary>The text of a field, or null if its quotes have swallowed other fields or rows.</summary>
    private static string? Unquote(ReadOnlySpan<char> field, char separator)
    {
        if (!field.Contains('"'))
        {
            return field.ToString();
        }

        // Some programs write ="007" to keep a spreadsheet from dropping the zeros.
        ReadOnlySpan<char> quoted = field.Trim() is ['=', '"', .., '"'] formula ? formula[1..] : field.Trim();
        if (quoted is ['"', .. var inner, '"'] && inner.Count('"') == 2 * inner.Count("\"\""))
        {
            return inner.ToString().Replace("\"\"", "\"", StringComparison.Ordinal);
        }

        return field.ContainsAny(separator, '\r', '\n') || field.Count('"') % 2 == 1 ? null : field.ToString();
    }

    private (int Known, int Cells) Fit(string head, char separator, Func<SheetRow, int> score) =>
        Parse(new StringReader(head), separator, strict: false).Take(Header.Reach).Select((row, index) =>
            (score(row), index == 0 ? row.Width ?? 0 : 0)).DefaultIfEmpty().Max();

    private IEnumerable<SheetRow> Parse(TextReader text, char separator, bool strict)
    {
        SepReaderOptions settings = Sep.New(separator).Reader(each => each with { HasHeader = false, DisableColCountCheck = true });
        int number = 0;
        using SepReader reader = Bounded(() => settings.From(text), number);
        for (Func<bool> next = reader.MoveNext; Bounded(next, number);)
        {
            // A table that was copied from Markdown may still have its fence.
            if (Cells(reader.Current, ++number, separator, strict) is { Cells: not ([] or [(0, { Text: "```" })]) } row)
            {
                yield return row;
            }
        }
    }

    private SheetRow Cells(SepReader.Row fields, int number, char separator, bool strict)
    {
        var row = new SheetRow(number, new(Math.Min(fields.ColCount, 16)), fields.ColCount);
        for (int column = 0; column < fields.ColCount; column++)
        {
            ReadOnlySpan<char> field = fields[column].Span;
            string? text = Unquote(field, separator);
            if (text is null && strict)
            {
                throw Refusal($"row {number}, column {Names.Letters(column)}", $"found {Wording.Quote(field.ToString())}, with a quote "
                    + "that is not closed. Put a value that has quotes in quotes, and write each of its own twice.");
            }

            if (CellText.Restore(text ?? "") is { Length: > 0 } value)
            {
                row.Cells.Add((column, value));
            }
        }

        return row;
    }

    private T Bounded<T>(Func<T> read, int rowsRead)
    {
        try
        {
            return read();
        }
        catch (NotSupportedException)
        {
            throw Refusal($"row {rowsRead + 1}", "the row has over 16 million characters. Is a quote never closed?");
        }
    }

    private InputException Refusal(string where, string message) => new([new Mistake(message) { Place = $"{Place}, {where}" }]);
}

using System.Globalization;
using System.Xml;
using Cemnf.Formats.Tables;
using Cemnf.Formats.Text;

namespace Cemnf.Formats.Xlsx;

/// <summary>One sheet of a workbook. Hidden rows are read like any other.</summary>
internal sealed class Worksheet(string name, string place, ByteSource part, CellDecoder decoder) : Sheet(name, place)
{
    /// <summary>The rows that the workbook itself marks as the totals of a table.</summary>
    public List<CellRange> Totals { get; init; } = [];

    public static CellRange Range(string reference)
    {
        string[] corners = reference.Split(':');
        ((int left, int top), (int right, int bottom)) = (Position(corners[0]), Position(corners[^1]));
        return new CellRange(top, left, bottom, right);
    }

    public override IEnumerable<SheetRow> Rows(Func<SheetRow, int> score, List<string> warnings)
    {
        Merges = MentionsMerges() ? ReadMerges() : [];
        using XmlReader xml = SheetXml.Open(part);
        var row = new SheetRow(0, []);
        int column = -1;

        // Some libraries store 0 for every formula. By column, this has the row of the first, until one has another value.
        Dictionary<int, int>? unworked = decoder.AwaitsCalculation ? [] : null;
        while (xml.Read())
        {
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, "row"):
                    int number = xml.GetAttribute("r") is { } given ? int.Parse(given, CultureInfo.InvariantCulture) : row.Number + 1;
                    (row, column) = (new SheetRow(number, []), -1);
                    break;
                case (XmlNodeType.Element, "c"):
                    column = xml.GetAttribute("r") is { } reference ? Position(reference).Column : column + 1;
                    if (decoder.Read(xml, out bool hasFormula) is { IsEmpty: false } cell)
                    {
                        unworked = hasFormula && cell is not { Kind: not CellKind.Text, Number: 0 } ? null : unworked;
                        if (hasFormula)
                        {
                            unworked?.TryAdd(column, row.Number);
                        }

                        row.Cells.Add((column, cell));
                    }

                    break;
                case (XmlNodeType.EndElement, "row") when HasData(row, warnings):
                    yield return row;
                    break;
            }
        }

        foreach ((int position, int first) in unworked ?? [])
        {
            yield return Remark(first, position, $"a formula whose stored 0 only holds its place. {CellDecoder.Recalculate}");
        }
    }

    private static SheetRow Remark(int row, int column, string found) => new(row, [(column, Cell.Fault(found))]) { IsRemark = true };

    /// <summary>The column, from 0, and the row of a reference such as AB12.</summary>
    private static (int Column, int Row) Position(string reference)
    {
        int letters = reference.AsSpan().IndexOfAnyExceptInRange('A', 'Z');
        if (letters is < 1 or > 3)
        {
            throw new FormatException("A cell's reference is not valid.");
        }

        int column = 0;
        foreach (char letter in reference.AsSpan(0, letters))
        {
            column = (26 * column) + letter - 'A' + 1;
        }

        return (column - 1, int.Parse(reference.AsSpan(letters), CultureInfo.InvariantCulture));
    }

    /// <summary>Takes any totals out of a row first.</summary>
    private bool HasData(SheetRow row, List<string> warnings)
    {
        foreach (CellRange totals in Totals.Where(range => range.Bottom == row.Number))
        {
            row.Cells.RemoveAll(each => each.Column >= totals.Left && each.Column <= totals.Right);
            warnings.Add($"{Place}: row {row.Number} is its table's row of totals, and was skipped.");
        }

        return row.Cells.Count > 0;
    }

    /// <summary>Merged cells are listed after the rows. Looking for the word is far quicker than parsing those twice.</summary>
    private bool MentionsMerges()
    {
        ReadOnlySpan<byte> word = "mergeCell"u8;
        byte[] buffer = new byte[1 << 16];
        using Stream stream = TextStream.Open(part);
        for (int read; (read = stream.Read(buffer.AsSpan(word.Length))) > 0;)
        {
            if (buffer.AsSpan(0, word.Length + read).IndexOf(word) >= 0)
            {
                return true;
            }

            buffer.AsSpan(read, word.Length).CopyTo(buffer);
        }

        return false;
    }

    private List<CellRange> ReadMerges()
    {
        List<CellRange> merges = [];
        using XmlReader xml = SheetXml.Open(part);
        while (xml.Read())
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "mergeCell" } && xml.GetAttribute("ref") is { } reference)
            {
                merges.Add(Range(reference));
            }
        }

        return merges;
    }
}

using static Cemnf.Wording;

namespace Cemnf.Cli.Terminal;

/// <summary>Indented columns of plain text: names to the left, numbers to the right.</summary>
internal static class TextTable
{
    /// <summary>Writes rows whose cells are text or doubles. A column with any double in it is aligned to the right.</summary>
    public static void Write(TextWriter text, IReadOnlyList<object[]> rows)
    {
        string[][] cells = [.. rows.Select(row => Array.ConvertAll(row, cell => cell is double number ? Amount(number) : (string)cell))];
        var lines = new string[rows.Count];
        for (int column = 0; rows.Count > 0 && column < rows[0].Length; column++)
        {
            int width = cells.Max(row => row[column].Length);
            bool numeric = rows.Any(row => row[column] is double);
            for (int row = 0; row < rows.Count; row++)
            {
                lines[row] += "  " + (numeric ? cells[row][column].PadLeft(width) : cells[row][column].PadRight(width));
            }
        }

        Array.ForEach(lines, line => text.WriteLine(line.TrimEnd()));
    }
}

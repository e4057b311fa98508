using System.Text.RegularExpressions;

namespace Cemnf.Web.Scenarios;

/// <summary>
/// Cells as a spreadsheet copies them. That is not quite CSV: a quote inside a cell is left bare, and an empty line is a row.
/// </summary>
internal static partial class Clipboard
{
    [GeneratedRegex("""\G(?:"(?<quoted>(?:[^"]|"")*)"|(?<bare>[^\t\n]*))(?<end>\t|\n)""")]
    private static partial Regex CellPattern { get; }

    public static List<List<string>> Read(string text)
    {
        text = text.ReplaceLineEndings("\n");
        List<List<string>> rows = [[]];
        foreach (GroupCollection cell in CellPattern.Matches(text.EndsWith('\n') ? text : $"{text}\n").Select(match => match.Groups))
        {
            rows[^1].Add(
                cell["quoted"].Success ? cell["quoted"].Value.Replace("\"\"", "\"", StringComparison.Ordinal) : cell["bare"].Value);
            if (cell["end"].Value == "\n")
            {
                rows.Add([]);
            }
        }

        return rows[..^1];
    }
}

using System.Text.RegularExpressions;

namespace Cemnf.Web.Files;

internal static partial class Advice
{
    /// <summary>A reader's message without its advice for the command line. The page has buttons and links for the same.</summary>
    public static string Reworded(string message) => ForTerminal().Replace(message, "");

    [GeneratedRegex(@"(?<=\.) (?:(?!\. ).)*(?:--ignore-unsupported|--encoding|`cemnf template`)(?:(?!\. ).)*$"
        + @"|(?<=\.) Give --decimal point or .*$")]
    private static partial Regex ForTerminal();
}

using System.Text;
using System.Text.RegularExpressions;

namespace Cemnf.Formats.Tables;

/// <summary>The names of files, sheets and columns, which people write in many ways.</summary>
internal static partial class Names
{
    private const int LongestWithUnit = 80;

    private const string Units = "[kmgt]?(?:wh?|va)|[km]?(?:eur|usd|gbp|chf|€|£|[$])|pu|h|hrs?|a|yr?|year|km|[km]?t|tco2|kg|deg|rad|ohm";

    /// <summary>What "Min Output (MW)", "minOutput" and "min_output" have in common.</summary>
    public static string Key(string name) =>
        string.Concat(Bracketed().Replace(Plain(name), "").Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>What names that look the same have in common: composed accents, ordinary spaces, and nothing invisible.</summary>
    public static string Plain(string name) => Ascii.IsValid(name)
        ? name
        : ADRaffy.ENSNormalize.ENSNormalize.NF.NFC(Spaces().Replace(Invisible().Replace(name, ""), " ").Trim());

    /// <summary>Parts demand_mw, or cost EUR/MWh, into a name and a unit. Returns null if it does not end in one.</summary>
    public static (string Name, string Unit)? WithoutUnit(string name) =>
        name.Length < LongestWithUnit && EndsInUnit().Match(name) is { Success: true } match
            ? (match.Groups["name"].Value, match.Groups["percent"].Success ? "%" : match.Groups["unit"].Value)
            : null;

    /// <summary>The text in a name's brackets, or nothing.</summary>
    public static string Unit(string name) => Bracketed().Match(name).Groups["unit"].Value.Trim();

    /// <summary>The letters of a column, counted from 0, as a spreadsheet shows them.</summary>
    public static string Letters(int column) => (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));

    [GeneratedRegex(@"[(\[](?<unit>[^()\[\]]*)[)\]]")]
    private static partial Regex Bracketed();

    [GeneratedRegex(
        $"^(?<name>.+?)(?:[ _/-]+(?:in[ _])?|(?-i:(?<=[a-z])(?=[A-Z])))"
        + $"(?:(?<percent>%|pct|percent)|(?<unit>(?:{Units})(?:[ _/]+(?:per[ _])?(?:{Units})){{0,2}}))$",
        RegexOptions.IgnoreCase)]
    private static partial Regex EndsInUnit();

    [GeneratedRegex(@"[\u00AD\u200B\u200E\u200F\u2060\uFEFF]")]
    private static partial Regex Invisible();

    [GeneratedRegex(@"\p{Zs}")]
    private static partial Regex Spaces();
}

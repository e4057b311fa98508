using System.Globalization;
using System.Text;

namespace Cemnf;

/// <summary>How numbers, names and lists are written in messages.</summary>
internal static class Wording
{
    private const int LongestName = 80;
    private const int LongestList = 5;

    /// <summary>Twelve digits, which hides rounding dust, with no thousands separators.</summary>
    public static string Number(double value) => (value + 0).ToString("G12", CultureInfo.InvariantCulture).Replace('E', 'e');

    /// <summary>A number of the user's own, with every digit that it has.</summary>
    public static string Exact(double value) => (value + 0).ToString("R", CultureInfo.InvariantCulture).Replace('E', 'e');

    /// <summary>A number for people: thousands separated, with two decimals, or four digits where it is small.</summary>
    public static string Amount(double value) => Math.Abs(value) switch
    {
        0 => "0",
        >= 1e15 => Number(value),
        >= 10 => value.ToString(double.IsInteger(Math.Round(value, 2)) ? "N0" : "N2", CultureInfo.InvariantCulture),
        _ => value.ToString("G4", CultureInfo.InvariantCulture).Replace('E', 'e'),
    };

    /// <summary>Two amounts, with more digits where those are needed to show that they differ.</summary>
    public static (string One, string Other) Apart(double one, double other) =>
        Amount(one) != Amount(other) ? (Amount(one), Amount(other)) : (Number(one), Number(other));

    /// <summary>A share as a percentage of two digits, such as "0.0087%".</summary>
    public static string Percentage(double share) =>
        $"{double.Parse($"{100 * share:G2}", CultureInfo.InvariantCulture).ToString("0.############", CultureInfo.InvariantCulture)}%";

    /// <summary>A user's text, shortened and with unseen characters spelt out, so that none can drive a terminal or hide.</summary>
    public static string Name(string text)
    {
        var safe = new StringBuilder();
        foreach (Rune rune in text.EnumerateRunes())
        {
            if (safe.Length >= LongestName)
            {
                return safe.Append('…').ToString();
            }

            bool hidden = Rune.IsControl(rune)
                || rune.Value is 0xA0 or 0x200B or (>= 0x2028 and <= 0x202E) or (>= 0x2066 and <= 0x2069) or 0xFEFF;
            safe.Append(hidden ? $"\\u{rune.Value:x4}" : rune.ToString());
        }

        return safe.ToString();
    }

    public static string Quote(string text) => $"\"{Name(text)}\"";

    /// <summary>"1 node", "2,000 nodes".</summary>
    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>"a", "a and b", "a, b, c, d and 7 more".</summary>
    public static string List(IReadOnlyCollection<string> names)
    {
        List<string> shown = [.. names.Take(names.Count > LongestList ? LongestList - 1 : LongestList).Select(Name)];
        if (shown.Count < names.Count)
        {
            shown.Add($"{names.Count - shown.Count:N0} more");
        }

        return shown.Count < 2 ? string.Concat(shown) : $"{string.Join(", ", shown[..^1])} and {shown[^1]}";
    }

    /// <summary>"line a", "lines a and b".</summary>
    public static string List(string noun, IReadOnlyCollection<string> names) => $"{noun}{(names.Count == 1 ? "" : "s")} {List(names)}";

    /// <summary>"x", "x, and y", "x, y, and z". Null clauses are left out.</summary>
    public static string Clauses(params IEnumerable<string?> clauses)
    {
        List<string> kept = [.. clauses.OfType<string>()];
        return kept.Count < 2 ? string.Concat(kept) : $"{string.Join(", ", kept[..^1])}, and {kept[^1]}";
    }

    /// <summary>The start of a text, never cut inside a character.</summary>
    public static string Cut(string text, int characters) =>
        string.Concat(text.EnumerateRunes().Take(characters).Select(rune => rune.ToString()));
}

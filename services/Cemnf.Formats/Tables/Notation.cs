using System.Globalization;
using System.Text.RegularExpressions;

namespace Cemnf.Formats.Tables;

/// <summary>
/// How one table writes its numbers. Most speak for themselves: 2,5 and 1.234,5 have a decimal comma, and 0.125 a point. Only one
/// like 1.234 or 1,234 is in doubt. It is read as a decimal at first, and settled when the other numbers have been seen.
/// </summary>
internal sealed partial class Notation
{
    private Marks proven;
    private Marks doubted;
    private string? firstDoubt;
    private bool groupsThousands;
    private char? mark;
    private bool refusesDoubt;

    [Flags]
    private enum Marks
    {
        None = 0,
        Point = 1,
        Comma = 2,
    }

    /// <summary>What the reader should be told about how the doubts were settled.</summary>
    public string? Warning { get; private set; }

    /// <summary>Returns null for text that is no number. For one that cannot be settled, <paramref name="doubt"/> says why.</summary>
    public double? Parse(string text, out string? doubt)
    {
        doubt = null;
        int point = text.IndexOf('.', StringComparison.Ordinal);
        if ((point < 0 || point != text.Length - 4) && Plain(text) is double plain)
        {
            proven |= point < 0 ? Marks.None : Marks.Point;
            return plain;
        }

        text = text.Replace('−', '-');
        if (!InDoubt().IsMatch(text))
        {
            return Infinite(text) ?? Certain(text);
        }

        char used = text[^4];
        (doubted, firstDoubt) = (doubted | Of(used), firstDoubt ?? text);
        if (refusesDoubt)
        {
            doubt = $"which may be {Wording.Number(Plain(text.Replace(',', '.'))!.Value)} or {text.Remove(text.Length - 4, 1)}, since "
                + (proven == Marks.None ? "no other number shows the decimal mark" : "other numbers have both decimal marks")
                + ". Give --decimal point or --decimal comma";
            return null;
        }

        return Plain((mark ?? used) == used ? text.Replace(',', '.') : text.Remove(text.Length - 4, 1));
    }

    /// <summary>Settles the doubts once all tables are read, and returns whether this one must be read again.</summary>
    /// <param name="given">The user's choice of decimal mark.</param>
    /// <param name="separator">What parts this table's cells, if it is text.</param>
    /// <param name="alike">The notations of the tables that have the same separator.</param>
    public bool Settle(char? given, char? separator, IEnumerable<Notation> alike)
    {
        if (doubted == Marks.None)
        {
            return false;
        }

        // A comma-separated file with bare points is what every program writes, whatever the files beside it hold.
        Marks found = given is char choice ? Of(choice)
            : proven != Marks.None ? proven
            : separator == ',' && doubted == Marks.Point ? Marks.Point
            : alike.Aggregate(Marks.None, (all, other) => all | other.proven);
        if (found == Marks.None && doubted == Marks.Point && separator != ';')
        {
            Warning = $"{firstDoubt} was read with a decimal point. If points mark thousands, give --decimal comma.";
            return false;
        }

        refusesDoubt = found is not (Marks.Point or Marks.Comma);
        mark = found == Marks.Point ? '.' : ',';
        if (!refusesDoubt && doubted != found && given is null && !groupsThousands)
        {
            (string decimals, string thousands) = found == Marks.Point ? ("point", "1,234") : ("comma", "1.234");
            Warning = $"other numbers have a decimal {decimals}, so one like {thousands} was read as 1234.";
        }

        if (!refusesDoubt && doubted == found && given is null && alike.Any(other => (other.proven & ~found) != 0))
        {
            Warning = $"{firstDoubt} was read as a decimal, though another table has the other decimal mark. If it is not, give --decimal.";
        }

        return doubted != found || refusesDoubt;
    }

    private static Marks Of(char mark) => mark == '.' ? Marks.Point : Marks.Comma;

    private static double? Plain(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)
        && text[^1] != '\0'
            ? number
            : null;

    private static double? Infinite(string text) => text.Length > 10 ? null : text.TrimStart('+', '-').ToUpperInvariant()
        is "INF" or "INFINITY" or "∞" or "UNLIMITED" ? (text[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity) : null;

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}\z")]
    private static partial Regex InDoubt();

    /// <summary>Thousands in groups of three, or the Indian 12,34,567; then any decimals.</summary>
    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}(?:(?:,[0-9]{2})+(?=,))?(?<group>[.,'’\p{Zs}])[0-9]{3}"
        + @"(?:\k<group>[0-9]{3})*(?:(?!\k<group>)(?<mark>[.,])[0-9]*)?\z")]
    private static partial Regex Grouped();

    private double? Certain(string text)
    {
        if (Plain(text.Replace(',', '.')) is double simple)
        {
            proven |= text.Contains(',') ? Marks.Comma : text.Contains('.') ? Marks.Point : Marks.None;
            return simple;
        }

        if (Grouped().Match(text) is not { Success: true } match)
        {
            return null;
        }

        (string group, string decimals) = (match.Groups["group"].Value, match.Groups["mark"].Value);
        proven |= decimals.Length > 0 ? Of(decimals[0]) : group == "," ? Marks.Point : group == "." ? Marks.Comma : Marks.None;
        groupsThousands = true;
        return Plain(text.Replace(group, "", StringComparison.Ordinal).Replace(',', '.'));
    }
}

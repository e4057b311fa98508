namespace Cemnf.Web.Charts;

/// <summary>A Plotly figure. The script adds the theme.</summary>
internal sealed record Figure(IReadOnlyList<object> Data, object Layout)
{
    private const int LongestLabel = 28;

    /// <summary>
    /// A user's text for a label. Plotly reads tags and templates in labels, so their characters are written as entities.
    /// </summary>
    public static string Text(string text) => (text.Length > LongestLabel ? $"{Wording.Cut(text, LongestLabel - 1)}…" : text)
        .Replace("&", "&amp;", StringComparison.Ordinal).Replace("<", "&lt;", StringComparison.Ordinal)
        .Replace(">", "&gt;", StringComparison.Ordinal).Replace("%", "&#37;", StringComparison.Ordinal);

    /// <summary>"Price, €/MWh".</summary>
    public static string Caption(string name, string unit) => unit is "" ? name : $"{name}, {Text(unit)}";

    public static object Titled(string text) => new { text };
}

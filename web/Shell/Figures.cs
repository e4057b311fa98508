using Cemnf.Formats.Tables;
using Cemnf.Planning.Results;
using Cemnf.V1;

namespace Cemnf.Web.Shell;

/// <summary>Numbers and names for people.</summary>
internal static class Figures
{
    /// <summary>A headline number: 183,799 or 1.74 billion.</summary>
    public static string Short(double value) => Math.Abs(value) switch
    {
        >= 1e15 => $"{value:0.##e0}",
        >= 1e12 => $"{value / 1e12:0.00} trillion",
        >= 1e9 => $"{value / 1e9:0.00} billion",
        >= 1e6 => $"{value / 1e6:0.00} million",
        _ => Round(value),
    };

    /// <summary>A number in a table, with no decimals once it is in the thousands.</summary>
    public static string Round(double value) => double.IsInfinity(value) ? "unlimited"
        : Math.Abs(value) < 1e-9 ? "0"
        : Wording.Amount(Math.Abs(value) >= 1000 ? Math.Round(value) : value);

    public static string Signed(double value) => Round(value) == "0" ? "0" : $"{(value > 0 ? '+' : '−')}{Round(Math.Abs(value))}";

    /// <summary>A cell as a table on a page takes it.</summary>
    public static object? Plain(Cell cell) => cell.Kind switch
    {
        CellKind.Number => cell.Number,
        CellKind.Flag => cell.Flag ? "yes" : null,
        _ => cell.Shown,
    };

    /// <summary>What sort of thing is built: a line with its ends, and anything else by its commodity.</summary>
    public static string Kind(Addition addition) => addition.Element is Line ? $"line, {addition.Where("to", "and")}"
        : addition.Element.Commodity is "" ? addition.Element.Noun
        : addition.Element.Commodity;

    public static string Titled(string name) => name.Length > 0 ? name : "Untitled";

    /// <summary>A column's name as a heading: "min_output" becomes "Min output".</summary>
    public static string Heading(string name) => char.ToUpperInvariant(name[0]) + name[1..].Replace('_', ' ');
}

using System.Globalization;

namespace Cemnf.Formats.Tables;

/// <summary>Turns a cell into the kind of value that its column holds, or into a fault that says what was found and expected.</summary>
internal static class CellValues
{
    // Excel saves TRUE and FALSE to CSV in the language that it is set to.
    private static readonly string[] Yes = ["TRUE", "YES", "Y", "1", "1.0", "1,0", "WAHR", "VRAI", "VERDADERO", "VERO", "WAAR"];
    private static readonly string[] No = ["FALSE", "NO", "N", "0", "0.0", "0,0", "FALSCH", "FAUX", "FALSO", "ONWAAR"];

    public static Cell Convert(Cell cell, ColumnKind kind, Notation notation, bool inPercent) => (cell.Kind, kind) switch
    {
        (CellKind.Empty or CellKind.Fault, _) => cell,
        (_, ColumnKind.Name or ColumnKind.List) => cell.Text,
        (_, ColumnKind.Flag) => Yes.Contains(cell.Text, StringComparer.OrdinalIgnoreCase) ? true
            : No.Contains(cell.Text, StringComparer.OrdinalIgnoreCase) ? false
            : Mismatch(cell, "TRUE or FALSE, yes or no, or 1 or 0"),
        (CellKind.Percentage, _) => cell.Number,
        (CellKind.Number, _) => inPercent ? Hundredth(cell.Number) : cell.Number,
        (CellKind.Date, _) => Cell.Fault($"the date {cell.Text}; expected a number. A spreadsheet may have taken one for a date"),
        _ => Number(cell, kind, notation, inPercent),
    };

    private static Cell Number(Cell cell, ColumnKind kind, Notation notation, bool inPercent)
    {
        bool marked = kind == ColumnKind.Share && cell.Text is [_, .., '%'];
        return notation.Parse(marked ? cell.Text[..^1].TrimEnd() : cell.Text, out string? doubt) switch
        {
            double number when double.IsFinite(number) => marked || inPercent ? Hundredth(number) : number,
            double infinite => kind == ColumnKind.Bound ? infinite : Mismatch(cell, "a finite number"),
            null when doubt is not null => Cell.Fault($"{Wording.Quote(cell.Text)}, {doubt}"),
            null => Mismatch(cell, kind switch
            {
                ColumnKind.Bound => "a number such as 1234.5, or inf",
                ColumnKind.Share => "a number such as 0.3 or 30%",
                _ => "a number such as 1234.5",
            }),
        };
    }

    /// <summary>Moves the decimal point, since dividing would turn 0.7% into 0.006999999999999999.</summary>
    private static double Hundredth(double number) => number.ToString("R", CultureInfo.InvariantCulture) is var text && !text.Contains('E')
        ? double.Parse($"{text}E-2", CultureInfo.InvariantCulture)
        : number / 100;

    private static Cell Mismatch(Cell cell, string expected) => Cell.Fault($"{Wording.Quote(cell.Text)}; expected {expected}");
}

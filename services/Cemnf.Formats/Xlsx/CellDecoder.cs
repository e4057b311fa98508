using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;
using Cemnf.Formats.Tables;
using DocumentFormat.OpenXml.Packaging;
using Open = DocumentFormat.OpenXml.Spreadsheet;

namespace Cemnf.Formats.Xlsx;

/// <summary>Gives a cell its stored value. Only its number format tells a date, a percentage or 007 from a plain number.</summary>
internal sealed partial class CellDecoder
{
    public const string Recalculate = "Open the workbook in a spreadsheet, recalculate it and save it";

    /// <summary>The days from 1900 to 1904, where old Macintosh workbooks start to count.</summary>
    private const int LateEpoch = 1462;

    /// <summary>The number of the last day of the year 9999.</summary>
    private const int LastDay = 2_958_465;

    private static readonly SearchValues<char> DateLetters = SearchValues.Create("dmyhsDMYHS");

    private readonly List<string> strings;
    private readonly (CellKind Kind, string? Zeros)[] styles;
    private readonly int epoch;

    public CellDecoder(WorkbookPart book, List<string> strings)
    {
        Open.Stylesheet? sheet = book.WorkbookStylesPart?.Stylesheet;
        ILookup<uint, string?> codes = (sheet?.NumberingFormats?.Elements<Open.NumberingFormat>() ?? [])
            .ToLookup(format => format.NumberFormatId?.Value ?? 0, format => format.FormatCode?.Value);
        styles = [.. (sheet?.CellFormats?.Elements<Open.CellFormat>() ?? []).Select(style => style.NumberFormatId?.Value ?? 0)
            .Select(id => Look(id, codes[id].FirstOrDefault()))];
        (this.strings, epoch) = (strings, book.Workbook?.WorkbookProperties?.Date1904?.Value == true ? LateEpoch : 0);
        AwaitsCalculation = book.Workbook?.CalculationProperties?.FullCalculationOnLoad?.Value == true;
    }

    /// <summary>Whether the program that wrote the workbook asks for its formulas to be worked out when it is opened.</summary>
    public bool AwaitsCalculation { get; }

    /// <summary>Reads from the start of a cell's element to its end.</summary>
    public Cell Read(XmlReader xml, out bool hasFormula)
    {
        (string? type, string? style) = (xml.GetAttribute("t"), xml.GetAttribute("s"));
        (string? value, hasFormula) = SheetXml.Content(xml);
        if (value is null)
        {
            return hasFormula && type != "str"
                ? Cell.Fault($"a formula with no stored value. {Recalculate}")
                : default;
        }

        return type switch
        {
            "s" => CellText.Restore(strings[int.Parse(value, CultureInfo.InvariantCulture)]),
            "str" or "inlineStr" => CellText.Restore(value),
            "b" => value is "1" or "true",
            "e" => Cell.Fault($"the error {Wording.Name(value)}; expected a value"),
            "d" => Date(DateTime.Parse(value, CultureInfo.InvariantCulture, DateTimeStyles.RoundtripKind)),
            _ => Number(
                double.Parse(value, CultureInfo.InvariantCulture),
                styles.ElementAtOrDefault(style is null ? 0 : int.Parse(style, CultureInfo.InvariantCulture)),
                epoch),
        };
    }

    /// <summary>What a number format makes of a number, and the format itself if it pads with zeros.</summary>
    public static (CellKind, string?) Look(uint id, string? code) => (id, code is null ? null : Literals().Replace(code, "")) switch
    {
        (9 or 10, null) => (CellKind.Percentage, null),
        ((>= 14 and <= 22) or (>= 27 and <= 36) or (>= 45 and <= 47) or (>= 50 and <= 58), null) => (CellKind.Date, null),
        (_, { } bare) when bare.AsSpan().ContainsAny(DateLetters) => (CellKind.Date, null),
        (_, { } bare) when bare.Contains('%', StringComparison.Ordinal) => (CellKind.Percentage, null),
        _ => (CellKind.Number, code is ['0', '0', ..] && !code.AsSpan().ContainsAnyExcept('0') ? code : null),
    };

    public static Cell Date(DateTime time) => new(CellKind.Date, 0, time.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture));

    /// <summary>The parts of a number format that are shown as they stand, or name a colour or currency.</summary>
    [GeneratedRegex("""
        "[^"]*"|\[[^\[\]]*\]|[\\_*].
        """)]
    private static partial Regex Literals();

    public static Cell Number(double number, (CellKind, string?) look, int epoch) => look switch
    {
        _ when !double.IsFinite(number) => number.ToString(CultureInfo.InvariantCulture),
        (CellKind.Date, _) when number is >= 0 and < 1 => new Cell(
            CellKind.Date, 0, $"{TimeSpan.FromSeconds(Math.Round(number * TimeSpan.SecondsPerDay)):hh\\:mm\\:ss}"),
        (CellKind.Date, _) when number >= 0 && number + epoch < LastDay =>
            Date(DateTime.FromOADate(epoch).AddSeconds(Math.Round(number * TimeSpan.SecondsPerDay))),
        (CellKind.Percentage, _) => new Cell(CellKind.Percentage, number, null),
        (_, { } zeros) when double.IsInteger(number) => new Cell(
            CellKind.Number, number, number.ToString(zeros, CultureInfo.InvariantCulture)),
        _ => number,
    };
}

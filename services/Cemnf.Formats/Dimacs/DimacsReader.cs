using System.Buffers.Text;
using System.Globalization;
using System.Text;
using Cemnf.Formats.Text;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Formats.Dimacs;

/// <summary>
/// Reads a DIMACS min-cost flow: <c>p min NODES ARCS</c>, then <c>n ID SUPPLY</c> and <c>a FROM TO LOWER UPPER COST</c>.
/// An upper bound of −1 is unlimited, as is the one that our writer names in a comment. Decimals are accepted.
/// </summary>
internal sealed class DimacsReader(LineReader lines, SourceMap map, Limits limits)
{
    private static readonly byte[] UnlimitedMark = Encoding.ASCII.GetBytes($"{DimacsWriter.Unlimited} ");

    private readonly FlowNetwork network = new() { QuantityScale = 1, CostScale = 1 };
    private readonly DimacsDecimals decimals = new();
    private readonly MistakeList mistakes = new();
    private int[]? supplyLine;
    private (int Line, long Arcs) header;
    private long arcLines;
    private byte[] unlimited = [];

    public static Input Read(Stream stream, SourceMap map, Limits limits) =>
        new DimacsReader(new LineReader(stream, map), map, limits).Read();

    /// <summary>Takes the next word off a line. A comment may follow the last.</summary>
    private static ReadOnlySpan<byte> Word(ref ReadOnlySpan<byte> rest)
    {
        int start = 0;
        while (start < rest.Length && rest[start] <= ' ')
        {
            start++;
        }

        int end = start;
        while (end < rest.Length && rest[end] > ' ')
        {
            end++;
        }

        ReadOnlySpan<byte> word = rest[start..end];
        rest = rest[end..];
        return word;
    }

    private static bool IsComment(ReadOnlySpan<byte> word) => word is [] or [(byte)'c' or (byte)'C' or (byte)'#' or (byte)'%', ..];

    private static string Found(ReadOnlySpan<byte> word) =>
        word.IsEmpty ? "nothing" : Wording.Quote(Encoding.UTF8.GetString(word[..Math.Min(word.Length, 400)]));

    private Input Read()
    {
        while (lines.TryRead(out ReadOnlySpan<byte> rest))
        {
            if (supplyLine is null && rest.StartsWith(UnlimitedMark))
            {
                unlimited = rest[UnlimitedMark.Length..].Trim((byte)' ').ToArray();
            }

            ReadOnlySpan<byte> kind = Word(ref rest);
            if (!IsComment(kind))
            {
                ReadLine(kind, rest);
            }
        }

        if (supplyLine is null)
        {
            throw new InputException("there is no problem line; expected \"p min NODES ARCS\".");
        }

        if (arcLines != header.Arcs)
        {
            string hint = arcLines < header.Arcs ? " Is the file cut short?" : "";
            string message = $"the problem line promises {Wording.Count(header.Arcs, "arc")}, and the file has {arcLines:N0}.{hint}";
            mistakes.Add(new Mistake(message) { Place = map.At(header.Line) });
        }

        mistakes.ThrowIfAny();
        return new Input(network, map, decimals.Apply(network));
    }

    private void ReadLine(ReadOnlySpan<byte> kind, ReadOnlySpan<byte> rest)
    {
        long before = mistakes.Count;
        switch (kind.Length == 1 ? char.ToLowerInvariant((char)kind[0]) : '?')
        {
            case 'p' when supplyLine is null:
                ReadHeader(ref rest);
                break;
            case 'n' when supplyLine is not null:
                ReadSupply(ref rest, supplyLine);
                break;
            case 'a' when supplyLine is not null:
                ReadArc(ref rest);
                break;
            default:
                Fail(
                    null,
                    $"the line starts with {Found(kind)}; expected {(supplyLine is null ? "\"p min NODES ARCS\" first" : "n, a or c")}.");
                break;
        }

        if (mistakes.Count == before && Word(ref rest) is var extra && !IsComment(extra))
        {
            Fail(null, $"found {Found(extra)} after the last field.");
        }

        if (supplyLine is null)
        {
            mistakes.ThrowIfAny();
        }
    }

    private void ReadHeader(ref ReadOnlySpan<byte> rest)
    {
        ReadOnlySpan<byte> problem = Word(ref rest);
        if (!Ascii.EqualsIgnoreCase(problem, "min"u8))
        {
            Fail("problem", $"found {Found(problem)}; expected min, a minimum-cost flow.");
        }

        (long nodes, long arcs) = (Count(Word(ref rest), "nodes", limits.Nodes), Count(Word(ref rest), "arcs", limits.Elements));
        mistakes.ThrowIfAny();
        header = (lines.Number, arcs);
        supplyLine = new int[nodes];
        network.Nodes.Capacity = supplyLine.Length;
        for (int node = 0; node < supplyLine.Length; node++)
        {
            network.Nodes.Add(new FlowNode());
        }
    }

    private void ReadSupply(ref ReadOnlySpan<byte> rest, int[] lineOf)
    {
        (int? node, decimal? supply) = (Node(Word(ref rest), "node"), Number(Word(ref rest), "supply"));
        if (node is null || supply is null)
        {
            return;
        }

        if (lineOf[node.Value] != 0)
        {
            Fail("node", $"node {node + 1} already has a supply, on line {lineOf[node.Value]}.");
        }

        lineOf[node.Value] = lines.Number;
        network.Nodes[node.Value].Supply = decimals.Keep(DimacsField.Supply, node.Value, supply.Value);
    }

    private void ReadArc(ref ReadOnlySpan<byte> rest)
    {
        (int? from, int? to, decimal? lower) = (Node(Word(ref rest), "from"), Node(Word(ref rest), "to"), Number(Word(ref rest), "lower"));
        ReadOnlySpan<byte> bound = Word(ref rest);
        decimal? upper = Ascii.EqualsIgnoreCase(bound, "inf"u8) || Ascii.EqualsIgnoreCase(bound, "infinity"u8)
            || (unlimited.Length > 0 && bound.SequenceEqual(unlimited))
            ? -1
            : Number(bound, "upper");
        decimal? cost = Number(Word(ref rest), "cost");
        if (upper != -1 && upper < lower)
        {
            Fail("upper", $"the upper bound {upper} is below the lower bound {lower}; expected at least that, or -1 for unlimited.");
        }

        if (++arcLines > header.Arcs || mistakes.Count > 0)
        {
            return;
        }

        int row = network.Arcs.Count;
        var arc = new FlowArc
        {
            From = from!.Value,
            To = to!.Value,
            Lower = decimals.Keep(DimacsField.Lower, row, lower!.Value),
            Cost = decimals.Keep(DimacsField.Cost, row, cost!.Value),
        };
        if (upper != -1)
        {
            arc.Upper = decimals.Keep(DimacsField.Upper, row, upper!.Value);
        }

        network.Arcs.Add(arc);
    }

    private long Count(ReadOnlySpan<byte> word, string field, InputLimit limit)
    {
        bool parsed = UInt128.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out UInt128 count);
        if (parsed && count <= (ulong)Math.Min(limit.Value, Array.MaxLength))
        {
            return (long)count;
        }

        Fail(field, parsed ? $"{count:N0} {limit.Refusal}" : $"found {Found(word)}; expected a count.");
        return 0;
    }

    private int? Node(ReadOnlySpan<byte> word, string field)
    {
        if (Utf8Parser.TryParse(word, out int id, out int length) && length == word.Length && id >= 1 && id <= network.Nodes.Count)
        {
            return id - 1;
        }

        Fail(field, $"found {Found(word)}; expected a node from 1 to {network.Nodes.Count}.");
        return null;
    }

    private decimal? Number(ReadOnlySpan<byte> word, string field)
    {
        if (Utf8Parser.TryParse(word, out long whole, out int length) && length == word.Length)
        {
            return whole;
        }

        if (decimal.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number)
            && Math.Abs(number) <= long.MaxValue)
        {
            return number;
        }

        Fail(field, $"found {Found(word)}; expected a number such as 12 or 0.5, "
            + $"within ±9.2e18{(field == "upper" ? ", or -1 for unlimited" : "")}.");
        return null;
    }

    private void Fail(string? field, string message) => mistakes.Add(new Mistake(message, Field: field) { Place = map.At(lines.Number) });
}

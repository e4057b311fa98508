using System.Numerics;
using Cemnf.Checking.Networks;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Formats.Dimacs;

/// <summary>
/// Writes a flow network as DIMACS. A transformed scenario keeps its whole numbers, which is what other solvers read.
/// A raw network gets its own decimals back.
/// </summary>
internal static class DimacsWriter
{
    /// <summary>Starts the comment that says which upper bound stands for none.</summary>
    public const string Unlimited = "c unlimited";

    public static void Write(FlowNetwork network, Stream stream)
    {
        using var text = new StreamWriter(stream, bufferSize: 1 << 16, leaveOpen: true) { NewLine = "\n" };
        (int quantities, int costs) = (DecimalText.Exponent(network.QuantityScale), DecimalText.Exponent(network.CostScale));
        IList<FlowArc> arcs = network.Arcs;
        if (network.Form != Form.Unspecified)
        {
            text.WriteLine($"c Quantities are scaled by {DecimalText.Of(1, -quantities)} and costs by {DecimalText.Of(1, -costs)}.");
            text.WriteLine($"c Divide the optimum by {DecimalText.Of(1, -quantities - costs)} for the scenario's total cost.");
            (quantities, costs) = (0, 0);
            arcs = WithoutNegativeBounds(arcs);
        }

        string ample = Ample(network, arcs) is { } bound ? DecimalText.Of(bound, quantities) : "-1";
        if (ample != "-1")
        {
            text.WriteLine($"{Unlimited} {ample}");
        }

        text.WriteLine($"p min {network.Nodes.Count} {arcs.Count}");
        foreach ((int row, FlowNode node) in network.Nodes.Index())
        {
            if (node.Id.Length > 0)
            {
                text.WriteLine($"c node {row + 1} is {Wording.Name(node.Id)}");
            }

            if (node.Supply != 0)
            {
                text.WriteLine($"n {row + 1} {DecimalText.Of(node.Supply, quantities)}");
            }
        }

        foreach ((int row, FlowArc arc) in arcs.Index())
        {
            string upper = arc.HasUpper ? DecimalText.Of(arc.Upper, quantities) : ample;
            if (arc.HasUpper && upper == "-1")
            {
                throw new InputException(
                    [new Mistake("DIMACS cannot hold an upper bound of -1, which it reads as unlimited.", "arcs", row, "upper")]);
            }

            text.WriteLine(
                $"a {arc.From + 1} {arc.To + 1} {DecimalText.Of(arc.Lower, quantities)} {upper} {DecimalText.Of(arc.Cost, costs)}");
        }
    }

    /// <summary>GLPK takes none. The part of an arc's range below 0 becomes a further arc, the other way round.</summary>
    private static List<FlowArc> WithoutNegativeBounds(IList<FlowArc> arcs) =>
    [
        .. arcs.Select(
            arc => arc.Lower >= 0 ? arc : arc.Upper < 0 ? new FlowArc(arc) { Lower = 0, Upper = 0 } : new FlowArc(arc) { Lower = 0 }),
        .. arcs.Where(arc => arc.Lower < 0).Select(arc =>
            new FlowArc { From = arc.To, To = arc.From, Lower = Math.Max(-arc.Upper, 0), Upper = -arc.Lower, Cost = -arc.Cost }),
    ];

    /// <summary>
    /// A bound that some optimal flow stays below, and that no arc has as its own. Null if no arc needs one, or if a raw network may be
    /// unbounded, which any bound would hide.
    /// </summary>
    private static BigInteger? Ample(FlowNetwork network, IList<FlowArc> arcs)
    {
        bool gainsFreely = arcs.Any(arc => arc is { HasUpper: false, Cost: < 0 });
        if (arcs.All(arc => arc.HasUpper) || (gainsFreely && network.Form == Form.Unspecified))
        {
            return null;
        }

        IEnumerable<long> moved = network.Nodes.Select(node => node.Supply)
            .Concat(arcs.SelectMany(arc => (long[])[arc.Lower, arc.Lower, gainsFreely || arc.Cost < 0 ? arc.Upper : 0]));
        BigInteger ample = moved.Aggregate(BigInteger.One, (total, each) => total + BigInteger.Abs(each));
        for (HashSet<BigInteger> taken = [.. arcs.Select(arc => (BigInteger)arc.Upper)]; taken.Contains(ample);)
        {
            ample++;
        }

        return ample;
    }
}

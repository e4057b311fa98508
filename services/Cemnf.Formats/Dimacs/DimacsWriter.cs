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
    public static void Write(FlowNetwork network, Stream stream)
    {
        using var text = new StreamWriter(stream, bufferSize: 1 << 16, leaveOpen: true) { NewLine = "\n" };
        (int quantities, int costs) = (DecimalText.Exponent(network.QuantityScale), DecimalText.Exponent(network.CostScale));
        bool transformed = network.Form != Form.Unspecified;
        if (transformed)
        {
            text.WriteLine($"c Quantities are scaled by {DecimalText.Of(1, -quantities)} and costs by {DecimalText.Of(1, -costs)}.");
            text.WriteLine($"c Divide the optimum by {DecimalText.Of(1, -quantities - costs)} for the scenario's total cost.");
            (quantities, costs) = (0, 0);
        }

        text.WriteLine($"p min {network.Nodes.Count} {network.Arcs.Count}");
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

        // Other readers take -1 as unlimited only where it is below the lower bound. Elsewhere, no flow reaches this.
        BigInteger ample = network.Nodes.Select(node => (BigInteger)node.Supply).Concat(network.Arcs.Select(arc => (BigInteger)arc.Lower))
            .Aggregate(BigInteger.One, (total, each) => total + BigInteger.Abs(each));
        foreach ((int row, FlowArc arc) in network.Arcs.Index())
        {
            string upper = arc.HasUpper ? DecimalText.Of(arc.Upper, quantities) : transformed
                && arc.Lower < 0 ? DecimalText.Of(ample, 0) : "-1";
            if (arc.HasUpper && upper == "-1")
            {
                throw new InputException(
                    [new Mistake("DIMACS cannot hold an upper bound of -1, which it reads as unlimited.", "arcs", row, "upper")]);
            }

            text.WriteLine(
                $"a {arc.From + 1} {arc.To + 1} {DecimalText.Of(arc.Lower, quantities)} {upper} {DecimalText.Of(arc.Cost, costs)}");
        }
    }
}

using Cemnf.Checking.Networks;
using Cemnf.V1;

namespace Cemnf.Formats.Dot;

/// <summary>Writes a flow network for Graphviz, in the user's units. What can be built is dashed.</summary>
internal static class DotWriter
{
    public static void Write(FlowNetwork network, Stream stream)
    {
        using var text = new StreamWriter(stream, bufferSize: 1 << 16, leaveOpen: true) { NewLine = "\n" };
        string Quantity(long value) => DecimalText.Of(value, DecimalText.Exponent(network.QuantityScale));

        text.WriteLine("digraph network {");
        text.WriteLine("  rankdir=LR;");
        text.WriteLine("  node [shape=box, style=rounded];");
        foreach ((int row, FlowNode node) in network.Nodes.Index())
        {
            string supply = node.Supply == 0 ? "" : $"{(node.Supply > 0 ? "+" : "")}{Quantity(node.Supply)}";
            text.WriteLine($"  n{row} [label={Label(node.Id.Length > 0 ? node.Id : $"{row + 1}", supply)}];");
        }

        foreach (FlowArc arc in network.Arcs)
        {
            string bounds = arc.Lower == 0 && !arc.HasUpper ? "" : $"[{Quantity(arc.Lower)}, {(arc.HasUpper ? Quantity(arc.Upper) : "∞")}]";
            string cost = arc.Cost == 0 ? "" : $"at {DecimalText.Of(arc.Cost, DecimalText.Exponent(network.CostScale))}";
            string name = network.Form != Form.Compact ? "" : arc.Kind == ArcKind.Shortfall ? "shortfall" : arc.Element;
            string style = arc.Kind is ArcKind.GeneratorExpansion or ArcKind.LineExpansion ? ", style=dashed" : "";
            text.WriteLine($"  n{arc.From} -> n{arc.To} [label={Label(name, $"{bounds} {cost}".Trim())}{style}];");
        }

        text.WriteLine("}");
    }

    /// <summary>Graphviz reads backslash escapes and HTML entities even in a quoted label.</summary>
    private static string Label(params string[] lines) => "\"" + string.Join("\\n", lines.Where(line => line.Length > 0).Select(line =>
        Wording.Name(line).Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal)
            .Replace("&", "&amp;", StringComparison.Ordinal))) + "\"";
}

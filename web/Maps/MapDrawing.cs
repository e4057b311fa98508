namespace Cemnf.Web.Maps;

/// <summary>How a node or line stands out. A later one is drawn over an earlier. The script has the colours.</summary>
internal enum Mark
{
    Plain,
    Built,
    Congested,
    BuiltAndCongested,
    Cut,
}

/// <summary>A node or a store.</summary>
/// <param name="Kind">"node" or "store".</param>
/// <param name="Id">Its name.</param>
/// <param name="At">Where it is drawn.</param>
/// <param name="Size">What its area shows.</param>
/// <param name="Value">What its colour shows, if anything.</param>
/// <param name="Mark">How it stands out.</param>
/// <param name="Facts">For its tooltip, in the order of its kind's labels. NaN leaves one out.</param>
internal sealed record MapNode(string Kind, string Id, Spot At, double Size, double? Value, Mark Mark, double[] Facts);

/// <summary>A line or a converter.</summary>
/// <param name="Kind">"line" or "converter".</param>
/// <param name="Id">Its name.</param>
/// <param name="Ends">The positions of its nodes.</param>
/// <param name="Size">What its width shows. Where that is negative, its arrow points back.</param>
/// <param name="Directed">Whether it has an arrow.</param>
/// <param name="Mark">How it stands out.</param>
/// <param name="Facts">As for a node.</param>
internal sealed record MapLine(string Kind, string Id, (int From, int To) Ends, double Size, bool Directed, Mark Mark, double[] Facts);

/// <summary>What the map's script draws. Each node and line is an array, which is a third of the size of an object in JSON.</summary>
internal sealed class MapDrawing
{
    /// <summary>A canvas stays smooth with this many of each, and more could not be told apart.</summary>
    public const int MostNodes = 15_000;
    private const int MostLines = 25_000;

    /// <summary>Where there is too much, what is marked is kept first, and then what is largest.</summary>
    public MapDrawing(MapLayout layout, IReadOnlyList<MapNode> nodes, IReadOnlyList<MapLine> lines)
    {
        IEnumerable<MapLine> joined = lines.Where(line => line.Ends is ( >= 0, >= 0));
        IEnumerable<MapLine> kept = lines.Count <= MostLines
            ? joined
            : joined.OrderByDescending(line => (line.Mark, Math.Abs(line.Size))).Take(MostLines);
        IEnumerable<MapNode> shown = nodes.Count <= MostNodes ? nodes
            : nodes.OrderByDescending(node => (node.Mark, node.Size)).Take(MostNodes);
        Nodes = [.. shown.Select(node => (object?[])
            [node.Id, node.Kind == "store", node.At.Numbers, Short(node.Size), Short(node.Value), node.Mark, Short(node.Facts)])];
        Lines = [.. kept.OrderBy(line => (line.Kind, line.Mark)).Select(line => (object?[])
        [
            line.Id,
            line.Kind == "converter",
            layout.Nodes[line.Size < 0 ? line.Ends.To : line.Ends.From].Numbers,
            layout.Nodes[line.Size < 0 ? line.Ends.From : line.Ends.To].Numbers,
            Short(Math.Abs(line.Size)),
            line.Directed,
            line.Mark,
            Short(line.Facts),
        ])];
        Narrowing = layout.Narrowing;
        string leftOut = nodes.Count > MostNodes || lines.Count > MostLines
            ? $"The map leaves out {nodes.Count - Nodes.Count:N0} of {nodes.Count:N0} nodes and {lines.Count - Lines.Count:N0} of "
                + $"{lines.Count:N0} lines: the smallest, and unmarked ones first. The tables have them all."
            : "";
        Note = $"{layout.Note} {leftOut}".Trim();
    }

    public List<object?[]> Nodes { get; }

    public List<object?[]> Lines { get; }

    public string Note { get; }

    /// <summary>What degrees of longitude were multiplied by, if the network is on the globe.</summary>
    public double? Narrowing { get; }

    /// <summary>By kind: the labels of the facts.</summary>
    public required Dictionary<string, string[]> Facts { get; init; }

    /// <summary>By mark: what it means on a line, or null if it is not used.</summary>
    public required string?[] LineKeys { get; init; }

    /// <summary>Likewise on a node.</summary>
    public required string?[] NodeKeys { get; init; }

    /// <summary>What the nodes' colours show.</summary>
    public string? Scale { get; init; }

    /// <summary>Values of another map that the colours must span too, so that the two can be compared.</summary>
    public IEnumerable<float> Beside { get; init; } = [];

    private static object? Short(double? value) =>
        value is null or double.NaN ? null : double.IsFinite(value.Value) ? (float)Math.Clamp(value.Value, -1e38, 1e38) : "unlimited";

    private static object?[] Short(double[] values) => Array.ConvertAll(values, value => Short(value));
}

using System.Runtime.InteropServices;
using Cemnf.Flow.Edges;
using Cemnf.Flow.Relaxation;

namespace Cemnf.Flow.Distributed;

/// <summary>An edge that leaves a block, as that block knows it.</summary>
/// <param name="Edge">Its number in the block.</param>
/// <param name="Neighbour">The block at its other end.</param>
/// <param name="Slot">Its position in that block's list of border edges.</param>
internal readonly record struct BorderEdge(int Edge, int Neighbour, int Slot);

/// <summary>
/// One block's share of a graph: its own nodes, then a ghost of each outside node that they touch, then the hub; and the edges of
/// its own nodes. An edge between two blocks is in both.
/// </summary>
internal sealed class BlockLayout
{
    /// <summary>A dissection stops this far below the size of a block, to leave room for the separators.</summary>
    private const double LeafShare = 0.9;

    private const int Unassigned = -1;

    private readonly List<BorderEdge> border = [];

    /// <summary>By node of the block: the graph's node.</summary>
    public List<int> Nodes { get; } = [];

    public int OwnCount { get; private set; }

    /// <summary>By edge of the block: the graph's edge.</summary>
    public List<int> Edges { get; } = [];

    public int[] Neighbours => [.. border.Select(edge => edge.Neighbour).Distinct()];

    /// <summary>Cuts a graph into blocks of at most so many nodes, with few edges between them.</summary>
    public static List<BlockLayout> Cut(EdgeGraph graph, int size, SolveContext context)
    {
        (int[] blockOf, List<BlockLayout> blocks) = Assign(graph, size, context);
        for (int index = 0; index < graph.EdgeCount; index++)
        {
            (int from, int to) = (blockOf[graph.EdgeStore[index].From], blockOf[graph.EdgeStore[index].To]);
            if (to != from && to != Unassigned)
            {
                blocks[from].border.Add(new BorderEdge(blocks[from].Edges.Count, to, blocks[to].border.Count));
                blocks[to].border.Add(new BorderEdge(blocks[to].Edges.Count, from, blocks[from].border.Count - 1));
                blocks[to].Edges.Add(index);
            }

            blocks[from].Edges.Add(index);
        }

        foreach ((int number, BlockLayout block) in blocks.Index())
        {
            block.OwnCount = block.Nodes.Count;
            block.Nodes.AddRange(block.border.Select(each => graph.EdgeStore[block.Edges[each.Edge]])
                .Select(edge => blockOf[edge.From] == number ? edge.To : edge.From).Distinct());
            block.Nodes.Add(graph.Hub);
        }

        return blocks;
    }

    /// <summary>The block's part of the graph, for <see cref="BlockWorker"/>.</summary>
    /// <param name="graph">The whole.</param>
    /// <param name="localOf">Scratch memory, by node of the graph.</param>
    public byte[] Describe(EdgeGraph graph, int[] localOf)
    {
        long[] supply = new long[Nodes.Count];
        for (int local = 0; local < Nodes.Count; local++)
        {
            (localOf[Nodes[local]], supply[local]) = (local, local < OwnCount ? graph.Supply[Nodes[local]] : 0);
        }

        var edges = new Edge[Edges.Count];
        List<Segment> segments = [default, default];
        for (int local = 0; local < edges.Length; local++)
        {
            Edge edge = graph.EdgeStore[Edges[local]];
            edges[local] = edge with { From = localOf[edge.From], To = localOf[edge.To], FirstSegment = segments.Count };
            segments.AddRange(graph.SegmentsOf(edge));
            segments.Add(default);
        }

        return new WireWriter().Put(OwnCount).PutAll<long>(supply).PutAll<Edge>(edges)
            .PutAll<Segment>(CollectionsMarshal.AsSpan(segments)).PutAll<BorderEdge>(CollectionsMarshal.AsSpan(border)).ToArray();
    }

    /// <summary>
    /// The leaves of a dissection become blocks. A separator's node joins a neighbour that has room, or else a new block.
    /// </summary>
    private static (int[] BlockOf, List<BlockLayout> Blocks) Assign(EdgeGraph graph, int size, SolveContext context)
    {
        var dissection = new Dissection(graph, context, forcedSize: Math.Max((int)(size * LeafShare), 1));
        int[] nodeAt = new int[graph.NodeCount];
        int[] blockOf = new int[graph.NodeCount];
        for (int node = 0; node < nodeAt.Length; node++)
        {
            (nodeAt[dissection.PositionOf[node]], blockOf[node]) = (node, Unassigned);
        }

        var blocks = new List<BlockLayout>();
        void Join(int node, int block)
        {
            if (block == blocks.Count)
            {
                blocks.Add(new BlockLayout());
            }

            blocks[blockOf[node] = block].Nodes.Add(node);
        }

        foreach (NodeRange leaf in dissection.Leaves.Select(leaf => leaf.Divisible))
        {
            for (int position = leaf.Start, block = blocks.Count; position < Math.Min(leaf.End, leaf.Start + size); position++)
            {
                Join(nodeAt[position], block);
            }
        }

        foreach (ref readonly Edge edge in graph.Edges)
        {
            (int stray, int block) = blockOf[edge.From] == Unassigned ? (edge.From, blockOf[edge.To]) : (edge.To, blockOf[edge.From]);
            if (stray != graph.Hub && blockOf[stray] == Unassigned && block != Unassigned && blocks[block].Nodes.Count < size)
            {
                Join(stray, block);
            }
        }

        int open = blocks.Count;
        foreach (int node in nodeAt.Where(node => node != graph.Hub && blockOf[node] == Unassigned))
        {
            Join(node, open < blocks.Count && blocks[open].Nodes.Count == size ? ++open : open);
        }

        return (blockOf, blocks);
    }
}

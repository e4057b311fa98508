using Cemnf.Flow.Edges;

namespace Cemnf.Flow.Relaxation;

/// <summary>A block: its two halves, if it was cut, followed by the separator between them.</summary>
internal sealed class Block(NodeRange nodes, Block? parent)
{
    private int finishedHalves;

    public NodeRange Nodes { get; } = nodes;

    public Block? Parent { get; } = parent;

    /// <summary>The nodes that are in neither half: the separator, or the whole of an uncut block.</summary>
    public NodeRange Own { get; set; } = nodes;

    /// <summary>Notes that one half has finished a pass, and says whether it was the second to.</summary>
    public bool FinishHalf() => Interlocked.Increment(ref finishedHalves) % 2 == 0;
}

/// <summary>
/// Numbers the nodes by nested dissection. A block is cut across the middle of a breadth-first order into two halves that
/// share no edge, and a separator; the halves are cut in turn. Halves can be relaxed at the same time, and a small one
/// stays in a core's cache. The hub is left out and numbered last.
/// </summary>
internal sealed class Dissection
{
    /// <summary>The nodes and edges of a block of this size fit a core's second-level cache.</summary>
    private const int DefaultBlockSize = 3000;

    /// <summary>With a separator of more than one node in this many, too much of the work is left for the whole block.</summary>
    private const int NodesPerSeparatorNode = 10;

    private readonly Adjacency neighbours;
    private readonly int[] nodeAt;
    private readonly int[] scratch;
    private readonly bool[] seen;
    private readonly int? forcedSize;

    public Dissection(EdgeGraph graph, SolveContext context)
    {
        int count = graph.NodeCount - 1;
        forcedSize = context.BlockSize;
        (nodeAt, scratch, seen, PositionOf) = (new int[count], new int[count], new bool[count + 1], new int[count + 1]);
        for (int position = 0; position < count; position++)
        {
            nodeAt[position] = position < graph.Hub ? position : position + 1;
            PositionOf[nodeAt[position]] = position;
        }

        PositionOf[graph.Hub] = count;
        var pairs = new List<(int, int)>(2 * graph.Edges.Length);
        foreach (ref readonly Edge edge in graph.Edges.AsSpan())
        {
            if (edge.To != graph.Hub)
            {
                pairs.Add((edge.From, edge.To));
                pairs.Add((edge.To, edge.From));
            }
        }

        neighbours = new Adjacency(graph.NodeCount, pairs);
        for (List<Block> level = [new Block(new NodeRange(0, count), null)]; level.Count > 0; Depth++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            var halves = new Block[level.Count][];
            context.Workers.Run(level.Count, (index, _) => halves[index] = Cut(level[index]));
            Leaves.AddRange(level.Where((_, index) => halves[index].Length == 0));
            level = [.. halves.SelectMany(pair => pair)];
        }

        Leaves.Sort((a, b) => a.Nodes.Start.CompareTo(b.Nodes.Start));
    }

    /// <summary>By node of the graph: its new number.</summary>
    public int[] PositionOf { get; }

    public List<Block> Leaves { get; } = [];

    /// <summary>The number of levels of blocks.</summary>
    public int Depth { get; }

    /// <summary>Visits each block with a worker's number, after both its halves. Other blocks are visited meanwhile.</summary>
    public void VisitUpwards(Workers workers, Action<Block, int> visit) => workers.Run(Leaves.Count, (leaf, worker) =>
    {
        for (Block? block = Leaves[leaf]; block is not null; block = block.Parent?.FinishHalf() == true ? block.Parent : null)
        {
            visit(block, worker);
        }
    });

    private Block[] Cut(Block block)
    {
        NodeRange nodes = block.Nodes;
        if (nodes.Count <= (forcedSize ?? DefaultBlockSize))
        {
            return [];
        }

        // The second search starts where the first ended, at the rim, so that its middle is a short line across.
        Span<int> order = scratch.AsSpan(nodes.Start, nodes.Count);
        Search(nodes, Search(nodes, nodeAt[nodes.Start], order), order);
        Renumber(nodes.Start, order);

        var left = new NodeRange(nodes.Start, nodes.Start + (nodes.Count / 2));
        var separator = new List<int>();
        int kept = left.Count;
        foreach (int node in order[left.Count..])
        {
            if (Touches(node, left))
            {
                separator.Add(node);
            }
            else
            {
                order[kept++] = node;
            }
        }

        if (forcedSize is null && (long)separator.Count * NodesPerSeparatorNode > nodes.Count)
        {
            return [];
        }

        separator.CopyTo(order[kept..]);
        Renumber(left.End, order[left.Count..]);
        block.Own = new NodeRange(nodes.Start + kept, nodes.End);
        return [new Block(left, block), new Block(new NodeRange(left.End, block.Own.Start), block)];
    }

    /// <summary>Lists a block breadth-first, one component after another. Returns the last node of the root's component.</summary>
    private int Search(NodeRange nodes, int root, Span<int> order)
    {
        int found = 0;
        int rim = -1;
        for (int next = nodes.Start, scanned = 0; found < order.Length;)
        {
            while (seen[root])
            {
                root = nodeAt[next++];
            }

            seen[order[found++] = root] = true;
            for (; scanned < found; scanned++)
            {
                foreach (int neighbour in neighbours[order[scanned]])
                {
                    if (!seen[neighbour] && nodes.Contains(PositionOf[neighbour]))
                    {
                        seen[order[found++] = neighbour] = true;
                    }
                }
            }

            rim = rim < 0 ? order[found - 1] : rim;
        }

        foreach (int node in order)
        {
            seen[node] = false;
        }

        return rim;
    }

    private bool Touches(int node, NodeRange nodes)
    {
        foreach (int neighbour in neighbours[node])
        {
            if (nodes.Contains(PositionOf[neighbour]))
            {
                return true;
            }
        }

        return false;
    }

    private void Renumber(int position, ReadOnlySpan<int> order)
    {
        foreach (int node in order)
        {
            nodeAt[position] = node;
            PositionOf[node] = position++;
        }
    }
}

using Cemnf.Flow.Edges;

namespace Cemnf.Flow.Relaxation;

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

    /// <summary>A frontier with more than one node in this many shows a block with no short cut, as in a random graph.</summary>
    private const int NodesPerWidestFrontier = 4;

    /// <summary>A crossroads has this many times the mean number of edges, and more than the square root of the nodes.</summary>
    private const int CrossroadsFactor = 16;

    private readonly Adjacency neighbours;
    private readonly int[] nodeAt;
    private readonly int[] scratch;
    private readonly bool[] seen;
    private readonly int? forcedSize;
    private readonly int forcedDepth;

    /// <param name="graph">The graph to number.</param>
    /// <param name="context">Its threads and cancellation.</param>
    /// <param name="forcedSize">Cuts blocks down to this many nodes, even where that does not pay.</param>
    /// <param name="forcedDepth">Likewise for this many levels from the top.</param>
    public Dissection(EdgeGraph graph, SolveContext context, int? forcedSize, int forcedDepth = 0)
    {
        int count = graph.NodeCount - 1;
        this.forcedSize = forcedSize;
        this.forcedDepth = forcedDepth;
        (nodeAt, scratch, seen, PositionOf) = (new int[count], new int[count], new bool[count + 1], new int[count + 1]);
        bool mayCut = count > LargestUncut(depth: 0);
        neighbours = mayCut ? Neighbours(graph) : new Adjacency(graph.NodeCount, []);
        int ordinary = NumberCrossroadsLast(graph);
        var root = new Block(new NodeRange(0, count), null) { Divisible = new NodeRange(0, mayCut ? ordinary : 0) };
        for (List<Block> level = [root]; level.Count > 0; Depth++)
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

    private static Adjacency Neighbours(EdgeGraph graph)
    {
        int[] ends = new int[2 * graph.EdgeCount];
        for (int edge = 0; edge < graph.EdgeCount; edge++)
        {
            (int from, int to) = (graph.Edges[edge].From, graph.Edges[edge].To);
            (ends[2 * edge], ends[(2 * edge) + 1]) = to == graph.Hub ? (Adjacency.Nowhere, Adjacency.Nowhere) : (from, to);
        }

        var adjacency = new Adjacency(graph.NodeCount, ends);
        foreach (ref int end in adjacency.All)
        {
            end = ends[end ^ 1];
        }

        return adjacency;
    }

    /// <summary>
    /// A node with very many edges, such as a requirement's, would defeat every cut, so it joins the first separator.
    /// Returns the number of other nodes.
    /// </summary>
    private int NumberCrossroadsLast(EdgeGraph graph)
    {
        double most = Math.Max(Math.Sqrt(graph.NodeCount), CrossroadsFactor * (neighbours.All.Length / (double)graph.NodeCount));
        (int ordinary, int last) = (0, nodeAt.Length);
        for (int node = 0; node < graph.NodeCount; node++)
        {
            if (node != graph.Hub)
            {
                nodeAt[PositionOf[node] = neighbours[node].Length > most ? --last : ordinary++] = node;
            }
        }

        PositionOf[graph.Hub] = nodeAt.Length;
        return ordinary;
    }

    private int LargestUncut(int depth) => depth < forcedDepth ? 1 : forcedSize ?? DefaultBlockSize;

    private Block[] Cut(Block block)
    {
        NodeRange nodes = block.Divisible;
        bool isForced = forcedSize is not null || block.Depth < forcedDepth;
        int widest = isForced ? int.MaxValue : nodes.Count / NodesPerWidestFrontier;
        if (nodes.Count <= LargestUncut(block.Depth))
        {
            return [];
        }

        // The second search starts where the first ended, at the rim, so that its middle is a short line across.
        Span<int> order = scratch.AsSpan(nodes.Start, nodes.Count);
        if (Search(nodes, nodeAt[nodes.Start], order, widest) is not int rim || Search(nodes, rim, order, widest) is null)
        {
            return [];
        }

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

        if (!isForced && (long)separator.Count * NodesPerSeparatorNode > nodes.Count)
        {
            return [];
        }

        separator.CopyTo(order[kept..]);
        Renumber(left.End, order[left.Count..]);
        block.Own = new NodeRange(nodes.Start + kept, block.Nodes.End);
        return [new Block(left, block), new Block(new NodeRange(left.End, block.Own.Start), block)];
    }

    /// <summary>Lists a block breadth-first, one component after another. Returns the last node of the root's component,
    /// or null if the frontier grows so wide that no cut will do.</summary>
    private int? Search(NodeRange nodes, int root, Span<int> order, int widest)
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
                if (found - scanned > widest)
                {
                    return null;
                }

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

using Cemnf.Flow.Edges;
using Cemnf.Flow.Relaxation;

namespace Cemnf.Flow.Distributed;

/// <summary>Runs passes over one subtree of the dissection, on threads of its own and just as the coordinator's would.</summary>
internal sealed class SubtreeWorker : IBlockWorker
{
    /// <summary>Starts a description. That of a <see cref="BlockWorker"/> starts with a count.</summary>
    public const int Mark = -1;

    private readonly Subtree subtree;
    private readonly ResidualGraph graph;
    private readonly List<Block> leaves = [];
    private readonly int threads;
    private readonly CancellationToken cancellation;

    public SubtreeWorker(byte[] description, CancellationToken cancellation)
    {
        var reader = new WireReader(description.AsSpan(sizeof(int)));
        this.cancellation = cancellation;
        threads = reader.Take<int>();
        subtree = new Subtree(reader.TakeAll<Stretch>());
        graph = new ResidualGraph(reader.TakeAll<Segment>(), nodes: reader.Take<int>(), halves: reader.Take<int>());
        List<Block> blocks = [];
        foreach (BlockOutline each in reader.TakeAll<BlockOutline>())
        {
            blocks.Add(new Block(each.Nodes, each.Parent < 0 ? null : blocks[each.Parent]) { Own = each.Own });
            leaves.AddRange(each.IsLeaf ? [blocks[^1]] : []);
        }
    }

    public int EdgeCount => subtree.Stretches[0].HalfCount / 2;

    public bool DidWork { get; private set; }

    public static byte[] Describe(Subtree subtree, Block top, List<Block> allLeaves, ResidualGraph graph, Segment[] segments, int threads)
    {
        OrderedDictionary<Block, BlockOutline> outlines = [];
        int Add(Block block, bool isLeaf)
        {
            if (!outlines.ContainsKey(block))
            {
                outlines.Add(
                    block, new BlockOutline(block.Nodes, block.Own, block == top ? -1 : Add(block.Parent!, isLeaf: false), isLeaf));
            }

            return outlines.IndexOf(block);
        }

        allLeaves.FindAll(leaf => leaf.Above(top.Depth) == top).ForEach(leaf => Add(leaf, isLeaf: true));
        return new WireWriter().Put(Mark).Put(threads).PutAll<Stretch>(subtree.Stretches).PutAll<Segment>(segments)
            .Put(graph.Nodes.Length).Put(graph.Halves.Length).PutAll<BlockOutline>([.. outlines.Values]).ToArray();
    }

    public void Receive(byte[] letter) => throw new InvalidOperationException("Subtrees share no edge, and so write no letters.");

    public (byte[] Reply, List<Letter> Letters) Execute(byte[] request)
    {
        using var workers = new Workers(threads);
        var context = new SolveContext(workers, cancellation);
        Pass pass = subtree.Receive<Pass>(request);
        subtree.Read(graph);
        DrainOutcome outcome = new Passes(graph, leaves, context).Run(pass);
        DidWork = true;
        byte[] reply = subtree.Send(new Report(outcome, 0, 0, context.Pushes, context.PriceRises), graph);
        return (reply, []);
    }

    /// <summary>A block, whose parent comes before it in the list.</summary>
    private readonly record struct BlockOutline(NodeRange Nodes, NodeRange Own, int Parent, bool IsLeaf);
}

using Cemnf.Flow.Edges;
using Cemnf.Flow.Relaxation;

namespace Cemnf.Flow.Distributed;

/// <summary>
/// Hands the lower part of each pass to a host. The subtrees below the top separators share no edge, so each is relaxed alone, in one
/// round. What they leave on the separators is drained by the caller, since that flow may go anywhere.
/// </summary>
internal sealed class Subtrees : IDisposable
{
    private readonly ResidualGraph graph;
    private readonly SolveContext context;
    private readonly List<Block> tops;
    private readonly List<Subtree> subtrees;
    private readonly IBlockGroup group;

    public Subtrees(ResidualGraph graph, Segment[] segments, List<Block> leaves, IBlockHost host, SolveContext context)
    {
        this.graph = graph;
        this.context = context;
        tops = [.. leaves.Select(leaf => leaf.Above(DepthFor(host))).Distinct()];
        subtrees = tops.ConvertAll(top => new Subtree([.. Reach(top).Select(nodes => Stretch.Of(graph, nodes))]));
        int threads = Math.Max(host.Cores / tops.Count, 1);
        group = host.Open(
            [.. subtrees.Zip(tops, (subtree, top) => SubtreeWorker.Describe(subtree, top, leaves, graph, segments, threads))]);
    }

    /// <summary>How many levels of cuts give the host its blocks.</summary>
    public static int DepthFor(IBlockHost host) => (int)Math.Ceiling(Math.Log2(host.PreferredBlocks));

    public bool Holds(Block block) => tops.Exists(top => block.Above(top.Depth) == top);

    public DrainOutcome Run(Pass pass)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        byte[][] orders = new byte[subtrees.Count][];
        var reports = new Report[subtrees.Count];
        context.Workers.ForEach(subtrees.Count, at => orders[at] = subtrees[at].Send(pass, graph));
        byte[][] replies = group.Execute([.. Enumerable.Range(0, subtrees.Count)], at => orders[at]);
        context.Workers.ForEach(subtrees.Count, at =>
        {
            reports[at] = subtrees[at].Receive<Report>(replies[at]);
            subtrees[at].Merge(graph);
        });
        context.Pushes += reports.Sum(report => report.Pushes);
        context.PriceRises += reports.Sum(report => report.Rises);
        return reports.Max(report => report.Outcome);
    }

    public void Dispose() => group.Dispose();

    private IEnumerable<NodeRange> Reach(Block top)
    {
        yield return top.Nodes;
        for (Block? above = top.Parent; above is not null; above = above.Parent)
        {
            yield return above.Own;
        }

        yield return new NodeRange(graph.Hub, graph.Hub + 1);
    }
}

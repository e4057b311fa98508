using Cemnf.Flow.Edges;
using Cemnf.Flow.Relaxation;

namespace Cemnf.Flow.Distributed;

/// <summary>
/// Runs phases on blocks of a given size that share no memory. It moves no flow itself: it says who acts, and sees when all are quiet.
/// <para>
/// In a round, blocks that have excess and share no edge drain at the same time, as in Somani and Ding's section 2. That is
/// equal to draining them one after another, so the proof of the sequential method holds and no flow is ever handed back.
/// Excess that is trapped across a border would creep up by ε a round, so every few rounds all blocks search together for each
/// node's distance to a real outlet, and raise their potentials by it.
/// </para>
/// </summary>
internal sealed class DistributedPhases : IDisposable
{
    /// <summary>Each block costs a grain and its calls, and more than this many would take hours.</summary>
    public const int MostBlocks = 20_000;

    /// <summary>Rounds of draining between searches. With many blocks there are more, since flow takes longer to cross them.</summary>
    private const int RoundsBetweenSearches = 16;

    /// <summary>A side normally needs 5 to 30 searches.</summary>
    private const int SearchesToStall = 200;

    private readonly SolveContext context;
    private readonly List<BlockLayout> blocks;
    private readonly int[][] neighbours;
    private readonly int[] everyBlock;
    private readonly IBlockGroup group;

    /// <summary>By block: its latest report.</summary>
    private readonly Report[] reports;

    public DistributedPhases(EdgeGraph graph, IBlockHost host, SolveContext context)
    {
        this.context = context;
        blocks = BlockLayout.Cut(graph, context.BlockSize!.Value, context);
        (neighbours, everyBlock) = ([.. blocks.Select(block => block.Neighbours)], [.. Enumerable.Range(0, blocks.Count)]);
        reports = new Report[blocks.Count];
        int[] scratch = new int[graph.NodeCount];
        group = host.Open(blocks.ConvertAll(block => block.Describe(graph, scratch)));
    }

    /// <summary>Runs one phase from a solution, and writes the result into it.</summary>
    public DrainOutcome Run(EdgeSolution solution, long epsilon, bool mayStall)
    {
        Round(everyBlock, block => new WireWriter().Put(new Order(OrderKind.BeginPhase, Deficits: false, epsilon))
            .PutAll<long>(Pick(solution.Flows, blocks[block].Edges)).PutAll<long>(Pick(solution.Prices, blocks[block].Nodes)).ToArray());
        DrainOutcome outcome = Drain(deficits: false, mayStall);
        if (outcome == DrainOutcome.Drained)
        {
            Round(everyBlock, new Order(OrderKind.Count, Deficits: true));
            outcome = Drain(deficits: true, mayStall);
        }

        Gather(solution);
        return outcome;
    }

    public void Dispose() => group.Dispose();

    private static long[] Pick(long[] values, List<int> positions)
    {
        long[] picked = new long[positions.Count];
        for (int index = 0; index < picked.Length; index++)
        {
            picked[index] = values[positions[index]];
        }

        return picked;
    }

    private DrainOutcome Drain(bool deficits, bool mayStall)
    {
        // Blocks wait their turn in a queue, so none is passed over for long.
        List<int> waiting = [.. everyBlock.Where(block => reports[block].Excess > 0)];
        HashSet<int> fresh = [.. waiting];
        int pause = Math.Max(RoundsBetweenSearches, 2 * (int)Math.Sqrt(blocks.Count));
        for ((int rounds, int searches) = (0, 0); waiting.Count > 0; rounds++)
        {
            if (rounds >= pause && fresh.Count == 0)
            {
                if (!Search(deficits))
                {
                    return DrainOutcome.Infeasible;
                }

                if (++searches > SearchesToStall && mayStall)
                {
                    return DrainOutcome.Stalled;
                }

                rounds = 0;
                context.ReportExcess(reports.Sum(report => report.Excess));
            }

            List<int> acting = TakeIndependent(waiting);
            HashSet<int> woken = Round(acting, block =>
                new WireWriter().Put(new Order(fresh.Remove(block) ? OrderKind.DrainAll : OrderKind.DrainBorder, deficits)).ToArray());
            if (acting.Exists(block => reports[block].Outcome == DrainOutcome.Infeasible))
            {
                return DrainOutcome.Infeasible;
            }

            waiting.AddRange([.. woken.Except(waiting).Order()]);
        }

        return DrainOutcome.Drained;
    }

    /// <summary>Takes from the queue, in its order, blocks that share no edge.</summary>
    private List<int> TakeIndependent(List<int> waiting)
    {
        (List<int> taken, HashSet<int> barred) = ([], []);
        waiting.RemoveAll(block =>
        {
            if (barred.Contains(block))
            {
                return false;
            }

            taken.Add(block);
            barred.UnionWith(neighbours[block]);
            return true;
        });
        return taken;
    }

    /// <summary>Returns false if some excess can reach no outlet.</summary>
    private bool Search(bool deficits)
    {
        for (HashSet<int> woken = Round(everyBlock, new Order(OrderKind.BeginSearch, deficits)); woken.Count > 0;)
        {
            woken = Round([.. woken], new Order(OrderKind.ContinueSearch, deficits));
        }

        long farthest = reports.Max(report => report.Farthest);
        if (farthest != long.MaxValue)
        {
            Round(everyBlock, new Order(OrderKind.Raise, deficits, farthest));
        }

        return farthest != long.MaxValue;
    }

    private HashSet<int> Round(IReadOnlyList<int> acting, Order order)
    {
        byte[] request = new WireWriter().Put(order).ToArray();
        return Round(acting, _ => request);
    }

    /// <summary>Returns the blocks that were given work.</summary>
    private HashSet<int> Round(IReadOnlyList<int> acting, Func<int, byte[]> orderFor)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        context.Rounds++;
        byte[][] replies = group.Execute(acting, orderFor);
        var woken = new HashSet<int>();
        for (int index = 0; index < replies.Length; index++)
        {
            var reader = new WireReader(replies[index]);
            Report report = reports[acting[index]] = reader.Take<Report>();
            (context.Pushes, context.PriceRises) = (context.Pushes + report.Pushes, context.PriceRises + report.Rises);
            woken.UnionWith(reader.TakeAll<int>());
        }

        return woken;
    }

    private void Gather(EdgeSolution solution)
    {
        byte[] request = new WireWriter().Put(new Order(OrderKind.Gather, Deficits: false)).ToArray();
        foreach ((BlockLayout block, byte[] reply) in blocks.Zip(group.Execute(everyBlock, _ => request)))
        {
            var reader = new WireReader(reply);
            (long[] flows, long[] prices) = (reader.TakeAll<long>(), reader.TakeAll<long>());
            for (int edge = 0; edge < flows.Length; edge++)
            {
                solution.Flows[block.Edges[edge]] = flows[edge];
            }

            for (int node = 0; node < block.OwnCount; node++)
            {
                solution.Prices[block.Nodes[node]] = prices[node];
            }
        }
    }
}

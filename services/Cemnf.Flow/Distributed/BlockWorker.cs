using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using Cemnf.Flow.Edges;
using Cemnf.Flow.Relaxation;

namespace Cemnf.Flow.Distributed;

/// <summary>A batch of news for a neighbouring block.</summary>
internal readonly record struct Letter(int To, byte[] Content);

/// <summary>
/// One block, with only its own data, relaxed by the same <see cref="BlockKernel"/> as on threads. Its ghosts are the frozen
/// outside. After each drain it tells its neighbours what changed on their shared edges, and it reads their letters before it
/// next acts. Neighbours never drain at the same time, so what it knows of its ghosts is exact.
/// </summary>
internal sealed class BlockWorker : IBlockWorker
{
    private readonly ConcurrentQueue<byte[]> inbox = new();
    private readonly EdgeGraph source;
    private readonly NodeRange own;
    private readonly BorderEdge[] border;
    private readonly CancellationToken cancellation;

    /// <summary>By border edge: what the neighbour knows of its flow, and of the potential and distance of our end.</summary>
    private readonly (long Flow, long Potential, long Distance)[] told;

    private ResidualGraph graph = null!;
    private BlockKernel kernel = null!;
    private PotentialUpdate search = null!;
    private long epsilon;

    public BlockWorker(byte[] description, CancellationToken cancellation)
    {
        var reader = new WireReader(description);
        own = new NodeRange(0, reader.Take<int>());
        (long[] supply, Edge[] edges, Segment[] segments) = (reader.TakeAll<long>(), reader.TakeAll<Edge>(), reader.TakeAll<Segment>());
        source = new EdgeGraph(supply, edges, edges.Length, segments, segments.Length, Hub: supply.Length - 1, CostUnit: 1);
        (border, this.cancellation) = (reader.TakeAll<BorderEdge>(), cancellation);
        told = new (long, long, long)[border.Length];
    }

    public int EdgeCount => source.EdgeCount;

    public bool DidWork { get; private set; }

    public void Receive(byte[] letter) => inbox.Enqueue(letter);

    public (byte[] Reply, List<Letter> Letters) Execute(byte[] request)
    {
        var reader = new WireReader(request);
        Order order = reader.Take<Order>();
        if (order.Kind == OrderKind.BeginPhase)
        {
            BeginPhase(order.Value, new EdgeSolution(reader.TakeAll<long>(), reader.TakeAll<long>()));
        }

        return order.Deficits ? Execute<Deficits>(order) : Execute<Surpluses>(order);
    }

    private (byte[] Reply, List<Letter> Letters) Execute<TSide>(Order order)
        where TSide : struct, ISide
    {
        List<BorderNews> distances = ReadLetters();
        var outbox = new Outbox();
        DrainOutcome outcome = DrainOutcome.Drained;
        switch (order.Kind)
        {
            case OrderKind.DrainAll or OrderKind.DrainBorder:
                outcome = kernel.Drain<TSide>(own, epsilon, order.Kind == OrderKind.DrainAll ? Pace.Busy : Pace.Mopping);
                TellFlows(outbox);
                break;
            case OrderKind.BeginSearch or OrderKind.ContinueSearch:
                Search<TSide>(order.Kind == OrderKind.BeginSearch, distances, outbox);
                break;
            case OrderKind.Raise:
                search.RaiseShared<TSide>(epsilon, order.Value);
                NoteBorder();
                break;
            case OrderKind.Gather:
                using (var workers = new Workers(1))
                {
                    EdgeSolution solution = graph.ToSolution(workers);
                    return (new WireWriter().PutAll<long>(solution.Flows).PutAll<long>(solution.Prices).ToArray(), []);
                }
        }

        Report report = Survey<TSide>(outcome, searching: order.Kind is OrderKind.BeginSearch or OrderKind.ContinueSearch);
        return (new WireWriter().Put(report).PutAll<int>([.. outbox.Woken]).ToArray(), outbox.Letters());
    }

    /// <summary>Both ends of a border edge see the same flow and prices, so they fill it alike without a word.</summary>
    private void BeginPhase(long phaseEpsilon, EdgeSolution start)
    {
        using var workers = new Workers(1);
        inbox.Clear();
        epsilon = phaseEpsilon;
        graph = new ResidualGraph(source, [.. Enumerable.Range(0, source.NodeCount)], start, workers);
        (kernel, search) = (new BlockKernel(graph, cancellation), new PotentialUpdate(graph));
        kernel.Saturate(own);
        NoteBorder();
    }

    private void NoteBorder()
    {
        for (int slot = 0; slot < border.Length; slot++)
        {
            told[slot] = (graph.FlowOf(border[slot].Edge), graph.Potential[OwnEnd(slot)], 0);
        }
    }

    private int OwnEnd(int slot) => Math.Min(source.EdgeStore[border[slot].Edge].From, source.EdgeStore[border[slot].Edge].To);

    private int GhostEnd(int slot) => source.EdgeStore[border[slot].Edge].Other(OwnEnd(slot));

    /// <summary>Takes over flows and potentials, and returns the news of distances.</summary>
    private List<BorderNews> ReadLetters()
    {
        var distances = new List<BorderNews>();
        while (inbox.TryDequeue(out byte[]? letter))
        {
            foreach (BorderNews news in MemoryMarshal.Cast<byte, BorderNews>(letter))
            {
                if (news.IsDistance)
                {
                    distances.Add(news);
                    continue;
                }

                graph.Shift(border[news.Slot].Edge, news.Flow - told[news.Slot].Flow);
                (told[news.Slot].Flow, graph.Potential[GhostEnd(news.Slot)]) = (news.Flow, news.Value);
            }
        }

        return distances;
    }

    private void TellFlows(Outbox outbox)
    {
        for (int slot = 0; slot < border.Length; slot++)
        {
            (long flow, long potential) = (graph.FlowOf(border[slot].Edge), graph.Potential[OwnEnd(slot)]);
            if (flow != told[slot].Flow || potential != told[slot].Potential)
            {
                outbox.Add(
                    border[slot], new BorderNews(border[slot].Slot, IsDistance: false, flow, potential), wakes: flow != told[slot].Flow);
                (told[slot].Flow, told[slot].Potential) = (flow, potential);
            }
        }
    }

    private void Search<TSide>(bool begins, List<BorderNews> distances, Outbox outbox)
        where TSide : struct, ISide
    {
        search.BeginShared<TSide>(own, epsilon, afresh: begins);
        distances.ForEach(news => search.Offer(GhostEnd(news.Slot), news.Value));
        search.ContinueShared<TSide>(own, epsilon);
        for (int slot = 0; slot < border.Length; slot++)
        {
            long distance = search.DistanceOf(OwnEnd(slot));
            if (distance < (begins ? long.MaxValue : told[slot].Distance))
            {
                outbox.Add(border[slot], new BorderNews(border[slot].Slot, IsDistance: true, 0, distance), wakes: true);
            }

            told[slot].Distance = distance;
        }
    }

    private Report Survey<TSide>(DrainOutcome outcome, bool searching)
        where TSide : struct, ISide
    {
        (double left, long farthest) = (0, 0);
        for (int node = 0; node < own.End; node++)
        {
            if (TSide.Seen(graph.Nodes[node].Excess) is > 0 and long excess)
            {
                (left, farthest) = (left + excess, searching ? Math.Max(farthest, search.DistanceOf(node)) : 0);
            }
        }

        (long pushes, long rises) = kernel.TakeCounts();
        DidWork |= pushes > 0;
        return new Report(outcome, left, farthest, pushes, rises);
    }

    private sealed class Outbox
    {
        private readonly Dictionary<int, List<BorderNews>> news = [];

        /// <summary>The neighbours that now have something to do. A new potential alone can wait until they next act.</summary>
        public HashSet<int> Woken { get; } = [];

        public void Add(BorderEdge edge, BorderNews item, bool wakes)
        {
            (CollectionsMarshal.GetValueRefOrAddDefault(news, edge.Neighbour, out _) ??= []).Add(item);
            if (wakes)
            {
                Woken.Add(edge.Neighbour);
            }
        }

        public List<Letter> Letters() =>
            [.. news.Select(pair => new Letter(pair.Key, MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(pair.Value)).ToArray()))];
    }
}

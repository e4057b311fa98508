using Cemnf.Flow.Failure;

namespace Cemnf.Flow.Presolve;

/// <summary>
/// In a dense network few arcs carry flow. It is solved on each node's cheapest few, in and out, and the rest are priced. Those that would
/// pay are added, and the solve goes on from where it stood. When none would, the flow is optimal for the whole network at the same prices.
/// </summary>
internal sealed class Shortlist(Network network, SolveContext context)
{
    /// <summary>With fewer arcs for each node, so many turn out to pay that solving them all at once is quicker.</summary>
    private const int FewestArcsPerNode = 64;

    /// <summary>And a smaller network is solved before one would be made.</summary>
    private const int FewestArcs = 10_000;

    private readonly Arc[] arcs = network.Arcs;
    private readonly bool[] isListed = new bool[network.Arcs.Length];
    private readonly List<int> listed = [];

    public static bool Pays(Network network) =>
        network.Arcs.Length >= Math.Max(FewestArcs, (long)FewestArcsPerNode * network.NodeCount);

    /// <summary>An optimum of the whole network, which must not be unbounded. Null if no short list has a flow.</summary>
    /// <param name="solve">Solves a part of it, perhaps from a start.</param>
    public FlowResult.Optimal? Solve(Func<Network, FlowResult.Optimal?, FlowResult.Optimal?> solve)
    {
        double arcsPerNode = (double)arcs.Length / network.NodeCount;
        int kept = (int)Math.Sqrt(arcsPerNode);
        AddCheapest(kept);
        for (FlowResult.Optimal? start = null; start is not null || (listed.Count < arcs.Length / 2 && kept < arcsPerNode);)
        {
            Network part = network with { Arcs = [.. listed.ConvertAll(at => arcs[at])] };
            if (solve(part, start) is not { } optimum)
            {
                if (!TryOpen(MinimumCuts.Find(part, new SolveContext(context.Workers, context.Cancellation)).Cuts))
                {
                    AddCheapest(kept *= 3);
                }

                continue;
            }

            if (!TryAdd(Unlisted(new Paying(optimum.Prices))))
            {
                long[] flows = new long[arcs.Length];
                for (int at = 0; at < listed.Count; at++)
                {
                    flows[listed[at]] = optimum.Flows[at];
                }

                return optimum with { Flows = flows };
            }

            start = optimum with { Flows = [.. optimum.Flows, .. new long[listed.Count - optimum.Flows.Length]] };
        }

        return null;
    }

    /// <summary>Adds the arcs that could relieve some cuts, unless there are none or many.</summary>
    private bool TryOpen(List<Cut> cuts)
    {
        sbyte[] surplus = new sbyte[network.NodeCount];
        cuts.ForEach(cut => Array.ForEach(cut.Nodes, node => surplus[node] = (sbyte)Math.Sign(cut.Surplus)));
        return Unlisted(new Relieving(surplus)) is var relieving && relieving.Count < listed.Count && TryAdd(relieving);
    }

    private void AddCheapest(int kept)
    {
        long[][] dearest = new long[2][];
        context.Workers.ForEach(2, end => dearest[end] = DearestKept(kept, leaving: end == 0));
        TryAdd(Unlisted(new Cheap(dearest[0], dearest[1])));
    }

    private bool TryAdd(List<int> found)
    {
        found.ForEach(at => isListed[at] = true);
        listed.AddRange(found);
        return found.Count > 0;
    }

    private List<int> Unlisted<TTest>(TTest test)
        where TTest : struct, IArcTest
    {
        var found = new List<int>[Workers.SliceCount(arcs.Length)];
        context.Workers.ForSlices(arcs.Length, (slice, start, end) =>
        {
            found[slice] = [];
            for (int at = start; at < end; at++)
            {
                if (test.Holds(arcs[at]) && !isListed[at])
                {
                    found[slice].Add(at);
                }
            }
        });
        List<int> all = [];
        Array.ForEach(found, all.AddRange);
        return all;
    }

    /// <summary>By node: the cost of the last of its cheapest arcs, out or in. The hub keeps all its arcs.</summary>
    private long[] DearestKept(int kept, bool leaving)
    {
        // Each node's cheapest costs so far, the dearest first.
        long[] cheapest = new long[checked(network.NodeCount * kept)];
        Array.Fill(cheapest, long.MaxValue);
        int hub = network.Hub ?? -1;
        foreach (ref readonly Arc arc in arcs.AsSpan())
        {
            int at = (leaving ? arc.From : arc.To) * kept;
            if (arc.Cost < cheapest[at] && arc.From != hub && arc.To != hub)
            {
                for (int last = at + kept - 1; at < last && arc.Cost < cheapest[at + 1]; at++)
                {
                    cheapest[at] = cheapest[at + 1];
                }

                cheapest[at] = arc.Cost;
            }
        }

        long[] dearest = new long[network.NodeCount];
        for (int node = 0; node < dearest.Length; node++)
        {
            dearest[node] = cheapest[node * kept];
        }

        return dearest;
    }

    /// <summary>A struct for each test, so that the pass over the arcs is compiled with the test inside it.</summary>
    private interface IArcTest
    {
        bool Holds(in Arc arc);
    }

    /// <summary>An arc that is left out carries 0, so one whose lower bound is not 0 is always listed.</summary>
    private readonly struct Cheap(long[] leaving, long[] entering) : IArcTest
    {
        public bool Holds(in Arc arc) => arc.Cost <= leaving[arc.From] || arc.Cost <= entering[arc.To] || arc.Lower != 0;
    }

    private readonly struct Paying(long[] prices) : IArcTest
    {
        public bool Holds(in Arc arc) => arc.Cost < prices[arc.To] - prices[arc.From];
    }

    private readonly struct Relieving(sbyte[] surplus) : IArcTest
    {
        public bool Holds(in Arc arc) => surplus[arc.From] > surplus[arc.To];
    }
}

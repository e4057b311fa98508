namespace Cemnf.Flow.Presolve;

/// <summary>
/// Replaces complete bipartite patches of unlimited arcs by stars. Where several outlets are fed by the same sources at the
/// same costs, a new junction takes one arc from each source and gives a free one to each outlet. The subnode form has such
/// a patch at every node: its generators and T feed its demand and its lines.
/// </summary>
internal sealed class Junctions
{
    private readonly Network original;

    /// <summary>By node: its unlimited incoming arcs.</summary>
    private readonly Adjacency feeds;

    /// <summary>Each patch's outlets, and the first of its arcs in <see cref="Reduced"/>: the sources', then the outlets'.</summary>
    private readonly List<Patch> patches = [];

    /// <summary>By arc: whether a junction stands for it. The other arcs come first in <see cref="Reduced"/>, in their order.</summary>
    private readonly bool[] replaced;

    /// <param name="network">A network whose lower bounds are all 0.</param>
    public Junctions(Network network)
    {
        original = network;
        feeds = Adjacency.Of(
            network.NodeCount, network.Arcs.Length, arc => network.Arcs[arc].IsUnlimited ? network.Arcs[arc].To : Adjacency.Nowhere);
        replaced = new bool[network.Arcs.Length];
        int count = network.Arcs.Length;
        foreach (List<int> outlets in FindPatches())
        {
            patches.Add(new Patch(outlets));
            foreach (int outlet in outlets)
            {
                foreach (int arc in feeds[outlet])
                {
                    replaced[arc] = true;
                }
            }

            count += outlets.Count + (feeds[outlets[0]].Length * (1 - outlets.Count));
        }

        Reduced = patches.Count == 0 ? network : Rebuild(count);
    }

    public Network Reduced { get; }

    /// <summary>Any way of pairing what the sources send with what the outlets take will do, since all cost the same.</summary>
    public FlowResult.Optimal Expand(FlowResult.Optimal solution)
    {
        long[] flows = new long[replaced.Length];
        for (int arc = 0, next = 0; arc < flows.Length; arc++)
        {
            flows[arc] = replaced[arc] ? 0 : solution.Flows[next++];
        }

        foreach (Patch patch in patches)
        {
            Span<long> sent = solution.Flows.AsSpan(patch.FirstArc, feeds[patch.Outlets[0]].Length);
            for (int outlet = 0, source = 0; outlet < patch.Outlets.Count; outlet++)
            {
                for (long wanted = solution.Flows[patch.FirstArc + sent.Length + outlet]; wanted > 0; source += sent[source] == 0 ? 1 : 0)
                {
                    long amount = flows[feeds[patch.Outlets[outlet]][source]] = Math.Min(wanted, sent[source]);
                    wanted -= amount;
                    sent[source] -= amount;
                }
            }
        }

        return new FlowResult.Optimal(flows, solution.Prices[..original.NodeCount]);
    }

    /// <summary>
    /// Outlets are compared with the latest one that had the same first source, which finds the patches of the subnode form.
    /// </summary>
    private List<List<int>> FindPatches()
    {
        var found = new List<List<int>>();
        var latest = new List<int>?[original.NodeCount];
        for (int node = 0; node < original.NodeCount; node++)
        {
            if (feeds[node].Length < 2)
            {
                continue;
            }

            int key = LeastSource(node);
            if (latest[key] is { } outlets && SameFeeds(outlets[0], node))
            {
                outlets.Add(node);
                if (outlets.Count == 2)
                {
                    found.Add(outlets);
                }
            }
            else
            {
                latest[key] = [node];
            }
        }

        return found;
    }

    /// <summary>Sorts a node's feeds by source, and returns the first source.</summary>
    private int LeastSource(int node)
    {
        Arc[] arcs = original.Arcs;
        Span<int> list = feeds[node];
        for (int index = 1; index < list.Length; index++)
        {
            if (arcs[list[index - 1]].From > arcs[list[index]].From)
            {
                list.Sort(new BySource(arcs));
                break;
            }
        }

        return arcs[list[0]].From;
    }

    private bool SameFeeds(int a, int b)
    {
        Span<int> first = feeds[a];
        Span<int> second = feeds[b];
        bool same = first.Length == second.Length;
        for (int index = 0; same && index < first.Length; index++)
        {
            same = original.Arcs[first[index]].From == original.Arcs[second[index]].From
                && original.Arcs[first[index]].Cost == original.Arcs[second[index]].Cost;
        }

        return same;
    }

    private Network Rebuild(int count)
    {
        var arcs = new Arc[count];
        int next = 0;
        for (int arc = 0; arc < replaced.Length; arc++)
        {
            if (!replaced[arc])
            {
                arcs[next++] = original.Arcs[arc];
            }
        }

        long[] supply = new long[original.NodeCount + patches.Count];
        original.Supply.AsSpan().CopyTo(supply);
        int junction = original.NodeCount;
        foreach (Patch patch in patches)
        {
            patch.FirstArc = next;
            foreach (int arc in feeds[patch.Outlets[0]])
            {
                arcs[next++] = original.Arcs[arc] with { To = junction };
            }

            foreach (int outlet in patch.Outlets)
            {
                arcs[next++] = new Arc(junction, outlet, 0, Arc.Unlimited, 0);
            }

            junction++;
        }

        return new Network(supply, arcs, original.Hub);
    }

    private sealed class Patch(List<int> outlets)
    {
        public List<int> Outlets { get; } = outlets;

        public int FirstArc { get; set; }
    }

    private readonly struct BySource(Arc[] arcs) : IComparer<int>
    {
        public int Compare(int a, int b) => arcs[a].From != arcs[b].From ? arcs[a].From - arcs[b].From : a - b;
    }
}

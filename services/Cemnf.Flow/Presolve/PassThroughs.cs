namespace Cemnf.Flow.Presolve;

/// <summary>
/// Contracts unlimited arcs whose flow can never be negative, because of the balance at one of their ends: a node's only way
/// out, say, when it has no demand. Such an arc has no bound left, so it always breaks even, and that end can be merged into
/// the other at a fixed difference of price. The merges form a forest, so no argument rests on itself.
/// </summary>
internal sealed class PassThroughs
{
    private const int None = -1;

    private readonly Network original;

    /// <summary>By node: the arc along which it is merged, or <see cref="None"/>.</summary>
    private readonly int[] link;

    /// <summary>The nodes, each before the one that it is merged into.</summary>
    private readonly int[] order;

    /// <summary>By node: its node in <see cref="Reduced"/>.</summary>
    private readonly int[] image;

    /// <summary>By node: its price less that of its image.</summary>
    private readonly long[] offset;

    /// <param name="network">A network with a hub, whose lower bounds are all 0.</param>
    public PassThroughs(Network network)
    {
        original = network;
        (link, image, offset) = (ChooseLinks(), new int[network.NodeCount], new long[network.NodeCount]);
        order = ChildrenFirst();
        int kept = 0;
        for (int node = 0; node < link.Length; node++)
        {
            image[node] = link[node] == None ? kept++ : None;
        }

        long[] supply = new long[kept];
        for (int index = order.Length - 1; index >= 0; index--)
        {
            int node = order[index];
            if (link[node] != None)
            {
                Arc arc = network.Arcs[link[node]];
                image[node] = image[Parent(node)];
                offset[node] = Arithmetic.CheckedCost(offset[Parent(node)] + (arc.To == node ? arc.Cost : -arc.Cost));
            }

            supply[image[node]] = Arithmetic.CheckedQuantity((Int128)supply[image[node]] + network.Supply[node]);
        }

        var arcs = new Arc[network.Arcs.Length - (link.Length - kept)];
        for (int index = 0, next = 0; index < network.Arcs.Length; index++)
        {
            if (!IsLink(index))
            {
                Arc arc = network.Arcs[index];
                arcs[next++] = new Arc(image[arc.From], image[arc.To], 0, arc.Upper, arc.Cost + offset[arc.From] - offset[arc.To]);
            }
        }

        Reduced = new Network(supply, arcs, image[network.Hub!.Value]);
    }

    public Network Reduced { get; }

    public FlowResult.Optimal Expand(FlowResult.Optimal solution)
    {
        long[] flows = new long[original.Arcs.Length];
        long[] excess = original.Supply.AsSpan().ToArray();
        void Carry(int arc, long flow)
        {
            flows[arc] = flow;
            excess[original.Arcs[arc].From] -= flow;
            excess[original.Arcs[arc].To] += flow;
        }

        for (int arc = 0, next = 0; arc < flows.Length; arc++)
        {
            if (!IsLink(arc))
            {
                Carry(arc, solution.Flows[next++]);
            }
        }

        long[] prices = new long[link.Length];
        foreach (int node in order)
        {
            prices[node] = solution.Prices[image[node]] + offset[node];
            if (link[node] != None)
            {
                Carry(link[node], original.Arcs[link[node]].From == node ? excess[node] : -excess[node]);
            }
        }

        return new FlowResult.Optimal(flows, prices);
    }

    private bool IsLink(int arc) => link[original.Arcs[arc].From] == arc || link[original.Arcs[arc].To] == arc;

    private int Parent(int node) => original.Arcs[link[node]].From + original.Arcs[link[node]].To - node;

    private int[] ChooseLinks()
    {
        var leaving = new Outlets[original.NodeCount];
        var entering = new Outlets[original.NodeCount];
        for (int arc = 0; arc < original.Arcs.Length; arc++)
        {
            leaving[original.Arcs[arc].From].Add(arc, original.Arcs[arc]);
            entering[original.Arcs[arc].To].Add(arc, original.Arcs[arc]);
        }

        var merged = new DisjointSets(original.NodeCount);
        int[] chosen = new int[original.NodeCount];
        for (int node = 0; node < chosen.Length; node++)
        {
            int arc = leaving[node].Forced(original.Supply[node]) ?? entering[node].Forced(-original.Supply[node]) ?? None;
            chosen[node] = node != original.Hub && arc != None && merged.Join(original.Arcs[arc].From, original.Arcs[arc].To) ? arc : None;
        }

        return chosen;
    }

    private int[] ChildrenFirst()
    {
        int[] children = new int[link.Length];
        for (int node = 0; node < link.Length; node++)
        {
            if (link[node] != None)
            {
                children[Parent(node)]++;
            }
        }

        int[] sorted = new int[link.Length];
        for (int start = 0, next = 0; start < link.Length; start++)
        {
            for (int node = start; children[node] == 0; children[node = Parent(node)]--)
            {
                (sorted[next++], children[node]) = (node, None);
                if (link[node] == None)
                {
                    break;
                }
            }
        }

        return sorted;
    }

    /// <summary>A node's arcs in one direction.</summary>
    private struct Outlets
    {
        private int unlimitedCount;
        private int unlimitedArc;
        private long room;

        public void Add(int index, in Arc arc)
        {
            if (arc.IsUnlimited)
            {
                (unlimitedCount, unlimitedArc) = (unlimitedCount + 1, index);
            }
            else
            {
                room = (long)Math.Min((ulong)room + (ulong)arc.Upper, long.MaxValue);
            }
        }

        /// <summary>The one unlimited arc, if the others together cannot carry more than must go this way.</summary>
        public readonly int? Forced(long amount) => unlimitedCount == 1 && room <= amount ? unlimitedArc : null;
    }
}

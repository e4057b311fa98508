namespace Cemnf.Flow.Repeated;

/// <summary>Makes a basis for <see cref="DualSimplex"/> that is optimal or nearly so, from a solve by ε-relaxation.</summary>
internal static class FreshBasis
{
    /// <summary>Costs are cut to this many bits, which leaves prices room to overshoot. The simplex mends what that changes.</summary>
    private const int CostBits = 48;

    /// <param name="network">Its hub is its last node, and its last arcs are the slack arcs.</param>
    /// <param name="ends">By node: 2·arc for each arc that starts there, and one more for each that ends there.</param>
    /// <param name="cancellation">Ends the solve.</param>
    public static Basis Of(Network network, Adjacency ends, CancellationToken cancellation)
    {
        (Arc[] arcs, int hub) = (network.Arcs, network.NodeCount - 1);
        (long penalty, int firstSlack) = (arcs[^1].Cost, arcs.Length - (2 * hub));

        // The lowest bit stays, since it may be all that a cost has.
        int shift = Math.Max((int)long.Log2(penalty) - CostBits, 0);
        Arc[] coarse = Array.ConvertAll(arcs, arc => arc with { Cost = (arc.Cost >> shift) | (arc.Cost & 1) });
        using var one = new Workers(1);
        (long[] flows, long[] guide) = MinCostFlow.SolveFeasible(network with { Arcs = coarse }, new SolveContext(one, cancellation));

        // The tree is that of the cheapest ways for one more unit from the hub. Ties go to arcs that are between their bounds.
        (int[] parentArc, long[] price, bool[] reached) = (new int[hub + 1], new long[hub + 1], new bool[hub + 1]);
        var queue = new PriorityQueue<int, (long Distance, bool AtBound)>();
        void Reach(int node, long distance)
        {
            reached[node] = true;
            foreach (int end in ends[node])
            {
                (Arc arc, long flow, bool forward) = (coarse[end / 2], flows[end / 2], end % 2 == 0);
                if (flow != (forward ? arc.Upper : arc.Lower) && !reached[forward ? arc.To : arc.From])
                {
                    long step = Math.Abs(arc.Cost + guide[arc.From] - guide[arc.To]);
                    queue.Enqueue(end, (distance + step, flow == arc.Lower || flow == arc.Upper));
                }
            }
        }

        for (Reach(hub, 0); queue.TryDequeue(out int end, out (long Distance, bool) rank);)
        {
            Arc arc = arcs[end / 2];
            (int node, long offer) = end % 2 == 0 ? (arc.To, price[arc.From] + arc.Cost) : (arc.From, price[arc.To] - arc.Cost);
            if (!reached[node])
            {
                // A slack arc has no upper bound to stand at, so no price may pass the penalty.
                price[node] = Math.Clamp(offer, -penalty, penalty);
                parentArc[node] = price[node] == offer ? end / 2 : firstSlack + (2 * node) + (offer > 0 ? 0 : 1);
                Reach(node, rank.Distance);
            }
        }

        ArcState[] states = [.. arcs.Select((arc, index) => (arc.Cost + price[arc.From] - price[arc.To]) switch
        {
            < 0 => ArcState.AtUpper,
            0 when flows[index] == arc.Upper => ArcState.AtUpper,
            _ => ArcState.AtLower,
        })];
        Array.ForEach(parentArc[..hub], arc => states[arc] = ArcState.InTree);
        return new Basis(parentArc, states);
    }
}

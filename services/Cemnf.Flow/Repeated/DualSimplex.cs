using Cemnf.Flow.Failure;

namespace Cemnf.Flow.Repeated;

/// <summary>Where an arc stands in a basis.</summary>
internal enum ArcState : byte
{
    AtLower,
    AtUpper,
    InTree,
}

/// <summary>A spanning tree, and the bound at which each other arc stands. It is all that a warm start needs.</summary>
internal sealed record Basis(int[] ParentArc, ArcState[] States);

/// <summary>
/// Solves one network again and again as its supplies and bounds change, by the dual network simplex method (Ahuja, Magnanti
/// and Orlin, <i>Network Flows</i>, §11.9).
/// <para>
/// With reduced cost = cost + price[from] − price[to], the tree's arcs have 0, an arc at its lower bound at least 0, and one at its
/// upper bound at most 0. Costs never change, so this still holds after new bounds, and only the tree's flows can be out of range.
/// A pivot sets one of them to its bound, and moves the prices of the subtree below it until another arc can carry the difference.
/// The dual objective never falls, and a long run of ties ends under Bland's rule.
/// </para>
/// <para>
/// The last node is the hub, and balances the others. Two slack arcs join it to each, at a penalty above the cost of any path.
/// So there is always a solution, and it uses them only where the network is infeasible.
/// </para>
/// </summary>
internal sealed class DualSimplex
{
    /// <summary>The leaving arc is the worst of this many. Looking at all would cost more than the pivots that it saves.</summary>
    private const int Shortlist = 32;

    /// <summary>After this many pivots a node in one solve, ties may be cycling.</summary>
    private const int PivotsBeforeBland = 100;

    /// <summary>
    /// A pivot looks at a whole subtree, so a far start takes time that grows with the square of the nodes. Once pivots have looked at
    /// each node this often, they have cost as much as a <see cref="FreshBasis"/> does, and the solve takes one.
    /// </summary>
    private const int LooksBeforeFresh = 150;

    /// <summary>A fresh basis of any size costs as much as one for this many nodes more.</summary>
    private const int FreshOverhead = 200;

    // By arc. The slack arcs come last: into node v at realArcs + 2v, and out of it just after.
    private readonly int[] from;
    private readonly int[] to;
    private readonly long[] cost;
    private readonly long[] flow;
    private readonly ArcState[] state;
    private readonly int realArcs;

    // By node.
    private readonly long[] price;
    private readonly long[] excess;
    private readonly bool[] inside;
    private readonly bool[] suspected;

    /// <summary>The ends of arcs: 2·arc for its start, and one more for its end.</summary>
    private readonly Adjacency ends;
    private readonly SpanningTree tree;
    private readonly List<int> suspects = [];
    private readonly List<(int Arc, (long Slack, int Arc) Rank)> crossing = [];
    private readonly PriorityQueue<int, (long Slack, int Arc)> queue = new();

    /// <param name="nodes">Their number, with the hub.</param>
    /// <param name="arcs">Their bounds are ignored. Only those that leave the hub may have a negative cost.</param>
    /// <param name="penalty">The cost of a slack arc.</param>
    public DualSimplex(int nodes, IReadOnlyList<Arc> arcs, long penalty)
    {
        (realArcs, tree) = (arcs.Count, new SpanningTree(nodes));
        Arc[] all = [.. arcs, .. Enumerable.Range(0, nodes - 1).SelectMany(node =>
            (Arc[])[new(tree.Root, node, 0, Arc.Unlimited, penalty), new(node, tree.Root, 0, Arc.Unlimited, penalty)])];
        (from, to, cost) = ([.. all.Select(arc => arc.From)], [.. all.Select(arc => arc.To)], [.. all.Select(arc => arc.Cost)]);
        (Lower, Upper, flow) = (new long[all.Length], [.. all.Select(arc => arc.Upper)], new long[all.Length]);
        (Supply, price, excess, inside, suspected) = (new long[nodes], new long[nodes], new long[nodes], new bool[nodes], new bool[nodes]);
        ends = Adjacency.Of(nodes, 2 * all.Length, end => end % 2 == 0 ? from[end / 2] : to[end / 2]);

        // At first every node is fed by its slack arc, at a price that every source is glad to have.
        state = [.. all.Select((arc, index) =>
            arc.From != tree.Root ? ArcState.AtLower : index < realArcs ? ArcState.AtUpper : ArcState.InTree)];
        Restore(new Basis([.. Enumerable.Range(0, nodes).Select(node => realArcs + (2 * node))], state));
    }

    /// <summary>By arc, for the caller to set.</summary>
    public long[] Lower { get; }

    /// <summary>By arc, for the caller to set. All bounds and supplies together must fit in 63 bits.</summary>
    public long[] Upper { get; }

    /// <summary>By node, for the caller to set. The hub's is ignored.</summary>
    public long[] Supply { get; }

    public ReadOnlySpan<long> Flows => flow.AsSpan(0, realArcs);

    public long Pivots { get; private set; }

    /// <summary>What a saved basis takes.</summary>
    public long BasisBytes => state.Length + (4L * price.Length);

    /// <summary>Copies the present basis, into an older copy if one is given.</summary>
    public Basis Save(Basis? into = null)
    {
        into ??= new Basis(new int[price.Length], new ArcState[state.Length]);
        tree.ParentArc.CopyTo(into.ParentArc, 0);
        state.CopyTo(into.States, 0);
        return into;
    }

    public void Restore(Basis basis)
    {
        basis.States.CopyTo(state, 0);
        tree.Clear();
        for (int node = 0; node < tree.Root; node++)
        {
            int arc = basis.ParentArc[node];
            tree.Attach(node, from[arc] + to[arc] - node, arc);
        }

        foreach (int node in tree.Below(tree.Root)[1..])
        {
            int arc = tree.ParentArc[node];
            price[node] = price[tree.Parent[node]] + (to[arc] == node ? cost[arc] : -cost[arc]);
        }
    }

    public void Solve(CancellationToken cancellation)
    {
        SetFlows();
        long looks = LooksBeforeFresh * ((long)price.Length + FreshOverhead);
        for (long pivots = 0, patience = (long)PivotsBeforeBland * price.Length; ; pivots++, Pivots++)
        {
            cancellation.ThrowIfCancellationRequested();
            int node = pivots < patience ? WorstSuspect() : FirstSuspect();
            if (node == SpanningTree.None)
            {
                return;
            }

            looks -= Pivot(node, flips: pivots < patience);
            if (looks < 0)
            {
                Restore(FreshBasis.Of(AsNetwork(flow.Length), ends, cancellation));
                SetFlows();
                looks = long.MaxValue;
            }
        }
    }

    /// <summary>The sets of nodes that needed slack arcs. None, if the network is feasible.</summary>
    public List<Cut> Cuts()
    {
        if (!flow.AsSpan(realArcs).ContainsAnyExcept(0))
        {
            return [];
        }

        long[] stranded =
            [.. Enumerable.Range(0, tree.Root).Select(node => flow[realArcs + (2 * node) + 1] - flow[realArcs + (2 * node)]), 0];
        return MinimumCuts.Around(AsNetwork(realArcs), flow[..realArcs], stranded);
    }

    /// <summary>
    /// The cost of one more unit at each node. These are the highest optimal prices, so they do not depend on the basis that the
    /// solve started from. A node that the tree can bring one more unit to has its price already; Dijkstra's search finds the rest.
    /// </summary>
    public void MarginalPrices(Span<long> result)
    {
        price.CopyTo(result);
        suspects.Clear();
        foreach (int node in tree.Below(tree.Root)[1..])
        {
            int arc = tree.ParentArc[node];
            if (inside[tree.Parent[node]] || flow[arc] == (to[arc] == node ? Upper[arc] : Lower[arc]))
            {
                (inside[node], result[node]) = (true, long.MaxValue);
                suspects.Add(node);
            }
        }

        queue.Clear();
        foreach (int node in suspects)
        {
            foreach (int end in ends[node])
            {
                Offer(end ^ 1, result);
            }
        }

        while (queue.TryDequeue(out int node, out _))
        {
            foreach (int end in inside[node] ? ends[node] : [])
            {
                inside[node] = false;
                Offer(end, result);
            }
        }

        suspects.Clear();
    }

    private Network AsNetwork(int arcs) => new(
        [.. Supply[..^1], -Supply[..^1].Sum()],
        [.. Enumerable.Range(0, arcs).Select(arc => new Arc(from[arc], to[arc], Lower[arc], Upper[arc], cost[arc]))],
        tree.Root);

    /// <summary>Offers one more unit along an arc, from a settled end to one that is not.</summary>
    private void Offer(int end, Span<long> result)
    {
        int arc = end / 2;
        (int near, int far, long step, long bound) =
            end % 2 == 0 ? (from[arc], to[arc], cost[arc], Upper[arc]) : (to[arc], from[arc], -cost[arc], Lower[arc]);
        if (!inside[near] && inside[far] && flow[arc] != bound && result[near] + step < result[far])
        {
            result[far] = result[near] + step;
            queue.Enqueue(far, (result[far] - price[far], far));
        }
    }

    /// <summary>Puts every other arc at its bound, and lets the tree carry what that leaves over, from the leaves up.</summary>
    private void SetFlows()
    {
        Supply.CopyTo(excess, 0);
        flow.AsSpan(realArcs).Clear();
        for (int arc = 0; arc < realArcs; arc++)
        {
            long amount = flow[arc] = state[arc] == ArcState.AtUpper ? Upper[arc] : Lower[arc];
            excess[from[arc]] -= amount;
            excess[to[arc]] += amount;
        }

        ReadOnlySpan<int> order = tree.Below(tree.Root);
        for (int position = order.Length - 1; position > 0; position--)
        {
            int node = order[position];
            excess[tree.Parent[node]] += excess[node];
            SendUp(node, excess[node]);
        }
    }

    private void SendUp(int node, long amount)
    {
        int arc = tree.ParentArc[node];
        flow[arc] += from[arc] == node ? amount : -amount;
        if (!suspected[node] && Violation(node) > 0)
        {
            Suspect(node);
        }
    }

    private void Suspect(int node)
    {
        suspected[node] = true;
        suspects.Add(node);
    }

    private long Violation(int node) =>
        tree.ParentArc[node] is var arc && flow[arc] > Upper[arc] ? flow[arc] - Upper[arc] : Lower[arc] - flow[arc];

    private int WorstSuspect()
    {
        (int worst, long most) = (SpanningTree.None, 0);
        for (int position = suspects.Count - 1, seen = 0; position >= 0 && seen < Shortlist; position--)
        {
            int node = suspects[position];
            if (Violation(node) is > 0 and long violation)
            {
                (worst, most, seen) = violation > most ? (node, violation, seen + 1) : (worst, most, seen + 1);
                continue;
            }

            (suspected[node], suspects[position]) = (false, suspects[^1]);
            suspects.RemoveAt(suspects.Count - 1);
        }

        return worst;
    }

    /// <summary>Bland's rule: the violated arc of the lowest number.</summary>
    private int FirstSuspect() => WorstSuspect() == SpanningTree.None
        ? SpanningTree.None
        : suspects.Where(node => Violation(node) > 0).MinBy(node => tree.ParentArc[node]);

    /// <summary>Returns the size of the subtree.</summary>
    private int Pivot(int top, bool flips)
    {
        int leaving = tree.ParentArc[top];
        bool above = flow[leaving] > Upper[leaving];
        bool sendsOut = above == (from[leaving] == top);
        ReadOnlySpan<int> subtree = tree.Below(top);
        (int entering, long slack) = FindCrossing(subtree, sendsOut);

        // An arc too narrow for the difference goes over to its other bound, and the prices move on to the next.
        long left = Violation(top);
        for (bool queued = false; flips && Upper[entering] - Lower[entering] < left; queued = true)
        {
            left -= Upper[entering] - Lower[entering];
            Push(entering, Upper[entering] - Lower[entering]);
            state[entering] = state[entering] == ArcState.AtLower ? ArcState.AtUpper : ArcState.AtLower;
            if (!queued)
            {
                queue.Clear();
                queue.EnqueueRange(crossing);
                queue.Dequeue();
            }

            queue.TryDequeue(out entering, out (long Slack, int) rank);
            slack = rank.Slack;
        }

        Push(entering, left);
        (state[leaving], state[entering]) = (above ? ArcState.AtUpper : ArcState.AtLower, ArcState.InTree);
        int inner = inside[from[entering]] ? from[entering] : to[entering];
        foreach (int node in subtree)
        {
            price[node] += sendsOut ? -slack : slack;
            inside[node] = false;
        }

        // The arcs on the path from the inner node to the top now belong to other nodes.
        tree.Rehang(top, inner, from[entering] + to[entering] - inner, entering);
        for (int node = top, outer = tree.Parent[inner]; node != outer; node = tree.Parent[node])
        {
            SendUp(node, 0);
        }

        return subtree.Length;
    }

    /// <summary>Lists the arcs that could take flow out of a subtree, or into it, and returns the one of least slack.</summary>
    private (int Arc, long Slack) FindCrossing(ReadOnlySpan<int> subtree, bool sendsOut)
    {
        foreach (int node in subtree)
        {
            inside[node] = true;
        }

        crossing.Clear();
        (int best, long least) = (SpanningTree.None, long.MaxValue);
        foreach (int node in subtree)
        {
            foreach (int end in ends[node])
            {
                int arc = end >> 1;
                if ((int)state[arc] == ((end & 1) ^ (sendsOut ? 0 : 1)) && !inside[from[arc] + to[arc] - node])
                {
                    long slack = Math.Abs(cost[arc] + price[from[arc]] - price[to[arc]]);
                    crossing.Add((arc, (slack, arc)));
                    (best, least) = slack < least || (slack == least && arc < best) ? (arc, slack) : (best, least);
                }
            }
        }

        return (best, least);
    }

    /// <summary>Moves an arc away from its bound, and the tree's flows with it.</summary>
    private void Push(int arc, long amount)
    {
        long change = state[arc] == ArcState.AtLower ? amount : -amount;
        flow[arc] += change;
        for (int node = to[arc]; node != tree.Root && change != 0; node = tree.Parent[node])
        {
            SendUp(node, change);
        }

        for (int node = from[arc]; node != tree.Root && change != 0; node = tree.Parent[node])
        {
            SendUp(node, -change);
        }
    }
}

using Cemnf.Flow.Relaxation;

namespace Cemnf.Flow.Finish;

/// <summary>
/// The exact finish: from a feasible flow that is nearly optimal, simplex pivots on its <see cref="PriceTree"/> until no
/// slack is negative. A half-edge of negative slack closes a negative cycle with the tree. Flow goes round that cycle until
/// an edge reaches a breakpoint, and that edge leaves the tree. Only nodes whose potentials moved are looked at again.
/// <para>
/// It ends because the tree stays strongly feasible (Cunningham's rule): every node can send flow towards the hub, since
/// of several blocking edges the last round the cycle leaves. A loose link acts as an arc into the hub that never carries
/// flow, and whose cost is raised when flow would enter it.
/// </para>
/// <para>
/// A pivot touches only the zones of its two ends. So a block works on the zones that lie wholly inside it, side by side with
/// other blocks, and leaves every node that it could not settle to the block above. One instance is one thread's scratch memory.
/// </para>
/// </summary>
/// <param name="graph">Its flow must balance.</param>
/// <param name="tree">Freshly grown.</param>
/// <param name="settled">By node: whether none of its edges is broken, but perhaps to a node that is not settled.</param>
/// <param name="cancellation">Checked every few pivots.</param>
internal sealed class Crossover(ResidualGraph graph, PriceTree tree, bool[] settled, CancellationToken cancellation)
{
    private const int PivotsBetweenCancellationChecks = 256;

    private readonly NodeQueue suspects = new();
    private readonly TreeNode[] nodes = tree.Nodes;
    private NodeRange block;
    private long steps;

    public long Pushes { get; private set; }

    /// <summary>Returns false, with the flow still feasible, if it has visited more nodes than the budget allows.</summary>
    public bool Run(NodeRange range, long budget)
    {
        (block, steps) = (range, 0);
        suspects.Reset(block);
        for (int node = block.Start; node < block.End; node++)
        {
            if (!settled[node] && IsOurs(node))
            {
                suspects.Add(node);
            }
        }

        for (int pivots = 0; suspects.TryTake(out int node);)
        {
            int entering = MostBroken(node);
            if (entering != PriceTree.None)
            {
                if (steps > budget)
                {
                    settled.AsSpan(block.Start, block.Count).Clear();
                    return false;
                }

                if (++pivots % PivotsBetweenCancellationChecks == 0)
                {
                    cancellation.ThrowIfCancellationRequested();
                }

                Pivot(entering);
                suspects.Add(node);
            }
        }

        return true;
    }

    private bool IsOurs(int node) => node == graph.Hub || tree.ZoneLiesIn(node, block);

    /// <summary>The half-edge into or out of a node that has the most negative slack, of those that this block may use.</summary>
    private int MostBroken(int node)
    {
        Unchecked<HalfEdge> halves = graph.Halves;
        Unchecked<long> potential = graph.Potential;
        int choice = PriceTree.None;
        long worst = 0;
        long level = potential[node];
        settled[node] = true;
        for (int index = graph.Nodes[node].First, end = graph.Nodes[node].End; index < end; index++)
        {
            ref HalfEdge half = ref halves[index];
            long rise = potential[half.To] - level;
            if (((half.Out + rise) | (half.In - rise)) >= 0)
            {
                continue;
            }

            // A neighbour that is not ours belongs to a block above, so it stands still meanwhile.
            if (!IsOurs(half.To))
            {
                settled[node] = false;
                continue;
            }

            if (half.Out + rise < worst)
            {
                (worst, choice) = (half.Out + rise, index);
            }

            if (half.In - rise < worst)
            {
                (worst, choice) = (half.In - rise, half.Twin);
            }
        }

        return choice;
    }

    private void Pivot(int entering)
    {
        HalfEdge half = graph.Halves[entering];
        (int tail, int head) = (graph.Halves[half.Twin].To, half.To);
        long slack = half.Out + graph.Potential[head] - graph.Potential[tail];
        Cycle cycle = Trace(tail, head);
        if (cycle.LooseAboveHead != PriceTree.None && !cycle.LooseAboveTail)
        {
            Shift(cycle.LooseAboveHead, -slack);
            return;
        }

        long amount = Math.Min(half.Room, Math.Min(cycle.RoomDown, cycle.RoomUp));
        if (amount > 0)
        {
            Send(entering, tail, head, cycle.Apex, amount);
        }

        if (cycle.RoomUp == amount)
        {
            Rehang(head, cycle.BlockerUp, tail, half.Twin, -half.Out);
            Shift(head, -slack);
        }
        else if (half.Room != amount)
        {
            Rehang(tail, cycle.BlockerDown, head, entering, half.Out);
            Shift(tail, slack);
        }
    }

    /// <summary>Follows the tree from both ends of the entering edge to where they meet.</summary>
    private Cycle Trace(int tail, int head)
    {
        HalfEdge[] halves = graph.Halves;
        var cycle = new Cycle { RoomDown = long.MaxValue, RoomUp = long.MaxValue, LooseAboveHead = PriceTree.None };
        for (; tail != head; steps++)
        {
            if (nodes[tail].Depth > nodes[head].Depth)
            {
                ref TreeNode entry = ref nodes[tail];
                bool loose = entry.Up == PriceTree.None;
                long room = loose || halves[entry.Up].In != -entry.UpCost ? 0 : halves[halves[entry.Up].Twin].Room;
                if (room < cycle.RoomDown)
                {
                    (cycle.RoomDown, cycle.BlockerDown) = (room, tail);
                }

                cycle.LooseAboveTail |= loose;
                tail = entry.Parent;
            }
            else
            {
                ref TreeNode entry = ref nodes[head];
                if (entry.Up == PriceTree.None)
                {
                    cycle.LooseAboveHead = head;
                }
                else if (halves[entry.Up].Room <= cycle.RoomUp)
                {
                    (cycle.RoomUp, cycle.BlockerUp) = (halves[entry.Up].Room, head);
                }

                head = entry.Parent;
            }
        }

        cycle.Apex = tail;
        return cycle;
    }

    private void Send(int entering, int tail, int head, int apex, long amount)
    {
        Push(entering, amount);
        int pushes = 1;
        for (; tail != apex; tail = nodes[tail].Parent, pushes++)
        {
            Push(graph.Halves[nodes[tail].Up].Twin, amount);
        }

        for (; head != apex; head = nodes[head].Parent, pushes++)
        {
            Push(nodes[head].Up, amount);
        }

        Pushes += pushes;
    }

    private void Push(int half, long amount) => graph.Push(ref graph.Halves[half], ref graph.Halves[graph.Halves[half].Twin], amount);

    /// <summary>Cuts the subtree of <paramref name="top"/> off, and hangs it by <paramref name="node"/> from a new parent.</summary>
    private void Rehang(int node, int top, int parent, int up, long upCost)
    {
        while (true)
        {
            TreeNode old = nodes[node];
            tree.Unlink(node);
            tree.Link(node, parent, up, upCost);
            if (node == top)
            {
                return;
            }

            (node, parent, up, upCost) = (old.Parent, node, graph.Halves[old.Up].Twin, -old.UpCost);
        }
    }

    /// <summary>Moves the potentials of a subtree, sets its depths, and marks its nodes to be looked at.</summary>
    private void Shift(int top, long change)
    {
        Unchecked<long> potential = graph.Potential;
        Unchecked<TreeNode> nodes = this.nodes;
        for (int node = top; ; steps++)
        {
            ref TreeNode entry = ref nodes[node];
            potential[node] = Arithmetic.CheckedCost(potential[node] + change);
            entry.Depth = nodes[entry.Parent].Depth + 1;
            suspects.Add(node);
            if (entry.FirstChild != PriceTree.None)
            {
                node = entry.FirstChild;
                continue;
            }

            while (node != top && nodes[node].NextSibling == PriceTree.None)
            {
                node = nodes[node].Parent;
            }

            if (node == top)
            {
                return;
            }

            node = nodes[node].NextSibling;
        }
    }

    /// <summary>The tree's part of a cycle: down from the apex to the entering edge's tail, and up again from its head.</summary>
    private struct Cycle
    {
        public int Apex;
        public long RoomDown;
        public long RoomUp;
        public int BlockerDown;
        public int BlockerUp;
        public bool LooseAboveTail;
        public int LooseAboveHead;
    }
}

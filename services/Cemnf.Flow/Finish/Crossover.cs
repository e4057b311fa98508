using System.Runtime.CompilerServices;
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
/// </summary>
internal sealed class Crossover(ResidualGraph graph, PriceTree tree, SolveContext context)
{
    private const int PivotsBetweenCancellationChecks = 256;

    private readonly NodeQueue suspects = new();
    private readonly TreeNode[] nodes = tree.Nodes;
    private long steps;

    /// <summary>Returns false, with the flow still feasible, if it has visited more nodes than the budget allows.</summary>
    public bool Run(long budget)
    {
        suspects.Reset(new NodeRange(0, graph.Hub));
        for (int node = 0; node < graph.Hub; node++)
        {
            suspects.Add(node);
        }

        for (int pivots = 0; suspects.TryTake(out int node);)
        {
            int entering = MostBroken(node);
            if (entering != PriceTree.None)
            {
                if (steps > budget)
                {
                    return false;
                }

                if (++pivots % PivotsBetweenCancellationChecks == 0)
                {
                    context.Cancellation.ThrowIfCancellationRequested();
                }

                Pivot(entering);
                suspects.Add(node);
            }
        }

        return true;
    }

    /// <summary>The half-edge into or out of a node that has the most negative slack.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int MostBroken(int node)
    {
        (HalfEdge[] halves, long[] potential) = (graph.Halves, graph.Potential);
        int choice = PriceTree.None;
        long worst = 0;
        long level = potential.At(node);
        for (int index = graph.First.At(node), end = graph.First.At(node + 1); index < end; index++)
        {
            ref HalfEdge half = ref halves.At(index);
            long rise = potential.At(half.To) - level;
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
            if (nodes.At(tail).Depth > nodes.At(head).Depth)
            {
                ref TreeNode entry = ref nodes.At(tail);
                bool loose = entry.Up == PriceTree.None;
                long room = loose || halves.At(entry.Up).In != -entry.UpCost ? 0 : halves.At(halves.At(entry.Up).Twin).Room;
                if (room < cycle.RoomDown)
                {
                    (cycle.RoomDown, cycle.BlockerDown) = (room, tail);
                }

                cycle.LooseAboveTail |= loose;
                tail = entry.Parent;
            }
            else
            {
                ref TreeNode entry = ref nodes.At(head);
                if (entry.Up == PriceTree.None)
                {
                    cycle.LooseAboveHead = head;
                }
                else if (halves.At(entry.Up).Room <= cycle.RoomUp)
                {
                    (cycle.RoomUp, cycle.BlockerUp) = (halves.At(entry.Up).Room, head);
                }

                head = entry.Parent;
            }
        }

        cycle.Apex = tail;
        return cycle;
    }

    private void Send(int entering, int tail, int head, int apex, long amount)
    {
        graph.Push(entering, amount);
        int pushes = 1;
        for (; tail != apex; tail = nodes.At(tail).Parent, pushes++)
        {
            graph.Push(graph.Halves.At(nodes.At(tail).Up).Twin, amount);
        }

        for (; head != apex; head = nodes.At(head).Parent, pushes++)
        {
            graph.Push(nodes.At(head).Up, amount);
        }

        context.Pushes += pushes;
    }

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
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Shift(int top, long change)
    {
        long[] potential = graph.Potential;
        for (int node = top; ; steps++)
        {
            ref TreeNode entry = ref nodes.At(node);
            potential.At(node) = Arithmetic.CheckedCost(potential.At(node) + change);
            entry.Depth = nodes.At(entry.Parent).Depth + 1;
            suspects.Add(node);
            if (entry.FirstChild != PriceTree.None)
            {
                node = entry.FirstChild;
                continue;
            }

            while (node != top && nodes.At(node).NextSibling == PriceTree.None)
            {
                node = nodes.At(node).Parent;
            }

            if (node == top)
            {
                return;
            }

            node = nodes.At(node).NextSibling;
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

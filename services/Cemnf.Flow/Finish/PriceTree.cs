using System.Runtime.CompilerServices;
using Cemnf.Flow.Relaxation;

namespace Cemnf.Flow.Finish;

/// <summary>A node's place in the <see cref="PriceTree"/>.</summary>
internal struct TreeNode
{
    public int Parent;

    /// <summary>The half-edge to the parent, or <see cref="PriceTree.None"/> for a node that hangs loose from the hub.</summary>
    public int Up;

    /// <summary>The cost of the segment of <see cref="Up"/> that is in the tree.</summary>
    public long UpCost;

    public int Depth;
    public int FirstChild;
    public int NextSibling;
    public int PreviousSibling;
}

/// <summary>
/// A spanning tree from the hub, with potentials that leave no slack on its edges. It is grown along free edges, whose
/// slack must be 0 at an optimum. A part that no free edge joins to the hub hangs loose from it, at the level it had.
/// </summary>
internal sealed class PriceTree(ResidualGraph graph, long costUnit)
{
    public const int None = -1;

    private readonly int[] order = new int[graph.Hub + 1];

    /// <summary>By node: the top of its zone, a subtree of the hub, when the tree was grown.</summary>
    private readonly int[] topOf = new int[graph.Hub + 1];

    /// <summary>By top of a zone: the range of nodes that spanned it.</summary>
    private readonly NodeRange[] spans = new NodeRange[graph.Hub + 1];

    /// <summary>The hub keeps no list of its children, so that threads which work on different zones share nothing.</summary>
    public TreeNode[] Nodes { get; } = new TreeNode[graph.Hub + 1];

    public bool ZoneLiesIn(int node, NodeRange block) => spans[topOf[node]].Start >= block.Start && spans[topOf[node]].End <= block.End;

    /// <summary>Builds the tree for the present flow, and sets the potentials from it.</summary>
    public void Grow()
    {
        foreach (ref TreeNode entry in Nodes.AsSpan())
        {
            entry = new TreeNode { Parent = None, Up = None, FirstChild = None };
        }

        Array.Clear(spans);
        Nodes[graph.Hub].Parent = graph.Hub;
        Spread(graph.Hub);
        for (int root = 0; root < graph.Hub; root++)
        {
            if (Nodes[root].Parent == None)
            {
                Link(root, graph.Hub, None, 0);
                (Nodes[root].Depth, topOf[root]) = (1, root);

                // Whole cost units keep the final prices whole. The clamp stops idle nodes from drifting phase after phase.
                graph.Potential[root] = Math.Clamp(graph.Potential[root], -Arithmetic.CostLimit / 4, Arithmetic.CostLimit / 4) & -costUnit;
                Spread(root);
            }
        }

        for (int node = graph.Hub - 1; node >= 0; node--)
        {
            ref NodeRange span = ref spans[topOf[node]];
            span = new NodeRange(node, span.End == 0 ? node + 1 : span.End);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Link(int node, int parent, int up, long upCost)
    {
        ref TreeNode entry = ref Nodes[node];
        (entry.Parent, entry.Up, entry.UpCost) = (parent, up, upCost);
        if (parent == graph.Hub)
        {
            return;
        }

        (entry.PreviousSibling, entry.NextSibling) = (None, Nodes[parent].FirstChild);
        Nodes[parent].FirstChild = node;
        if (entry.NextSibling != None)
        {
            Nodes[entry.NextSibling].PreviousSibling = node;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Unlink(int node)
    {
        ref TreeNode entry = ref Nodes[node];
        if (entry.Parent == graph.Hub)
        {
            return;
        }

        (entry.PreviousSibling == None ? ref Nodes[entry.Parent].FirstChild : ref Nodes[entry.PreviousSibling].NextSibling) =
            entry.NextSibling;
        if (entry.NextSibling != None)
        {
            Nodes[entry.NextSibling].PreviousSibling = entry.PreviousSibling;
        }
    }

    /// <summary>
    /// Hangs from a node all that free edges reach. It goes breadth-first, because where free edges form a cycle their costs
    /// disagree, and the shortest paths gather the least error. One zone at a time, the next phase takes up to twice as long.
    /// </summary>
    private void Spread(int root)
    {
        Unchecked<HalfEdge> halves = graph.Halves;
        Unchecked<long> potential = graph.Potential;
        order[0] = root;
        for (int scanned = 0, found = 1; scanned < found; scanned++)
        {
            int node = order[scanned];
            for (int index = graph.Nodes[node].First, end = graph.Nodes[node].Aside; index < end; index++)
            {
                ref HalfEdge half = ref halves[index];
                if (half.IsFree && Nodes[half.To].Parent == None)
                {
                    Link(half.To, node, half.Twin, half.In);
                    Nodes[half.To].Depth = Nodes[node].Depth + 1;
                    potential[half.To] = Arithmetic.CheckedCost(potential[node] + half.In);
                    topOf[half.To] = node == graph.Hub ? half.To : topOf[node];
                    order[found++] = half.To;
                }
            }
        }
    }
}

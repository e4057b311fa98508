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

    public TreeNode[] Nodes { get; } = new TreeNode[graph.Hub + 1];

    /// <summary>Builds the tree for the present flow, and sets the potentials from it.</summary>
    public void Grow()
    {
        Array.Fill(Nodes, new TreeNode { Parent = None, Up = None, FirstChild = None });
        Nodes[graph.Hub].Parent = graph.Hub;
        Spread(graph.Hub);
        for (int root = 0; root < graph.Hub; root++)
        {
            if (Nodes[root].Parent == None)
            {
                Link(root, graph.Hub, None, 0);
                Nodes[root].Depth = 1;

                // Whole cost units keep the final prices whole. The clamp stops idle nodes from drifting phase after phase.
                graph.Potential[root] = Math.Clamp(graph.Potential[root], -Arithmetic.CostLimit / 4, Arithmetic.CostLimit / 4) & -costUnit;
                Spread(root);
            }
        }
    }

    /// <summary>The number of half-edges of negative slack.</summary>
    public int CountBroken(Workers workers)
    {
        int total = 0;
        workers.ForSlices(graph.Hub + 1, (_, start, end) => Interlocked.Add(ref total, CountBroken(start, end)));
        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Link(int node, int parent, int up, long upCost)
    {
        ref TreeNode entry = ref Nodes.At(node);
        (entry.Parent, entry.Up, entry.UpCost) = (parent, up, upCost);
        (entry.PreviousSibling, entry.NextSibling) = (None, Nodes.At(parent).FirstChild);
        Nodes.At(parent).FirstChild = node;
        if (entry.NextSibling != None)
        {
            Nodes.At(entry.NextSibling).PreviousSibling = node;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Unlink(int node)
    {
        ref TreeNode entry = ref Nodes.At(node);
        (entry.PreviousSibling == None ? ref Nodes.At(entry.Parent).FirstChild : ref Nodes.At(entry.PreviousSibling).NextSibling) =
            entry.NextSibling;
        if (entry.NextSibling != None)
        {
            Nodes.At(entry.NextSibling).PreviousSibling = entry.PreviousSibling;
        }
    }

    private int CountBroken(int start, int end)
    {
        (HalfEdge[] halves, long[] potential, int[] first) = (graph.Halves, graph.Potential, graph.First);
        int broken = 0;
        for (int node = start; node < end; node++)
        {
            for (int index = first.At(node); index < first.At(node + 1); index++)
            {
                broken += halves.At(index).Out + potential.At(halves.At(index).To) < potential.At(node) ? 1 : 0;
            }
        }

        return broken;
    }

    private void Spread(int root)
    {
        (HalfEdge[] halves, long[] potential, int[] first) = (graph.Halves, graph.Potential, graph.First);
        order[0] = root;
        for (int scanned = 0, found = 1; scanned < found; scanned++)
        {
            int node = order.At(scanned);
            for (int index = first.At(node), end = first.At(node + 1); index < end; index++)
            {
                ref HalfEdge half = ref halves.At(index);
                if (half.IsFree && Nodes.At(half.To).Parent == None)
                {
                    Link(half.To, node, half.Twin, half.In);
                    Nodes.At(half.To).Depth = Nodes.At(node).Depth + 1;
                    potential.At(half.To) = Arithmetic.CheckedCost(potential.At(node) + half.In);
                    order.At(found++) = half.To;
                }
            }
        }
    }
}

using Cemnf.Flow.Finish;

namespace Cemnf.Flow.Relaxation;

/// <summary>
/// Sets aside, for one phase, the edges of a dense graph whose slack is far too large for them to come into use. They keep their
/// flows, so the graph stays feasible, and they are looked at again after the phase. A wrong guess costs only time.
/// </summary>
internal sealed class Sieve(ResidualGraph graph, PriceTree tree, Workers workers)
{
    /// <summary>A sieve that would keep more than this share of the edges does not repay moving them.</summary>
    private const double MostKept = 0.7;

    /// <summary>By half-edge: where it moves to.</summary>
    private readonly int[] destination = GC.AllocateUninitializedArray<int>(graph.Halves.Length);

    /// <summary>By node: 1 if no free edge holds its potential. Such a node can move far, so it keeps all its edges.</summary>
    private readonly byte[] loose = new byte[graph.Hub + 1];

    public void Sift(long margin)
    {
        int held = 0;
        for (int node = 0; node <= graph.Hub; node++)
        {
            bool isHeld = node != graph.Hub && (tree.Nodes[node].Up != PriceTree.None || tree.Nodes[node].FirstChild != PriceTree.None);
            (loose[node], held) = (isHeld ? (byte)0 : (byte)1, held + (isHeld ? 1 : 0));
            graph.Nodes[node].Aside = graph.Nodes[node].End;
        }

        if (1 - Math.Pow((double)held / loose.Length, 2) < MostKept)
        {
            graph.ForNodeSlices(workers, (_, start, end) => Choose(start, end, margin));
            graph.ForNodeSlices(workers, (_, start, end) => Move(start, end));
            workers.ForSlices(graph.ForwardOf.Length, (_, start, end) =>
            {
                foreach (ref int half in graph.ForwardOf.AsSpan(start..end))
                {
                    half = destination[half];
                }
            });
        }
    }

    /// <summary>Kept half-edges go to the front of their node's list. Both halves of an edge come to the same answer.</summary>
    private void Choose(int start, int end, long margin)
    {
        Unchecked<HalfEdge> halves = graph.Halves;
        Unchecked<long> potential = graph.Potential;
        for (int node = start; node < end; node++)
        {
            (int front, int back) = (graph.Nodes[node].First, graph.Nodes[node].End);
            for (int index = front, last = back; index < last; index++)
            {
                ref HalfEdge half = ref halves[index];
                long rise = potential[half.To] - potential[node];
                int keep = -(int)(Branchless.Below(
                    half.Out + rise, margin) | Branchless.Below(half.In - rise, margin)) | loose[node] | loose[half.To];
                back -= 1 - keep;
                destination[index] = back + ((front - back) & -keep);
                front += keep;
            }

            graph.Nodes[node].Aside = front;
        }
    }

    private void Move(int start, int end)
    {
        Unchecked<HalfEdge> halves = graph.Halves;
        Unchecked<int> moved = destination;
        var old = new HalfEdge[64];
        foreach (ref NodeState node in graph.Nodes.AsSpan(start..end))
        {
            int count = node.End - node.First;
            old = old.Length < count ? new HalfEdge[2 * count] : old;
            graph.Halves.AsSpan(node.First, count).CopyTo(old);
            for (int offset = 0; offset < count; offset++)
            {
                ref HalfEdge half = ref halves[moved[node.First + offset]];
                half = old[offset];
                half.Twin = moved[half.Twin];
            }

            node.ToHub = node.ToHub < 0 ? -1 : moved[node.ToHub];
        }
    }
}

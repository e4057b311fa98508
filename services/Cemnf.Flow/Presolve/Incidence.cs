using Cemnf.Flow.Edges;

namespace Cemnf.Flow.Presolve;

/// <summary>The edges at each node but the hub, as they come and go. A node never has more than it started with.</summary>
internal sealed class Incidence
{
    private readonly int hub;
    private readonly int[] first;
    private readonly int[] degree;
    private readonly int[] slots;

    /// <summary>At 2·edge, its slot at its <c>From</c>; at 2·edge + 1, that at its <c>To</c>. A slot holds the same index.</summary>
    private readonly int[] slotOf;

    public Incidence(EdgeGraph graph, int mostEdges)
    {
        hub = graph.Hub;
        (first, degree) = (new int[graph.NodeCount + 1], new int[graph.NodeCount]);
        foreach (ref readonly Edge edge in graph.Edges)
        {
            first[edge.From + 1]++;
            first[edge.To + 1] += edge.To == hub ? 0 : 1;
        }

        for (int node = 0; node < graph.NodeCount; node++)
        {
            first[node + 1] += first[node];
        }

        (slots, slotOf) = (new int[first[^1]], new int[2 * mostEdges]);
        for (int edge = 0; edge < graph.EdgeCount; edge++)
        {
            Add(edge, graph.Edges[edge]);
        }
    }

    public int Degree(int node) => degree[node];

    public int EdgeAt(int node, int index) => slots[first[node] + index] >> 1;

    public void Add(int index, in Edge edge)
    {
        Attach(edge.From, 2 * index);
        if (edge.To != hub)
        {
            Attach(edge.To, (2 * index) + 1);
        }
    }

    public void Remove(int index, in Edge edge)
    {
        Detach(edge.From, 2 * index);
        if (edge.To != hub)
        {
            Detach(edge.To, (2 * index) + 1);
        }
    }

    private void Attach(int node, int end) => slots[slotOf[end] = first[node] + degree[node]++] = end;

    private void Detach(int node, int end)
    {
        int last = slots[first[node] + --degree[node]];
        slots[slotOf[last] = slotOf[end]] = last;
    }
}

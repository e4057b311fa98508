namespace Cemnf.Flow;

/// <summary>A list of numbers for each node, in two flat arrays.</summary>
internal sealed class Adjacency
{
    public const int Nowhere = -1;

    private readonly int[] first;
    private readonly int[] items;

    /// <summary>Files each position of <paramref name="nodeOf"/> under the node there, unless that is <see cref="Nowhere"/>.</summary>
    public Adjacency(int nodeCount, ReadOnlySpan<int> nodeOf)
    {
        first = new int[nodeCount + 2];
        foreach (int node in nodeOf)
        {
            first[node + 2] += node == Nowhere ? 0 : 1;
        }

        for (int node = 2; node < first.Length; node++)
        {
            first[node] += first[node - 1];
        }

        items = new int[first[^1]];
        for (int item = 0; item < nodeOf.Length; item++)
        {
            if (nodeOf[item] != Nowhere)
            {
                items[first[nodeOf[item] + 1]++] = item;
            }
        }
    }

    /// <summary>The items of every node, one list after another.</summary>
    public Span<int> All => items;

    public Span<int> this[int node] => items.AsSpan(first[node], first[node + 1] - first[node]);

    /// <summary>Files the numbers from 0 up to <paramref name="count"/>, each under the node that is given for it.</summary>
    public static Adjacency Of(int nodeCount, int count, Func<int, int> nodeOf)
    {
        int[] nodes = new int[count];
        for (int item = 0; item < count; item++)
        {
            nodes[item] = nodeOf(item);
        }

        return new Adjacency(nodeCount, nodes);
    }
}

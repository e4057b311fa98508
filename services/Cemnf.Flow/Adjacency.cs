namespace Cemnf.Flow;

/// <summary>A list of numbers for each node, in two flat arrays.</summary>
internal sealed class Adjacency
{
    private readonly int[] first;
    private readonly int[] items;

    /// <summary>Files <c>item</c> under <c>node</c> for each pair, keeping their order.</summary>
    public Adjacency(int nodeCount, List<(int Node, int Item)> pairs)
    {
        first = new int[nodeCount + 2];
        items = new int[pairs.Count];
        foreach ((int node, _) in pairs)
        {
            first[node + 2]++;
        }

        for (int node = 2; node < first.Length; node++)
        {
            first[node] += first[node - 1];
        }

        foreach ((int node, int item) in pairs)
        {
            items[first[node + 1]++] = item;
        }
    }

    public ReadOnlySpan<int> this[int node] => items.AsSpan(first[node], first[node + 1] - first[node]);
}

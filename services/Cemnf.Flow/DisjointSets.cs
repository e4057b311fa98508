namespace Cemnf.Flow;

/// <summary>Union-find. A set is named by its smallest member.</summary>
internal readonly struct DisjointSets
{
    private readonly int[] parent;

    public DisjointSets(int count)
    {
        parent = new int[count];
        for (int item = 0; item < count; item++)
        {
            parent[item] = item;
        }
    }

    public int Find(int item)
    {
        while (parent[item] != item)
        {
            item = parent[item] = parent[parent[item]];
        }

        return item;
    }

    /// <summary>Joins two sets, and says whether they were apart.</summary>
    public bool Join(int a, int b)
    {
        (a, b) = (Find(a), Find(b));
        parent[Math.Max(a, b)] = Math.Min(a, b);
        return a != b;
    }
}

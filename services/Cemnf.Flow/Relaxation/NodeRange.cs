namespace Cemnf.Flow.Relaxation;

/// <summary>The nodes from <paramref name="Start"/> up to <paramref name="End"/>.</summary>
internal readonly record struct NodeRange(int Start, int End)
{
    public int Count => End - Start;

    public bool Contains(int node) => (uint)(node - Start) < (uint)(End - Start);
}

using System.Runtime.CompilerServices;

namespace Cemnf.Flow.Relaxation;

/// <summary>
/// The queue of a shortest-path search whose distances are mostly small: buckets for a window of distances, and a heap for
/// those beyond it. A node may be added again at a smaller distance; the caller skips the older entry.
/// </summary>
internal sealed class DistanceQueue
{
    private const int Window = 2048;

    /// <summary>By distance within the window: its latest entry, or 0.</summary>
    private readonly int[] latest = new int[Window];

    private readonly List<(int Node, long Distance)> unsorted = [];
    private readonly PriorityQueue<int, long> beyond = new();
    private (int Node, int Previous)[] entries = new (int, int)[Window];
    private int used;
    private int waiting;
    private int bucket;
    private long windowStart;

    /// <summary>The distance of the node that was taken last.</summary>
    public long Distance => windowStart + bucket;

    /// <summary>The node that will probably be taken next, or else node 0.</summary>
    public int Next => entries[latest[bucket]].Node;

    public void Clear()
    {
        // Only the buckets that still hold entries need emptying, so a short search has a short cleanup.
        while (waiting > 0)
        {
            TryTake(out _);
        }

        unsorted.Clear();
        beyond.Clear();
        (used, waiting, bucket, windowStart) = (0, 0, 0, 0);
    }

    /// <summary>Adds a node at no less than <see cref="Distance"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int node, long distance)
    {
        if (distance - windowStart >= Window)
        {
            unsorted.Add((node, distance));
            return;
        }

        if (++used == entries.Length)
        {
            Array.Resize(ref entries, 2 * used);
        }

        ref int head = ref latest[(int)(distance - windowStart)];
        entries[used] = (node, head);
        head = used;
        waiting++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryTake(out int node)
    {
        if (waiting == 0 && !MoveWindow())
        {
            node = 0;
            return false;
        }

        while (latest[bucket] == 0)
        {
            bucket++;
        }

        (node, latest[bucket]) = entries[latest[bucket]];
        waiting--;
        return true;
    }

    private bool MoveWindow()
    {
        foreach ((int node, long distance) in unsorted)
        {
            beyond.Enqueue(node, distance);
        }

        unsorted.Clear();
        if (!beyond.TryPeek(out _, out long nearest))
        {
            return false;
        }

        (windowStart, bucket, used) = (nearest, 0, 0);
        while (beyond.TryPeek(out int node, out long distance) && distance - windowStart < Window)
        {
            beyond.Dequeue();
            Add(node, distance);
        }

        return true;
    }
}

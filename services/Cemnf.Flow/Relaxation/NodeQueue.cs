using System.Runtime.CompilerServices;

namespace Cemnf.Flow.Relaxation;

/// <summary>First in, first out, with each node of a range at most once.</summary>
internal sealed class NodeQueue
{
    private int[] ring = [];
    private bool[] waiting = [];
    private int start;
    private int size;
    private int head;
    private int tail;

    public void Reset(NodeRange nodes)
    {
        (start, size, head, tail) = (nodes.Start, nodes.Count + 1, 0, 0);
        if (ring.Length < size)
        {
            (ring, waiting) = (new int[size], new bool[size]);
        }

        waiting.AsSpan(0, size).Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int node)
    {
        if (!waiting[node - start])
        {
            waiting[node - start] = true;
            ring[tail] = node;
            tail = tail + 1 == size ? 0 : tail + 1;
        }
    }

    /// <summary>The node that many places from the front, or some other node if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Peek(int places) => ring[Math.Min(head + places, size - 1)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryTake(out int node)
    {
        node = ring[head];
        if (head == tail)
        {
            return false;
        }

        waiting[node - start] = false;
        head = head + 1 == size ? 0 : head + 1;
        return true;
    }
}

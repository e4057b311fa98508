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
        if (!waiting.At(node - start))
        {
            waiting.At(node - start) = true;
            ring.At(tail) = node;
            tail = tail + 1 == size ? 0 : tail + 1;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryTake(out int node)
    {
        node = ring.At(head);
        if (head == tail)
        {
            return false;
        }

        waiting.At(node - start) = false;
        head = head + 1 == size ? 0 : head + 1;
        return true;
    }
}

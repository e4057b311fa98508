using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cemnf.Flow.Relaxation;

namespace Cemnf.Flow.Distributed;

/// <summary>Some consecutive nodes, and where their half-edges are.</summary>
internal readonly record struct Stretch(NodeRange Nodes, int FirstHalf, int HalfCount)
{
    public int Bytes => checked((Nodes.Count * (sizeof(long) + Unsafe.SizeOf<NodeState>())) + (HalfCount * Unsafe.SizeOf<HalfEdge>()));

    public static Stretch Of(ResidualGraph graph, NodeRange nodes) => nodes.Count == 0
        ? new Stretch(nodes, 0, 0)
        : new Stretch(nodes, graph.Nodes[nodes.Start].First, graph.Nodes[nodes.End - 1].End - graph.Nodes[nodes.Start].First);
}

/// <summary>
/// All that a pass over one subtree of the dissection reads or writes: its own nodes, the separators above it, and the hub. Each end
/// keeps a copy of that state as the other knows it, and sends a <see cref="Patch"/> to it. The state starts with a head, which is the
/// <see cref="Pass"/> on the way out and the <see cref="Report"/> on the way back.
/// </summary>
/// <param name="stretches">Its own first.</param>
internal sealed class Subtree(Stretch[] stretches)
{
    private const int HeadWords = 8;

    private readonly long[] known = new long[Words(stretches)];
    private readonly long[] present = new long[Words(stretches)];

    public Stretch[] Stretches => stretches;

    private NodeRange Own => stretches[0].Nodes;

    public byte[] Send<THead>(THead head, ResidualGraph graph)
        where THead : unmanaged
    {
        MemoryMarshal.Write(MemoryMarshal.AsBytes(present.AsSpan(0, HeadWords)), head);
        ForEachStretch(present, (stretch, potentials, nodes, halves) =>
        {
            graph.Potential.AsSpan(stretch.Nodes.Start, stretch.Nodes.Count).CopyTo(potentials);
            graph.Nodes.AsSpan(stretch.Nodes.Start, stretch.Nodes.Count).CopyTo(nodes);
            graph.Halves.AsSpan(stretch.FirstHalf, stretch.HalfCount).CopyTo(halves);
        });
        return Patch.Make(known, present);
    }

    /// <summary>It is then for <see cref="Read"/> or <see cref="Merge"/>.</summary>
    public THead Receive<THead>(byte[] patch)
        where THead : unmanaged
    {
        Patch.Apply(patch, known);
        return MemoryMarshal.Read<THead>(MemoryMarshal.AsBytes(known.AsSpan(0, HeadWords)));
    }

    /// <summary>For the worker. The nodes above start with no excess, so that they end with what the subtree has sent them.</summary>
    public void Read(ResidualGraph graph) => ForEachStretch(known, (stretch, potentials, nodes, halves) =>
    {
        Copy(stretch, potentials, nodes, halves, graph);
        foreach (ref NodeState node in stretch.Nodes == Own ? [] : graph.Nodes.AsSpan(stretch.Nodes.Start, nodes.Length))
        {
            node.Excess = 0;
        }
    });

    /// <summary>For the coordinator. Of the nodes above it takes only what this subtree changed, since others change them too.</summary>
    public void Merge(ResidualGraph graph) => ForEachStretch(known, (stretch, potentials, nodes, halves) =>
    {
        if (stretch.Nodes == Own)
        {
            Copy(stretch, potentials, nodes, halves, graph);
            return;
        }

        for (int at = 0; at < nodes.Length; at++)
        {
            graph.Deliver(stretch.Nodes.Start + at, nodes[at].Excess);
        }

        for (int at = 0; at < halves.Length; at++)
        {
            if (Own.Contains(halves[at].To))
            {
                graph.Halves[stretch.FirstHalf + at] = halves[at];
            }
        }
    });

    private static int Words(Stretch[] stretches) => HeadWords + (stretches.Sum(stretch => stretch.Bytes) / sizeof(long)) + 1;

    private static void Copy(Stretch stretch, Span<long> potentials, Span<NodeState> nodes, Span<HalfEdge> halves, ResidualGraph graph)
    {
        potentials.CopyTo(graph.Potential.AsSpan(stretch.Nodes.Start));
        nodes.CopyTo(graph.Nodes.AsSpan(stretch.Nodes.Start));
        halves.CopyTo(graph.Halves.AsSpan(stretch.FirstHalf));
    }

    private static Span<T> Take<T>(ref Span<byte> rest, int count)
        where T : unmanaged
    {
        Span<T> taken = MemoryMarshal.Cast<byte, T>(rest)[..count];
        rest = rest[(count * Unsafe.SizeOf<T>())..];
        return taken;
    }

    private void ForEachStretch(long[] state, Action<Stretch, Span<long>, Span<NodeState>, Span<HalfEdge>> action)
    {
        Span<byte> rest = MemoryMarshal.AsBytes(state.AsSpan(HeadWords));
        foreach (Stretch stretch in stretches)
        {
            action(stretch, Take<long>(ref rest, stretch.Nodes.Count), Take<NodeState>(ref rest, stretch.Nodes.Count),
                Take<HalfEdge>(ref rest, stretch.HalfCount));
        }
    }
}

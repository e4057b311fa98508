using System.Buffers;
using System.Runtime.InteropServices;

namespace Cemnf.Flow.Distributed;

internal enum OrderKind
{
    /// <summary>Take new flows and prices, and fill the edges of negative slack.</summary>
    BeginPhase,

    /// <summary>Say how much excess is left.</summary>
    Count,

    /// <summary>Drain for the first time on this side, with excess all over the block.</summary>
    DrainAll,

    /// <summary>Drain what has come over the border.</summary>
    DrainBorder,

    /// <summary>Start a search for each node's distance to an outlet, across all blocks.</summary>
    BeginSearch,
    ContinueSearch,

    /// <summary>Raise the potentials by the distances found, up to the order's value.</summary>
    Raise,

    /// <summary>Send back the flows and prices.</summary>
    Gather,
}

/// <summary>What the coordinator asks of a block.</summary>
internal readonly record struct Order(OrderKind Kind, bool Deficits, long Value = 0);

/// <summary>A block's answer. The blocks that it gave work to follow it.</summary>
/// <param name="Outcome">Of a drain.</param>
/// <param name="Excess">What the block has left to move.</param>
/// <param name="Farthest">In a search: the largest distance of a node with excess; the largest long if one has none yet.</param>
/// <param name="Pushes">Since the last report.</param>
/// <param name="Rises">Since the last report.</param>
internal readonly record struct Report(Relaxation.DrainOutcome Outcome, double Excess, long Farthest, long Pushes, long Rises);

/// <summary>News of one border edge: its flow and the sender's potential, or in a search the sender's distance.</summary>
internal readonly record struct BorderNews(int Slot, bool IsDistance, long Flow, long Value);

/// <summary>Writes plain structs as their bytes. Both ends run the same build on the same kind of processor.</summary>
internal readonly struct WireWriter()
{
    private readonly ArrayBufferWriter<byte> buffer = new(64);

    public WireWriter Put<T>(T value)
        where T : unmanaged
    {
        buffer.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in value)));
        return this;
    }

    public WireWriter PutAll<T>(ReadOnlySpan<T> values)
        where T : unmanaged
    {
        Put(values.Length).buffer.Write(MemoryMarshal.AsBytes(values));
        return this;
    }

    public byte[] ToArray() => buffer.WrittenSpan.ToArray();
}

internal ref struct WireReader(ReadOnlySpan<byte> bytes)
{
    private ReadOnlySpan<byte> rest = bytes;

    public T Take<T>()
        where T : unmanaged => Take<T>(1)[0];

    public T[] TakeAll<T>()
        where T : unmanaged => Take<T>(Take<int>()).ToArray();

    private ReadOnlySpan<T> Take<T>(int count)
        where T : unmanaged
    {
        ReadOnlySpan<T> values = MemoryMarshal.Cast<byte, T>(rest)[..count];
        rest = rest[MemoryMarshal.AsBytes(values).Length..];
        return values;
    }
}

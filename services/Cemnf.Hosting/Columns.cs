using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cemnf.Flow;
using Cemnf.V1;
using Google.Protobuf;

namespace Cemnf.Hosting;

/// <summary>Networks and flows as slices of packed columns. Every processor that we build for is little-endian.</summary>
internal static class Columns
{
    /// <summary>A slice then stays off the heap for large objects.</summary>
    private const int Length = 8192;

    public static IEnumerable<NetworkSlice> Slices(Network network) =>
        Starts(network.NodeCount, network.Arcs.Length).Select(start => Slice(network, start));

    public static IEnumerable<FlowSlice> Slices(FlowResult.Optimal flow) => Starts(flow.Prices.Length, flow.Flows.Length)
        .Select(start => new FlowSlice { Flows = Pack(From(flow.Flows, start)), Prices = Pack(From(flow.Prices, start)) });

    public static ReadOnlySpan<T> Unpack<T>(ByteString column)
        where T : unmanaged => MemoryMarshal.Cast<byte, T>(column.Span);

    /// <summary>Writes a slice's arcs to the start of some room, and returns their number.</summary>
    public static int UnpackArcs(NetworkSlice slice, Span<Arc> room)
    {
        ReadOnlySpan<int> from = Unpack<int>(slice.From), to = Unpack<int>(slice.To);
        ReadOnlySpan<long> lower = Unpack<long>(slice.Lower), upper = Unpack<long>(slice.Upper), cost = Unpack<long>(slice.Cost);
        for (int at = 0; at < from.Length; at++)
        {
            room[at] = new Arc(from[at], to[at], lower[at], upper[at], cost[at]);
        }

        return from.Length;
    }

    private static IEnumerable<int> Starts(int subnodes, int arcs) =>
        Enumerable.Range(0, (Math.Max(subnodes, arcs) + Length - 1) / Length).Select(slice => slice * Length);

    private static ReadOnlySpan<T> From<T>(T[] all, int start) =>
        all.AsSpan(Math.Min(start, all.Length), Math.Clamp(all.Length - start, 0, Length));

    private static ByteString Pack(ReadOnlySpan<long> numbers) => ByteString.CopyFrom(MemoryMarshal.AsBytes(numbers));

    private static NetworkSlice Slice(Network network, int start)
    {
        ReadOnlySpan<Arc> arcs = From(network.Arcs, start);
        return new NetworkSlice
        {
            Supplies = Pack(From(network.Supply, start)),
            From = Column(arcs, arc => arc.From),
            To = Column(arcs, arc => arc.To),
            Lower = Column(arcs, arc => arc.Lower),
            Upper = Column(arcs, arc => arc.Upper),
            Cost = Column(arcs, arc => arc.Cost),
        };
    }

    private static ByteString Column<T>(ReadOnlySpan<Arc> arcs, Func<Arc, T> field)
        where T : unmanaged
    {
        byte[] bytes = GC.AllocateUninitializedArray<byte>(arcs.Length * Unsafe.SizeOf<T>());
        Span<T> column = MemoryMarshal.Cast<byte, T>(bytes.AsSpan());
        for (int at = 0; at < arcs.Length; at++)
        {
            column[at] = field(arcs[at]);
        }

        return UnsafeByteOperations.UnsafeWrap(bytes);
    }
}

using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Cemnf.Flow.Edges;

namespace Cemnf.Flow.Distributed;

/// <summary>The state at the end of a phase: a feasible flow, its prices and ε.</summary>
internal sealed record Checkpoint(long Epsilon, EdgeSolution Solution)
{
    /// <summary>
    /// Tells graphs apart, so that a checkpoint of another graph, or of a version that presolves differently, is ignored.
    /// </summary>
    public static Guid Fingerprint(EdgeGraph graph)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(MemoryMarshal.AsBytes(graph.Supply.AsSpan()));
        hash.AppendData(MemoryMarshal.AsBytes(graph.Edges));
        long curves = graph.CostUnit;
        foreach (ref readonly Edge edge in graph.Edges)
        {
            foreach (Segment segment in graph.SegmentsOf(edge))
            {
                curves = (((curves * 31) + segment.Cost) * 1_000_003) + segment.Width;
            }
        }

        hash.AppendData(BitConverter.GetBytes(curves));
        return new Guid(hash.GetCurrentHash().AsSpan(0, 16));
    }

    public static Checkpoint? Parse(byte[]? bytes, Guid fingerprint)
    {
        var reader = new WireReader(bytes);
        return bytes is null || reader.Take<Guid>() != fingerprint
            ? null
            : new Checkpoint(reader.Take<long>(), new EdgeSolution(reader.TakeAll<long>(), reader.TakeAll<long>()));
    }

    public byte[] ToBytes(Guid fingerprint) =>
        new WireWriter().Put(fingerprint).Put(Epsilon).PutAll<long>(Solution.Flows).PutAll<long>(Solution.Prices).ToArray();
}

using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Cemnf.Barrier.Structure;
using Cemnf.Flow.Distributed;

namespace Cemnf.Barrier.Iteration;

/// <summary>
/// Saves the whole point from time to time, so that another attempt can go on from it, however that cuts time into blocks.
/// </summary>
internal sealed class Checkpointing(Arrangement arranged, Iterate iterate, BarrierSettings settings)
{
    /// <summary>The wait between checkpoints is a second for this many bytes, so that saving takes a few percent of the time.</summary>
    private const double BytesInSecond = 3 << 20;

    private long last = Stopwatch.GetTimestamp();

    private static int HeaderLength => Marshal.SizeOf<Header>();

    private TimeSpan Interval =>
        settings.CheckpointInterval ?? TimeSpan.FromSeconds(Math.Clamp(iterate.Length * sizeof(double) / BytesInSecond, 1, 60));

    /// <summary>Tells LPs apart. A run may solve several, and a later version may arrange them differently.</summary>
    private Guid Fingerprint => field == default
        ? field = new Guid(SHA256.HashData(arranged.Shape.Write(new WireWriter()).Put(arranged.Periods).ToArray()).AsSpan(0, 16))
        : field;

    /// <summary>Takes the point of a checkpoint, if there is one of this LP. Returns its iteration and its mean product.</summary>
    public (int Iteration, double Product)? Resume()
    {
        byte[]? bytes = settings.Checkpoints?.LoadCheckpoint();
        if (bytes?.Length != HeaderLength + (iterate.Length * sizeof(double))
            || MemoryMarshal.Read<Header>(bytes).Fingerprint != Fingerprint)
        {
            return null;
        }

        iterate.Import((first, count) => Numbers(bytes).Slice((int)first, count).ToArray());
        Header header = MemoryMarshal.Read<Header>(bytes);
        return ((int)header.Iteration, header.Product);
    }

    /// <summary>A point of over 2 GB does not fit one array, and is not saved.</summary>
    public void SaveIfDue(int iteration, double product)
    {
        if (settings.Checkpoints is not { } checkpoints || Stopwatch.GetElapsedTime(last) < Interval
            || HeaderLength + (iterate.Length * sizeof(double)) > Array.MaxLength)
        {
            return;
        }

        byte[] bytes = new byte[HeaderLength + (iterate.Length * sizeof(double))];
        MemoryMarshal.Write(bytes, new Header(Fingerprint, iteration, product));
        iterate.Export((first, values) => values.CopyTo(Numbers(bytes)[(int)first..]));
        checkpoints.SaveCheckpoint(bytes);
        last = Stopwatch.GetTimestamp();
    }

    private static Span<double> Numbers(byte[] bytes) => MemoryMarshal.Cast<byte, double>(bytes.AsSpan(HeaderLength));

    private readonly record struct Header(Guid Fingerprint, long Iteration, double Product);
}

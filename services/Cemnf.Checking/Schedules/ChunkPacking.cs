using System.IO.Compression;
using System.Runtime.InteropServices;
using Cemnf.V1;
using Google.Protobuf;

namespace Cemnf.Checking.Schedules;

/// <summary>Packs the rows of consecutive periods into a <see cref="ScheduleChunk"/>, and back.</summary>
internal static class ChunkPacking
{
    /// <summary>No zlib stream unpacks to more than this many times its size.</summary>
    private const long BestRatio = 1100;

    public static ScheduleChunk Pack(int firstPeriod, double[][] rows)
    {
        var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Fastest, leaveOpen: true))
        {
            foreach (double[] row in rows)
            {
                zlib.Write(MemoryMarshal.AsBytes(row.AsSpan()));
            }
        }

        ByteString values = ByteString.CopyFrom(packed.GetBuffer(), 0, (int)packed.Length);
        return new ScheduleChunk { FirstPeriod = firstPeriod, PeriodCount = rows.Length, Values = values };
    }

    /// <exception cref="InvalidDataException">It is damaged, or its rows have another width.</exception>
    public static double[][] Unpack(ScheduleChunk chunk, int width)
    {
        if ((long)chunk.PeriodCount * width * sizeof(double) > BestRatio * chunk.Values.Length)
        {
            throw new InvalidDataException();
        }

        using var zlib = new ZLibStream(new MemoryStream(chunk.Values.ToByteArray()), CompressionMode.Decompress);
        double[][] rows = new double[chunk.PeriodCount][];
        for (int period = 0; period < rows.Length; period++)
        {
            rows[period] = GC.AllocateUninitializedArray<double>(width);
            Span<byte> bytes = MemoryMarshal.AsBytes(rows[period].AsSpan());
            if (zlib.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) < bytes.Length)
            {
                throw new InvalidDataException();
            }
        }

        return zlib.ReadByte() < 0 ? rows : throw new InvalidDataException();
    }
}

using System.IO.Hashing;
using Cemnf.Planning.Validation;

namespace Cemnf.Formats;

/// <summary>Reads another stream, and refuses it once it passes a limit. It disposes that stream and its owner.</summary>
internal sealed class LimitedStream(Stream inner, InputLimit limit, IDisposable? owner = null) : Stream
{
    private readonly Crc32 checksum = new();
    private long consumed;

    /// <summary>The CRC-32 that the whole must have. The zip library does not check it.</summary>
    public uint? Checksum { get; init; }

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => consumed;
        set => throw new NotSupportedException();
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        int count = inner.Read(buffer);
        limit.Enforce(consumed += count);
        if (Checksum is uint expected)
        {
            checksum.Append(buffer[..count]);
            if (count == 0 && !buffer.IsEmpty && checksum.GetCurrentHashAsUInt32() != expected)
            {
                throw new InvalidDataException("A file in it fails its checksum.");
            }
        }

        return count;
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            inner.Dispose();
            owner?.Dispose();
        }

        base.Dispose(disposing);
    }
}

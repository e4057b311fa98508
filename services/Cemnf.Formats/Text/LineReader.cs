using Cemnf.Planning.Validation;

namespace Cemnf.Formats.Text;

/// <summary>Reads lines of bytes that end in LF, CRLF or CR, without making a string of each.</summary>
internal sealed class LineReader(Stream stream, SourceMap map)
{
    private const int LongestLine = 1 << 26;

    private byte[] buffer = new byte[1 << 16];
    private int start;
    private int end;
    private bool exhausted;

    /// <summary>The number, from 1, of the line that was read last.</summary>
    public int Number { get; private set; }

    /// <summary>The line is valid until the next call.</summary>
    public bool TryRead(out ReadOnlySpan<byte> line)
    {
        while (true)
        {
            line = buffer.AsSpan(start..end);
            int length = line.IndexOfAny((byte)'\n', (byte)'\r');

            // A CR at the very end of the buffer may be half of a CRLF.
            if (length >= 0 && (length + 1 < line.Length || exhausted))
            {
                start += length + (line[length..].StartsWith("\r\n"u8) ? 2 : 1);
                line = line[..length];
                Number++;
                return true;
            }

            if (exhausted)
            {
                start = end;
                Number += line.IsEmpty ? 0 : 1;
                return !line.IsEmpty;
            }

            Refill();
        }
    }

    private void Refill()
    {
        if (end - start == LongestLine)
        {
            throw new InputException([new Mistake($"the line is longer than {LongestLine:N0} bytes.") { Place = map.At(Number + 1) }]);
        }

        byte[] next = end - start == buffer.Length ? new byte[2 * buffer.Length] : buffer;
        buffer.AsSpan(start..end).CopyTo(next);
        (buffer, start, end) = (next, 0, end - start);
        end += stream.ReadAtLeast(buffer.AsSpan(end), buffer.Length - end, throwOnEndOfStream: false);
        exhausted = end < buffer.Length;
    }
}

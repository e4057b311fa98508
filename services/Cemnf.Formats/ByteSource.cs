using System.IO.Compression;
using System.Runtime.InteropServices;
using Cemnf.Planning.Validation;

namespace Cemnf.Formats;

/// <summary>The unpacked bytes of a file, which can be read more than once. An archive is never unpacked to disk.</summary>
/// <param name="Name">The name that tells its kind: for an archive, that of the file inside.</param>
/// <param name="Open">Opens a stream that refuses to pass the limit on size.</param>
internal sealed record ByteSource(string Name, Func<Stream> Open)
{
    public bool IsZip => Head() is [(byte)'P', (byte)'K', 3 or 5, 4 or 6];

    /// <summary>A file on disk, or what it holds if it is gzip.</summary>
    public static ByteSource Of(string path, InputLimit limit)
    {
        using FileStream file = File.OpenRead(path);
        bool ordinary = file.CanSeek && file.Length > 0;
        limit.Enforce(ordinary ? file.Length : 0);

        // A pipe can be read only once, so it is held in memory.
        return new ByteSource(path, ordinary ? () => File.OpenRead(path) : Held(new LimitedStream(file, limit))).Unzipped(limit);
    }

    /// <summary>The same for a file in memory.</summary>
    public static ByteSource Of(string name, ReadOnlyMemory<byte> content, InputLimit limit)
    {
        ArraySegment<byte> bytes = MemoryMarshal.TryGetArray(content, out ArraySegment<byte> own) ? own : content.ToArray();
        return new ByteSource(name, () => new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count, writable: false)).Unzipped(limit);
    }

    /// <summary>The first four bytes, or all of a shorter file.</summary>
    public byte[] Head()
    {
        byte[] head = new byte[4];
        using Stream stream = Open();
        return head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
    }

    /// <summary>The same bytes in streams that can seek, as a zip archive needs.</summary>
    public ByteSource Seekable()
    {
        using Stream stream = Open();
        return stream.CanSeek ? this : this with { Open = Held(stream) };
    }

    /// <summary>The files of a seekable zip archive, whose unpacked sizes together must be within the limit.</summary>
    public List<ByteSource> Entries(InputLimit limit)
    {
        using var archive = new ZipArchive(Open());
        long total = 0;
        var files = new List<ByteSource>();
        foreach ((int position, ZipArchiveEntry entry) in archive.Entries.Index().Where(each => each.Item.Name.Length > 0))
        {
            limit.Enforce(total += Math.Clamp(entry.Length, 0, limit.Value + 1));
            files.Add(new ByteSource(entry.FullName.Replace('\\', '/'), () =>
            {
                var reopened = new ZipArchive(Open());
                ZipArchiveEntry same = reopened.Entries[position];
                return new LimitedStream(same.Open(), limit, owner: reopened) { Checksum = same.Crc32 };
            }));
        }

        return files;
    }

    private ByteSource Unzipped(InputLimit limit) => Head() is not [0x1F, 0x8B, ..] ? this : new ByteSource(
        Name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? Name[..^3] : Name,
        () => new LimitedStream(new GZipStream(Open(), CompressionMode.Decompress), limit));

    private static Func<Stream> Held(Stream stream)
    {
        var copy = new MemoryStream();
        stream.CopyTo(copy);
        return () => new MemoryStream(copy.GetBuffer(), 0, (int)copy.Length, writable: false);
    }
}

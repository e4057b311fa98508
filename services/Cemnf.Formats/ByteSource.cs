using System.IO.Compression;
using Cemnf.Planning;
using Cemnf.Planning.Validation;

namespace Cemnf.Formats;

/// <summary>The unpacked bytes of an input, which can be read more than once. An archive is never unpacked to disk.</summary>
/// <param name="Name">The name that tells its kind: for an archive, that of the file inside.</param>
/// <param name="Open">Opens a stream that refuses to pass the limit on size.</param>
internal sealed record ByteSource(string Name, Func<Stream> Open)
{
    public static ByteSource Of(string path, Limit limit)
    {
        if (path.Length == 0 || Directory.Exists(path))
        {
            throw new InputException(path.Length == 0 ? "expected the name of a file." : "it is a folder; expected a file.");
        }

        Func<Stream> open = Reopenable(path, limit);
        Span<byte> magic = stackalloc byte[4];
        using (Stream stream = open())
        {
            stream.ReadAtLeast(magic, magic.Length, throwOnEndOfStream: false);
        }

        return magic switch
        {
            [0x1F, 0x8B, ..] => new ByteSource(
                path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path,
                () => new LimitedStream(new GZipStream(open(), CompressionMode.Decompress), limit)),
            [(byte)'P', (byte)'K', 3 or 5, 4 or 6] => OnlyEntry(open, limit),
            _ => new ByteSource(path, open),
        };
    }

    /// <summary>A pipe can be read only once, so it is held in memory.</summary>
    private static Func<Stream> Reopenable(string path, Limit limit)
    {
        using FileStream file = File.OpenRead(path);
        if (file.CanSeek && file.Length > 0)
        {
            limit.Enforce(file.Length);
            return () => File.OpenRead(path);
        }

        var copy = new MemoryStream();
        new LimitedStream(file, limit).CopyTo(copy);
        return () => new MemoryStream(copy.GetBuffer(), 0, (int)copy.Length, writable: false);
    }

    private static ByteSource OnlyEntry(Func<Stream> open, Limit limit)
    {
        using var archive = new ZipArchive(open());

        // Archivers on macOS add hidden files of their own.
        List<ZipArchiveEntry> files = [.. archive.Entries.Where(entry => entry.Name.Length > 0 && !entry.Name.StartsWith('.'))];
        if (files is not [var only])
        {
            string found = files.Count == 0 ? "no file" : Wording.List([.. files.Select(entry => entry.FullName)]);
            throw new InputException($"the archive holds {found}; expected one input file.");
        }

        limit.Enforce(only.Length);
        string name = only.FullName;
        return new ByteSource(name, () =>
        {
            var reopened = new ZipArchive(open());
            ZipArchiveEntry entry = reopened.GetEntry(name) ?? throw new InvalidDataException("It changed while it was read.");
            return new LimitedStream(entry.Open(), limit, owner: reopened);
        });
    }
}

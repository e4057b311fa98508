using System.IO.Compression;
using Cemnf.Formats.Dimacs;
using Cemnf.Formats.Dot;
using Cemnf.Formats.Json;
using Cemnf.Planning;
using Cemnf.Planning.Validation;
using Cemnf.V1;
using Google.Protobuf;

namespace Cemnf.Formats;

/// <summary>A file to write, in the format that its extension names. It is written whole or not at all.</summary>
internal sealed class OutputFile
{
    private readonly string path;
    private readonly bool compressed;

    /// <summary>Checks the path at once, so that a long solve is not lost to a typing mistake.</summary>
    /// <exception cref="InputException">The extension is not among those allowed, or the folder is missing.</exception>
    public OutputFile(string path, params string[] extensions)
    {
        this.path = path;
        compressed = path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);
        Extension = Path.GetExtension(compressed ? path[..^3] : path).ToLowerInvariant();
        if (!extensions.Contains(Extension))
        {
            throw Refusal($"expected a name that ends in {string.Join(" or ", extensions)}.");
        }

        if (Directory.Exists(path) || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
        {
            throw Refusal(Directory.Exists(path) ? "it is a folder; expected a file." : "its folder does not exist.");
        }
    }

    public string Extension { get; }

    /// <summary>Refuses to go on if writing would replace the given input.</summary>
    public OutputFile Sparing(string input) =>
        Target(path) == Target(input) ? throw Refusal($"it is the input, {Wording.Name(input)}, which would be lost.") : this;

    public void Write(IMessage message) => Write(stream =>
    {
        switch (Extension, message)
        {
            case (".min", FlowNetwork network):
                DimacsWriter.Write(network, stream);
                break;
            case (".dot", FlowNetwork network):
                DotWriter.Write(network, stream);
                break;
            case (".binpb", _):
                message.WriteTo(stream);
                break;
            default:
                JsonMessageWriter.Write(message, stream);
                break;
        }
    });

    /// <summary>Writes beside the target and then renames, so that a failure leaves an older file as it was.</summary>
    public void Write(Action<Stream> write)
    {
        string target = Target(path);
        string draft = Path.Combine(Path.GetDirectoryName(target)!, $".cemnf-{Path.GetRandomFileName()}");
        void Discard(object? sender, EventArgs arguments)
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }

        // Ctrl-C ends the process without unwinding this thread.
        AppDomain.CurrentDomain.ProcessExit += Discard;
        try
        {
            using (var file = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 1 << 16))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                {
                    File.SetUnixFileMode(file.SafeFileHandle, File.GetUnixFileMode(target));
                }

                using (Stream? zipped = compressed ? new GZipStream(file, CompressionLevel.Optimal, leaveOpen: true) : null)
                {
                    write(zipped ?? file);
                }

                file.Flush(flushToDisk: true);
            }

            File.Move(draft, target, overwrite: true);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new IOException(
                $"{path}: it cannot be written. {failure.Message.Replace(draft, path, StringComparison.Ordinal)}", failure);
        }
        finally
        {
            AppDomain.CurrentDomain.ProcessExit -= Discard;
            Discard(null, EventArgs.Empty);
        }
    }

    /// <summary>The file that a path stands for, through any symbolic links.</summary>
    private static string Target(string path) =>
        (File.Exists(path) ? File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true)?.FullName : null)
            ?? Path.GetFullPath(path);

    private InputException Refusal(string reason) => new([new Mistake(reason) { Place = path }]);
}

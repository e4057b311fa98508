using Cemnf.Formats.Csv;
using Cemnf.Planning.Validation;
using Cemnf.V1;
using Google.Protobuf;

namespace Cemnf.Formats;

/// <summary>Where an input is: at a path, or in memory as it was sent to a server. Either is one file or a folder of them.</summary>
/// <param name="Place">How messages name it.</param>
/// <param name="Upload">Null for a path.</param>
internal sealed record InputSource(string Place, Upload? Upload = null)
{
    public const int MostFiles = 1000;

    private static readonly EnumerationOptions Nearby = new() { RecurseSubdirectories = true, MaxRecursionDepth = 1 };

    public bool IsFolder => Upload is null ? Directory.Exists(Place) : Upload.Files is not [var only] || CsvSheet.IsCsv(only.Name);

    /// <summary>The paths of all that a folder holds, and that the folders just inside it do.</summary>
    public IEnumerable<string> Contents => Upload?.Files.Select(NameOf) ?? Directory.EnumerateFiles(Place, "*", Nearby);

    public static implicit operator InputSource(string path) => new(path);

    /// <exception cref="InputException">It is neither one file nor a set of tables.</exception>
    public static InputSource Of(Upload? upload) => upload?.Files switch
    {
        null or [] => throw new InputException("there is no file to read."),
        { Count: > MostFiles } => throw new InputException($"that is more than {MostFiles:N0} files. Put them in a zip."),
        [var only] => new InputSource(NameOf(only), upload),
        var files when files.Any(file => CsvSheet.IsTable(file.Name)) => new InputSource("the upload", upload),
        _ => throw new InputException("give one scenario at a time: one file, or the CSV files of one folder."),
    };

    /// <summary>The one file, or those of a folder whose names pass a test.</summary>
    public List<(string Place, ByteSource Bytes)> Files(Func<string, bool> isWanted, InputLimit limit)
    {
        if (Upload is not null)
        {
            limit.Enforce(Upload.Files.Sum(file => (long)file.Content.Length));
            return [.. Upload.Files.Where(file => !IsFolder || isWanted(NameOf(file)))
                .Select(file => (NameOf(file), ByteSource.Of(NameOf(file), file.Content.Memory, limit)))];
        }

        string[] paths = IsFolder ? [.. Directory.GetFiles(Place).Where(isWanted).Order()] : [Place];
        limit.Enforce(IsFolder ? paths.Sum(path => new FileInfo(path).Length) : 0);
        return [.. paths.Select(path => (path, ByteSource.Of(path, limit)))];
    }

    /// <summary>A PyPSA network's files as they are now, to be written back later. Null for a pipe, which cannot be read again.</summary>
    public Upload? Keep(ReadSettings settings)
    {
        IEnumerable<string> paths = IsFolder ? Directory.GetFiles(Place).Where(Unpacking.IsOfFolder) : [Place];
        IEnumerable<UploadedFile> files = paths.Select(path =>
            new UploadedFile { Name = Path.GetFileName(path), Content = UnsafeByteOperations.UnsafeWrap(File.ReadAllBytes(path)) });
        return IsFolder || new FileInfo(Draft.Target(Place)) is { Exists: true, Length: > 0 }
            ? new Upload { Settings = settings, Files = { files } }
            : null;
    }

    private static string NameOf(UploadedFile file) =>
        file.Name.Split('/', '\\')[^1] is { Length: > 0 } name ? Wording.Name(name) : "the upload";
}

using Cemnf.Formats.Csv;
using Cemnf.Formats.Tables;
using Cemnf.Formats.Xlsx;
using Cemnf.Planning.Validation;

namespace Cemnf.Formats;

/// <summary>Looks inside folders and archives until it comes to one file or to a set of tables.</summary>
internal static class Unpacking
{
    /// <summary>A workbook in a zip is two archives deep. An archive can hold itself, so there must be an end.</summary>
    private const int DeepestArchive = 2;

    /// <summary>Whether a file of a folder is one that is read.</summary>
    public static bool IsOfFolder(string path) => IsVisible(path) && (CsvSheet.IsTable(path) || IsCompanion(path));

    public static T Open<T>(InputSource input, ReadOptions options, Func<ByteSource, T> readFile, Func<TableSet, T> readTables)
    {
        string path = input.Place;
        if (path.Length == 0)
        {
            throw new InputException("expected the name of a file or folder.");
        }

        InputLimit limit = options.Limits.InputBytes;
        List<(string Place, ByteSource Bytes)> files = input.Files(IsOfFolder, limit);
        if (input.IsFolder)
        {
            return readTables(Tables(files, options) with { Others = input.Contents });
        }

        ByteSource source = files[0].Bytes;
        for (int depth = 0; depth < DeepestArchive && source.IsZip; depth++)
        {
            source = source.Seekable();
            List<ByteSource> entries = source.Entries(limit);
            if (entries.Exists(entry => entry.Name == "[Content_Types].xml"))
            {
                return Workbook.Read(source, entries, path, readTables);
            }

            entries = entries.FindAll(entry => IsVisible(entry.Name) && !IsNote(entry.Name));
            if (entries.Count(entry => CsvSheet.IsTable(entry.Name)) > 1 || entries.Exists(entry => CsvSheet.IsCsv(entry.Name)))
            {
                return readTables(Tables(entries.ConvertAll(entry => ($"{path}, {Wording.Name(entry.Name)}", entry)), options));
            }

            source = Only(entries);
        }

        return OldWorkbook.Recognises(source) ? OldWorkbook.Read(source, path, readTables) : readFile(source);
    }

    private static TableSet Tables(List<(string Place, ByteSource Bytes)> files, ReadOptions options) =>
        new([.. files.Where(file => CsvSheet.IsTable(file.Bytes.Name)).Select(file => new CsvSheet(file.Bytes, file.Place, options))],
            "file")
        {
            Companions = [.. files.Select(file => file.Bytes).Where(file => IsCompanion(file.Name))],
        };

    private static bool IsCompanion(string path) => Path.GetFileName(path) is "meta.json" or "crs.json";

    /// <summary>Archivers on macOS add hidden files of their own, and Office leaves lock files.</summary>
    private static bool IsVisible(string path) => Path.GetFileName(path) is not (['.', ..] or ['~', '$', ..]);

    private static bool IsNote(string path) => Names.Key(Path.GetFileNameWithoutExtension(path)) is "readme" or "license" or "licence";

    private static ByteSource Only(List<ByteSource> entries) => entries switch
    {
        [var only] => only,
        [] => throw new InputException("the archive holds no file; expected one input file, or CSV tables."),
        _ when entries.Exists(entry => entry.Name == "content.xml") =>
            throw new InputException("it is an OpenDocument file. Save it as .xlsx."),
        _ => throw new InputException(
            $"the archive holds {Wording.List([.. entries.Select(entry => entry.Name)])}; expected one input file, or CSV tables."),
    };
}

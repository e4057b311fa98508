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

    private static readonly EnumerationOptions Nearby = new() { RecurseSubdirectories = true, MaxRecursionDepth = 1 };

    public static T Open<T>(string path, ReadOptions options, Func<ByteSource, T> readFile, Func<TableSet, T> readTables)
    {
        if (path.Length == 0)
        {
            throw new InputException("expected the name of a file or folder.");
        }

        InputLimit limit = options.Limits.InputBytes;
        if (Directory.Exists(path))
        {
            string[] files = [.. Directory.GetFiles(path).Where(file => IsVisible(file) && CsvSheet.IsTable(file)).Order()];
            limit.Enforce(files.Sum(file => new FileInfo(file).Length));
            Sheet[] sheets = [.. files.Select(file => new CsvSheet(ByteSource.Of(file, limit), file, options))];
            return readTables(new TableSet(sheets, "file") { Others = Directory.EnumerateFiles(path, "*", Nearby) });
        }

        var source = ByteSource.Of(path, limit);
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
                IEnumerable<ByteSource> tables = entries.Where(entry => CsvSheet.IsTable(entry.Name));
                return readTables(
                    new TableSet([.. tables.Select(entry => new CsvSheet(entry, $"{path}, {Wording.Name(entry.Name)}", options))], "file"));
            }

            source = Only(entries);
        }

        return OldWorkbook.Recognises(source) ? OldWorkbook.Read(source, path, readTables) : readFile(source);
    }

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

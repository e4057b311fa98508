using System.IO.Compression;
using Cemnf.Formats.Tables;
using Cemnf.Planning.Validation;

namespace Cemnf.Formats.Csv;

/// <summary>One of the files of a folder or an archive that is to be written.</summary>
internal sealed record FolderFile(string Name, Action<Stream> Write)
{
    /// <summary>A network's own names become file names, and must not lead out of the folder.</summary>
    public string Name { get; } =
        string.Concat(Name.Select(letter => letter is '/' or '\\' or ':' || char.IsControl(letter) ? '_' : letter));
}

/// <summary>Writes tables into a folder, and leaves its other files alone.</summary>
internal static class CsvFolder
{
    /// <summary>Plans, scenarios and PyPSA networks share file names, and one must never replace another.</summary>
    /// <exception cref="InputException">The folder holds tables that would be lost, or mixed with the new ones.</exception>
    public static void CheckRoom(string folder, bool forPlan)
    {
        string[] files = Directory.Exists(folder) ? [.. Directory.GetFiles(folder).Select(file => Path.GetFileName(file))] : [];
        bool holdsPlan = files.Contains($"{PlanTables.Summary}.csv");
        foreach (string file in files.Where(CsvSheet.IsTable))
        {
            string key = Names.Key(file.Split('.')[0]);
            bool shared = key == "buses" || (key != ScenarioTables.About.Name && ScenarioTables.All.Any(table => table.Name == key));
            if (shared && (holdsPlan != forPlan || key == "buses" || file != $"{key}.csv"))
            {
                throw new InputException([new Mistake(
                    $"it holds {file}, which is no table of {(forPlan ? "a plan" : "a scenario")} that we wrote. Choose another folder.")
                    { Place = folder }]);
            }
        }
    }

    /// <summary>PyPSA reads every table in its folder, so that must hold no others, unless they are an earlier result.</summary>
    /// <returns>The files of that result.</returns>
    public static string[] CheckRoomForPypsa(string folder)
    {
        string[] files = Directory.Exists(folder) ? [.. Directory.GetFiles(folder, "*.csv").Select(file => Path.GetFileName(file))] : [];
        return files.Length == 0 || files.Contains("buses-marginal_price.csv")
            ? [.. files.Where(file => Pypsa.Unsupported.Known.Contains(file.Split('-', '.')[0]))]
            : throw new InputException(
                [new Mistake($"it holds {files[0]}, and is no solved PyPSA network. Choose another folder.") { Place = folder }]);
    }

    /// <summary>No older file is replaced until all the new ones are complete.</summary>
    /// <param name="folder">It is made if need be.</param>
    /// <param name="files">What to write.</param>
    /// <param name="outdated">Files that an earlier writing may have left, and that would now mislead.</param>
    public static void Write(string folder, IReadOnlyList<FolderFile> files, IEnumerable<string> outdated)
    {
        Directory.CreateDirectory(folder);
        var drafts = new List<Draft>();
        try
        {
            foreach (FolderFile file in files)
            {
                drafts.Add(new Draft(Path.Combine(folder, file.Name)));
                drafts[^1].Write(file.Write);
            }

            drafts.ForEach(draft => draft.Commit());
            foreach (string name in outdated.Except(files.Select(file => file.Name)))
            {
                File.Delete(Path.Combine(folder, name));
            }
        }
        finally
        {
            drafts.ForEach(draft => draft.Dispose());
        }
    }

    public static void WriteZip(IEnumerable<FolderFile> files, Stream stream)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        foreach (FolderFile file in files)
        {
            using Stream entry = archive.CreateEntry(file.Name).Open();
            file.Write(entry);
        }
    }
}

using Cemnf.Formats.Tables;
using Cemnf.Planning.Validation;

namespace Cemnf.Formats.Csv;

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

    /// <summary>No older file is replaced until all the new ones are complete.</summary>
    /// <param name="folder">It is made if need be.</param>
    /// <param name="tables">What to write.</param>
    /// <param name="outdated">Tables that an earlier writing may have left, and that would now mislead.</param>
    public static void Write(string folder, IReadOnlyList<Table> tables, IEnumerable<string> outdated)
    {
        Directory.CreateDirectory(folder);
        var drafts = new List<Draft>();
        try
        {
            foreach (Table table in tables)
            {
                drafts.Add(new Draft(Path.Combine(folder, $"{table.Name}.csv")));
                drafts[^1].Write(stream => CsvWriter.Write(table, stream));
            }

            drafts.ForEach(draft => draft.Commit());
            foreach (string name in outdated.Except(tables.Select(table => table.Name)))
            {
                File.Delete(Path.Combine(folder, $"{name}.csv"));
            }
        }
        finally
        {
            drafts.ForEach(draft => draft.Dispose());
        }
    }
}

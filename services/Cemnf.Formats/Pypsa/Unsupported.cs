using Cemnf.Formats.Tables;
using Cemnf.Planning.Validation;

namespace Cemnf.Formats.Pypsa;

/// <summary>Collects what would change PyPSA's answer and has no place in our model, so that all of it is told in one list.</summary>
internal sealed class Unsupported(TablePass pass)
{
    /// <summary>Tables whose every row is beyond the model.</summary>
    private static readonly (string Table, string What)[] Beyond =
        [("investment_periods", "an investment period"), ("scenarios", "a stochastic scenario"), ("processes", "a process")];

    /// <summary>
    /// Of these tables, all that can change PyPSA's optimum is asked for by name. Their other series are results, or idle.
    /// </summary>
    public static readonly string[] Known =
    [
        "buses", "loads", "generators", "links", "lines", "transformers", "storage_units", "stores", "carriers", "global_constraints",
        "line_types", "transformer_types", "shunt_impedances", "sub_networks", "shapes", .. Beyond.Select(each => each.Table),
    ];

    private readonly OrderedDictionary<(string Place, string What), List<string>> found = [];

    public void Note(bool present, ComponentRow row, string what)
    {
        if (present)
        {
            Note(row.Reader.Place, what, row.Name);
        }
    }

    public void Note(string place, string what, string name)
    {
        found.TryAdd((place, what), []);
        found[(place, what)].Add(name);
    }

    /// <summary>Looks through the tables that were not read, and reports everything.</summary>
    public void Finish()
    {
        foreach ((string table, string what) in Beyond)
        {
            foreach (ComponentRow row in ComponentRow.Of(pass, table))
            {
                Note(row.Flag("active", byDefault: true), row, what);
            }
        }

        pass.Unused.ToList().ForEach(NoteTable);
        foreach (((string place, string what), List<string> names) in found)
        {
            string told = $"{what} is not supported: {Wording.List(names)}.";
            if (pass.Options.IgnoreUnsupported)
            {
                pass.Omit($"{place}: {told}");
            }
            else
            {
                pass.Mistakes.Add(new Mistake($"{told} --ignore-unsupported solves without that.") { Place = place });
            }
        }
    }

    private void NoteTable(Sheet sheet)
    {
        string[] parts = sheet.Name.ToLowerInvariant().Split('-');
        bool isOfComponent = Known.Any(table => parts[0].StartsWith(table, StringComparison.Ordinal));
        if (isOfComponent && (parts.Length > 2 || parts.SelectMany(part => part.Split('_')).Any(word => word is "pw" or "piecewise")))
        {
            Note(sheet.Place, "a piecewise cost or efficiency, or another table that is neither static nor a series,", parts[0]);
        }
        else if (parts.Length == 2 && !Known.Contains(parts[0])
            && Array.Find(Known, table => Fastenshtein.Levenshtein.Distance(table, parts[0]) <= 1) is { } meant)
        {
            pass.Refuse(sheet.Place, "this series belongs to no table", $"Call it {meant}-{Wording.Name(parts[1])}");
        }
        else if (!Known.Contains(parts[0]))
        {
            pass.Warnings.Add($"{sheet.Place} is not a table of PyPSA's that we know, and was skipped.");
        }
    }
}

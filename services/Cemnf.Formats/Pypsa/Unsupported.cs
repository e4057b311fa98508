using Cemnf.Formats.Tables;
using Cemnf.Planning.Validation;

namespace Cemnf.Formats.Pypsa;

/// <summary>Collects what would change PyPSA's answer and has no place in our model, so that all of it is told in one list.</summary>
internal sealed class Unsupported(TablePass pass)
{
    /// <summary>Tables whose every row is beyond the model.</summary>
    private static readonly (string Table, string What)[] Tables =
    [
        ("storage_units", "storage"), ("stores", "storage"), ("global_constraints", "a global constraint"),
        ("investment_periods", "an investment period"), ("scenarios", "a stochastic scenario"), ("processes", "a process"),
    ];

    /// <summary>Tables that have no bearing on a transport model, or hold results.</summary>
    private static readonly string[] Idle = ["carriers", "line_types", "transformer_types", "shunt_impedances", "sub_networks", "shapes"];

    private static readonly string[] Modelled = ["generators", "loads", "lines", "links", "transformers"];

    /// <summary>Series that PyPSA writes as results, or that only its power flow reads.</summary>
    private static readonly string[] IdleSeries = ["p", "q", "q0", "q1", "q_set", "status", "start_up", "shut_down", "loss"];

    private readonly OrderedDictionary<(string Place, string What), List<string>> found = [];

    public void Note(bool present, ComponentRow row, string what)
    {
        if (present)
        {
            Note(row.Reader.Place, what, row.Name);
        }
    }

    public void NoteBus(ComponentRow row) => Note(
        row.Reader.Headings.Exists(heading => heading.Text.StartsWith("nom_m", StringComparison.Ordinal)
            && ComponentRow.NumberAt(row.Reader, heading, ColumnKind.Bound) is double bound && double.IsFinite(bound)),
        row,
        "a limit on a carrier's capacity at a bus");

    /// <summary>The settings that generators and links share.</summary>
    public void NoteDispatch(ComponentRow row, bool setPointsBind)
    {
        Note(row.Flag("committable"), row, "unit commitment");
        Note(row.Flag("maintainable"), row, "maintenance scheduling");
        Note((row.Number("ramp_limit_up") ?? row.Number("ramp_limit_down")) is not null, row, "a ramp limit");
        Note(row.Number("marginal_cost_quadratic") is not (null or 0), row, "a quadratic cost");
        Note(
            row.Bound("e_sum_min") > double.NegativeInfinity || row.Bound("e_sum_max") < double.PositiveInfinity, row, "a limit on energy");
        Note(setPointsBind && row.Number("p_set") is not null, row, "a fixed dispatch, p_set,");
    }

    /// <summary>Looks through the files that were not read, and reports everything.</summary>
    public void Finish(Func<string, string, bool> isActive)
    {
        foreach ((string table, string what) in Tables)
        {
            foreach (ComponentRow row in ComponentRow.Of(pass, table))
            {
                Note(present: true, row, what);
            }
        }

        pass.Unused.ToList().ForEach(sheet => NoteFile(sheet, isActive));
        foreach (((string place, string what), List<string> names) in found)
        {
            string told = $"{what} is not supported: {Wording.List(names)}.";
            if (pass.Options.IgnoreUnsupported)
            {
                pass.Warnings.Add($"{place}: {told} That was ignored.");
            }
            else
            {
                pass.Mistakes.Add(new Mistake($"{told} --ignore-unsupported solves without that.") { Place = place });
            }
        }
    }

    private static bool IsIdle(string series) => IdleSeries.Contains(series) || series.StartsWith("mu_", StringComparison.Ordinal)
        || series.EndsWith("_opt", StringComparison.Ordinal) || (series is ['p', _, ..] && series[1..].All(char.IsAsciiDigit));

    private void NoteFile(Sheet sheet, Func<string, string, bool> isActive)
    {
        string[] name = sheet.Name.ToLowerInvariant().Split('-', 2);
        if (name is [var table, var series] && Modelled.Contains(table) && !IsIdle(series))
        {
            using var reader = new TableReader(sheet, [], pass);
            reader.Headings.Where(heading => heading.Position > 0 && isActive(table, heading.Text)).ToList()
                .ForEach(heading => Note(sheet.Place, $"a series of {Wording.Name(series)}", heading.Text));
        }
        else if (!Idle.Concat(Modelled).Concat(Tables.Select(each => each.Table)).Append("buses").Contains(name[0]))
        {
            pass.Warnings.Add($"{sheet.Place} is not a table of PyPSA's that we know, and was skipped.");
        }
    }

    private void Note(string place, string what, string name)
    {
        found.TryAdd((place, what), []);
        found[(place, what)].Add(name);
    }
}

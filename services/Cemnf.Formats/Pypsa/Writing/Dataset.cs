using System.Globalization;
using Cemnf.Formats.NetCdf;
using Cemnf.Formats.Tables;

namespace Cemnf.Formats.Pypsa.Writing;

/// <summary>
/// A PyPSA network on its way to a file, as the arrays of its netCDF form. <see cref="NetworkSheets"/> says how those are named. Their
/// values are made only when they are written.
/// </summary>
internal sealed class Dataset
{
    public const string Snapshots = "snapshots", InvestmentPeriods = "investment_periods";

    private static readonly Dictionary<string, object> Plain = [];

    public Dictionary<string, object> Attributes { get; init; } = [];

    public OrderedDictionary<string, NcVariable> Variables { get; } = [];

    /// <summary>Those that have rows, with the snapshots and the investment periods.</summary>
    public IEnumerable<string> Tables => Variables.Keys.Select(name => name.EndsWith("_i", StringComparison.Ordinal) ? name[..^2] : name)
        .Where(name => Variables.ContainsKey(IndexOf(name)) && !name.Contains("_t_", StringComparison.Ordinal)).Distinct();

    public static Dataset Of(NcFile file)
    {
        var dataset = new Dataset { Attributes = new(file.Attributes) };
        file.Variables.ToList().ForEach(variable => dataset.Variables[variable.Name] = variable);
        return dataset;
    }

    public static string IndexOf(string table) => table is Snapshots or InvestmentPeriods ? table : $"{table}_i";

    /// <summary>A table's names, or none.</summary>
    public string[] Names(string table) => [.. Cells(IndexOf(table)).Select(cell => cell.Text)];

    /// <summary>An array's values as PyPSA sees them, or none.</summary>
    public IEnumerable<Cell> Cells(string name) => !Variables.TryGetValue(name, out NcVariable? variable) ? []
        : Enumerable.Range(0, (int)variable.Count).Select(NetworkSheets.Decoded(variable))
            .Select(cell => variable.IsFlag ? (Cell)(cell.Flag ? "True" : "False") : cell);

    /// <summary>The table of which an array is a column, if any.</summary>
    public string? TableOf(NcVariable variable) => Tables
        .Where(table => variable.Name.StartsWith($"{table}_", StringComparison.Ordinal) && variable.Name != IndexOf(table))
        .Where(table => !variable.Name.StartsWith($"{table}_t_", StringComparison.Ordinal) || !IsOfSeries(variable))
        .Where(table => variable.Shape.SequenceEqual(Variables[IndexOf(table)].Shape)).MaxBy(table => table.Length);

    public bool IsSeries(NcVariable variable) =>
        variable.Shape is [_, long width] && Variables.GetValueOrDefault($"{variable.Name}_i")?.Count == width;

    public void Set(string name, string[] texts) => Variables[name] = new(name, [texts.Length], Plain, () => texts) { Type = NcType.Char };

    public void Set(string name, double[] numbers, NcType type = NcType.Double) =>
        Variables[name] = new(name, [numbers.Length], Plain, () => numbers) { Type = type };

    public void Set(string name, bool[] flags) => Variables[name] = new NcVariable(
        name, [flags.Length], new Dictionary<string, object> { ["dtype"] = "bool" }, () => Array.ConvertAll(flags, flag => flag ? 1.0 : 0))
    { Type = NcType.Byte };

    /// <summary>The snapshots are times if all their labels are, and else whole numbers or text.</summary>
    public void SetSnapshots(IReadOnlyList<string> labels)
    {
        const string Name = "snapshots_snapshot";
        Set(Snapshots, [.. labels.Select((_, position) => (double)position)], NcType.Int);
        DateTime[] times = [.. labels.Select(Pypsa.Snapshots.TimeOf).OfType<DateTime>()];
        if (times.Length == labels.Count && times.Distinct().Count() == labels.Distinct().Count())
        {
            Set(Name, [.. times.Select(time => Math.Round((time - times[0]).TotalSeconds))], NcType.Long);
            Variables[Name] = Variables[Name] with
            {
                Attributes = new Dictionary<string, object>
                {
                    ["units"] = $"seconds since {Pypsa.Snapshots.Label(times[0])}",
                    ["calendar"] = "proleptic_gregorian",
                },
            };
        }
        else if (labels.All(label => int.TryParse(label, out int whole) && $"{whole}" == label))
        {
            Set(Name, [.. labels.Select(label => double.Parse(label, CultureInfo.InvariantCulture))], NcType.Int);
        }
        else
        {
            Set(Name, [.. labels]);
        }
    }

    /// <param name="table">Such as generators.</param>
    /// <param name="attribute">Such as p.</param>
    /// <param name="names">With none, the series is removed.</param>
    /// <param name="rows">Gives a row for each snapshot.</param>
    public void SetSeries(string table, string attribute, string[] names, Func<IEnumerable<double[]>> rows)
    {
        string name = $"{table}_t_{attribute}";
        Variables.Remove(name);
        Variables.Remove($"{name}_i");
        if (names.Length > 0)
        {
            Set($"{name}_i", names);
            Variables[name] =
                new(name, [(long)Variables[Snapshots].Count, names.Length], Plain, () => rows().SelectMany(row => row).ToArray());
        }
    }

    public void WriteNetCdf(Stream stream)
    {
        Dictionary<string, string?> owners = Variables.Values.ToDictionary(variable => variable.Name, TableOf);
        string[] Dimensions(NcVariable variable) =>
            IsSeries(variable) && variable.Shape[0] == Variables.GetValueOrDefault(Snapshots)?.Count ? [Snapshots, $"{variable.Name}_i"]
            : owners[variable.Name] is { } table ? [IndexOf(table)]
            : variable.Shape.Length == 1 ? [variable.Name]
            : [.. variable.Shape.Select((_, axis) => $"{variable.Name}_{axis}")];

        ClassicWriter.Write(new NcFile(Attributes, Variables.Values), Dimensions, stream);
    }

    private bool IsOfSeries(NcVariable variable) =>
        variable.Name.EndsWith("_i", StringComparison.Ordinal) && Variables.ContainsKey(variable.Name[..^2]);
}

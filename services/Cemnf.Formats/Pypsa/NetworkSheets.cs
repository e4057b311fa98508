using System.Globalization;
using Cemnf.Formats.NetCdf;
using Cemnf.Formats.Tables;
using Cemnf.Planning.Validation;

namespace Cemnf.Formats.Pypsa;

/// <summary>
/// Shows a PyPSA network in netCDF as the tables of its CSV folder, so that one reader serves both. The names of a table's rows are
/// in TABLE_i and its columns in TABLE_COLUMN. A series is TABLE_t_COLUMN, for the names in TABLE_t_COLUMN_i.
/// </summary>
internal sealed class NetworkSheets(NcFile file, string path)
{
    private const string Prefix = "network_";

    private readonly Dictionary<string,
        NcVariable> variables = file.Variables.DistinctBy(each => each.Name).ToDictionary(each => each.Name);

    public TableSet Tables()
    {
        if (variables.ContainsKey("scenario") || variables.ContainsKey("scenarios"))
        {
            throw new InputException(
                "a stochastic network, with several scenarios, is not supported. Save one scenario as a network of its own.");
        }

        if (!variables.ContainsKey("buses_i"))
        {
            throw new InputException("it has no buses; expected a PyPSA network as export_to_netcdf writes it.");
        }

        List<Sheet> sheets =
            [About(), .. ((string[])["snapshots", "investment_periods"]).Where(variables.ContainsKey).Select(name => Static(name, name))];
        string[] indexed = [.. variables.Keys.Where(name => name.EndsWith("_i", StringComparison.Ordinal)).Select(name => name[..^2])];
        sheets.AddRange(indexed.Where(name => !name.Contains("_t_", StringComparison.Ordinal) && !variables.ContainsKey(name))
            .Select(table => Static(table, $"{table}_i")));

        // Any other array of several dimensions becomes an empty table, which the reader refuses if it could matter.
        sheets.AddRange(variables.Values.Where(each => each.Shape.Length > 1).Select(each =>
            indexed.Contains(each.Name) && each.Name.Split("_t_", 2) is [var table, var attribute]
                ? Series($"{table}-{attribute}", each)
                : new ArraySheet($"{each.Name}-array-", $"{path}, {Wording.Name(each.Name)}", () => [])));
        return new TableSet(sheets, "table");
    }

    public static Cell CellOf(object? value) => value switch
    {
        double number when !double.IsNaN(number) => number,
        long whole => whole,
        _ => (Cell)(value as string),
    };

    /// <summary>Undoes what xarray does to times, to missing values and to packed numbers.</summary>
    public static Func<int, Cell> Decoded(NcVariable variable)
    {
        Array values = variable.Read();
        if (values is not double[] numbers)
        {
            return at => CellOf(values.GetValue(at));
        }

        double? missing = variable.Number("_FillValue");
        (double scale, double offset) = (variable.Number("scale_factor") ?? 1, variable.Number("add_offset") ?? 0);
        if ((variable.Attributes.GetValueOrDefault("units") as string)?.Split(" since ") is [var unit, var origin]
            && DateTime.TryParse(origin, CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal, out DateTime start))
        {
            double seconds = unit switch
            {
                "days" => 86_400,
                "hours" => 3600,
                "minutes" => 60,
                "seconds" => 1,
                "milliseconds" => 1e-3,
                "microseconds" => 1e-6,
                _ => 1e-9
            };
            return at => start.Ticks + (numbers[at] * seconds * TimeSpan.TicksPerSecond) is >= 0 and < 3e18
                ? Snapshots.Label(start.AddSeconds(Math.Round(numbers[at] * seconds)))
                : default(Cell);
        }

        return at => numbers[at] == missing || double.IsNaN(numbers[at]) ? default : (Cell)((scale * numbers[at]) + offset);
    }

    private ArraySheet About() => new("network", $"{path}, network", () =>
    [
        ["name", "pypsa_version"],
        [CellOf(file.Attributes.GetValueOrDefault($"{Prefix}name")), CellOf(file.Attributes.GetValueOrDefault($"{Prefix}pypsa_version"))],
    ]);

    private ArraySheet Static(string table, string index) => new(table, $"{path}, {Wording.Name(table)}", () =>
    {
        NcVariable names = variables[index];
        NcVariable[] columns =
        [
            .. variables.Values.Where(each => each != names && each.Name.StartsWith($"{table}_", StringComparison.Ordinal))
                .Where(each => each.Shape.Length == 1 && !each.Name.StartsWith($"{table}_t_", StringComparison.Ordinal)),
        ];
        Array.ForEach([names, .. columns], each => Expect(each, [(long)names.Count]));
        Func<int, Cell>[] cells = Array.ConvertAll([names, .. columns], Decoded);
        return Enumerable.Range(0, (int)names.Count).Select(row => Array.ConvertAll(cells, cell => cell(row)))
            .Prepend(["name", .. columns.Select(column => (Cell)column.Name[(table.Length + 1)..])]);
    });

    private ArraySheet Series(string name, NcVariable series) => new(name, $"{path}, {Wording.Name(series.Name)}", () =>
    {
        NcVariable names = variables[$"{series.Name}_i"];
        Expect(series, [series.Shape[0], (long)names.Count]);
        (Func<int, Cell> heading, Func<int, Cell> cell, int width) = (Decoded(names), Decoded(series), (int)names.Count);
        return Enumerable.Range(0, (int)Math.Min(series.Shape[0], int.MaxValue))
            .Select(row => (Cell[])[(Cell)(double)row, .. Enumerable.Range(row * width, width).Select(cell)])
            .Prepend(["snapshot", .. Enumerable.Range(0, width).Select(heading)]);
    });

    private static void Expect(NcVariable variable, long[] shape)
    {
        if (!variable.Shape.SequenceEqual(shape))
        {
            throw new InputException(
                $"its variable {Wording.Quote(variable.Name)} has {string.Join(" × ", variable.Shape)} values; expected "
                    + $"{string.Join(" × ", shape)}.");
        }
    }

    /// <summary>Its header is row 0, so that messages count the rows of the file's own arrays.</summary>
    private sealed class ArraySheet(string name, string place, Func<IEnumerable<Cell[]>> rows) : Sheet(name, place)
    {
        public override IEnumerable<SheetRow> Rows(Func<SheetRow, int> score, List<string> warnings) =>
            rows().Select((cells, number) => new SheetRow(number, [.. cells.Index().Where(each => !each.Item.IsEmpty)]));
    }
}

using Cemnf.Planning.Validation;

namespace Cemnf.Formats.Matpower;

/// <summary>
/// A case's variables, by paths such as mpc.bus, and the allowance of work that keeps a small file from making a huge one.
/// </summary>
internal sealed class Workspace
{
    /// <summary>The cells that may be computed, and how many more for each number that is written out.</summary>
    private const long FreeCells = 2_000_000, CellsPerNumber = 100;

    /// <summary>What a row costs besides its cells.</summary>
    private const int RowCost = 8;

    private const int MostVariables = 5_000;

    private readonly OrderedDictionary<string, MatlabValue> values = [];
    private readonly HashSet<string> lost = [];
    private long allowance = FreeCells;

    /// <summary>The last values that were known, even of variables that were lost afterwards.</summary>
    public IReadOnlyDictionary<string, MatlabValue> Values => values;

    /// <summary>Whether a path is another, or one of its fields.</summary>
    public static bool IsWithin(string path, string outer) =>
        path.StartsWith(outer, StringComparison.Ordinal) && (path.Length == outer.Length || path[outer.Length] == '.');

    /// <summary>Null if there is no such variable.</summary>
    /// <exception cref="UnknownValueException">It was lost.</exception>
    public MatlabValue? Find(string path) => lost.Contains(path) || (!values.ContainsKey(path) && lost.Contains(path.Split('.')[0]))
        ? throw new UnknownValueException($"{Wording.Name(path)}, whose value is not known")
        : values.GetValueOrDefault(path);

    public void Set(string path, MatlabValue value)
    {
        Clear(path);
        values[path] = value;
    }

    public void Clear(string path)
    {
        Within(path).ForEach(each => values.Remove(each));
        lost.Remove(path);
    }

    /// <summary>Notes that code which was not run may have changed a variable.</summary>
    public void Lose(string path) => lost.UnionWith([path, .. Within(path)]);

    public void CountNumber() => allowance += CellsPerNumber;

    public void Spend(double height, double width)
    {
        if (!(height * (width + RowCost) <= allowance && width <= int.MaxValue / 2))
        {
            throw new UnknownValueException("more arithmetic than a case needs");
        }

        allowance -= (long)(height * (width + RowCost));
    }

    public MatlabValue Make(double height, double width, int line, Func<int, int, double> cell)
    {
        Spend(Math.Max(height, 0), Math.Max(width, 0));
        var rows = new List<MatrixRow>();
        for (int row = 0; row < height && width >= 1; row++)
        {
            rows.Add(new MatrixRow(line, [.. Enumerable.Range(0, (int)width).Select(column => cell(row, column))]));
        }

        return new MatlabValue(rows);
    }

    private List<string> Within(string path) => values.Count < MostVariables
        ? [.. values.Keys.Where(each => IsWithin(each, path))]
        : throw new InputException($"it has over {MostVariables:N0} variables; expected a MATPOWER case.");
}

namespace Cemnf.Formats.Matpower;

/// <summary>What MATLAB's plain operators, functions and indices do. Anything else is an <see cref="UnknownValueException"/>.</summary>
internal sealed class Arithmetic(Workspace workspace)
{
    private static readonly Dictionary<string, Func<double, double>> Functions = new()
    {
        ["abs"] = Math.Abs,
        ["acos"] = Math.Acos,
        ["asin"] = Math.Asin,
        ["atan"] = Math.Atan,
        ["ceil"] = Math.Ceiling,
        ["cos"] = Math.Cos,
        ["exp"] = Math.Exp,
        ["floor"] = Math.Floor,
        ["log"] = Math.Log,
        ["log10"] = Math.Log10,
        ["round"] = number => Math.Round(number, MidpointRounding.AwayFromZero),
        ["sin"] = Math.Sin,
        ["sqrt"] = Math.Sqrt,
        ["tan"] = Math.Tan,
    };

    public static MatlabValue? Constant(string name, int line) => name switch
    {
        "Inf" or "inf" or "INF" => MatlabValue.Of(double.PositiveInfinity, line),
        "pi" => MatlabValue.Of(Math.PI, line),
        "nargin" => MatlabValue.Of(0, line),
        "true" or "false" => Truth(name == "true", line),
        _ => null,
    };

    public static MatlabValue Truth(bool holds, int line) => MatlabValue.Of(holds ? 1 : 0, line) with { IsLogical = true };

    public MatlabValue Map(MatlabValue value, Func<double, double> map, int line) =>
        workspace.Make(value.Height, value.Width, line, (row, column) => map(value[row, column]));

    public MatlabValue Transpose(MatlabValue value, int line) =>
        workspace.Make(value.Width, value.Height, line, (row, column) => value[column, row]) with { IsLogical = value.IsLogical };

    public MatlabValue Range(double first, double step, double last, int line) =>
        workspace.Make(1, step == 0 ? 0 : Math.Floor(((last - first) / step) + 1e-10) + 1, line, (_, at) => first + (at * step));

    public MatlabValue Call(string name, List<MatlabValue> arguments, int line) => (name, arguments) switch
    {
        (_, [var only]) when Functions.TryGetValue(name, out Func<double, double>? function) => Map(only, function, line),
        ("zeros" or "ones", { Count: 1 or 2 }) =>
            workspace.Make(Math.Floor(arguments[0].Scalar), Math.Floor(arguments[^1].Scalar), line, (_, _) => name == "ones" ? 1 : 0),
        ("size", [var matrix, { Scalar: 1 or 2 } side]) => MatlabValue.Of(side.Scalar == 1 ? matrix.Height : matrix.Width, line),
        _ => throw new UnknownValueException($"a call of {Wording.Name(name)}", line),
    };

    public MatlabValue Apply(Token symbol, MatlabValue left, MatlabValue right) => symbol.Text switch
    {
        "+" => Zip(left, right, (a, b) => a + b, symbol.Line),
        "-" => Zip(left, right, (a, b) => a - b, symbol.Line),
        ".*" or "*" when symbol.Text == ".*" || left.IsScalar || right.IsScalar => Zip(left, right, (a, b) => a * b, symbol.Line),
        "./" or "/" when symbol.Text == "./" || right.IsScalar => Zip(left, right, (a, b) => a / b, symbol.Line),
        ".^" or "^" when symbol.Text == ".^" || (left.IsScalar && right.IsScalar) => Zip(left, right, Math.Pow, symbol.Line),
        "==" => Truth(left.Scalar == right.Scalar, symbol.Line),
        "~=" or "!=" => Truth(left.Scalar != right.Scalar, symbol.Line),
        "<" => Truth(left.Scalar < right.Scalar, symbol.Line),
        ">" => Truth(left.Scalar > right.Scalar, symbol.Line),
        "<=" => Truth(left.Scalar <= right.Scalar, symbol.Line),
        ">=" => Truth(left.Scalar >= right.Scalar, symbol.Line),
        "&&" => Truth(left.Scalar != 0 && right.Scalar != 0, symbol.Line),
        "||" => Truth(left.Scalar != 0 || right.Scalar != 0, symbol.Line),
        _ => throw new UnknownValueException($"{symbol.Text} between matrices", symbol.Line),
    };

    /// <summary>The rows and columns, from 0, that some indices pick. One index does for a single row or column.</summary>
    public static (int[] Rows, int[] Columns) Places(MatlabValue matrix, List<MatlabValue> indices) => indices switch
    {
        [var rows, var columns] => (Places(rows, matrix.Height), Places(columns, matrix.Width)),
        [var rows] when matrix.Width == 1 && matrix.Height > 1 => (Places(rows, matrix.Height), [0]),
        [var columns] when matrix.Height == 1 => ([0], Places(columns, matrix.Width)),
        _ => throw new UnknownValueException("an index that is not a row and a column"),
    };

    public MatlabValue Pick(MatlabValue matrix, List<MatlabValue> indices)
    {
        (int[] rows, int[] columns) = Places(matrix, indices);
        MatlabValue picked = workspace.Make(rows.Length, columns.Length, 0, (row, column) => matrix[rows[row], columns[column]]);
        return matrix with { Rows = [.. picked.Rows.Select((row, at) => row with { Line = matrix.Rows[rows[at]].Line })] };
    }

    /// <summary>A copy of a matrix with some cells replaced. Its rows keep their lines.</summary>
    public MatlabValue Replace(MatlabValue matrix, List<MatlabValue> indices, MatlabValue by)
    {
        (int[] rows, int[] columns) = Places(matrix, indices);
        by = by.Height == columns.Length && by.Width == rows.Length && Math.Min(by.Height, by.Width) == 1 ? Transpose(by, 0) : by;
        if (!by.IsScalar && (by.Height != rows.Length || by.Width != columns.Length))
        {
            throw new UnknownValueException("a change of its size");
        }

        workspace.Spend(rows.Length + (matrix.Height / 100.0), Math.Max(matrix.Width, columns.Length));
        List<MatrixRow> copy = [.. matrix.Rows];
        foreach ((int at, int row) in rows.Index())
        {
            double[] cells = [.. copy[row].Cells];
            foreach ((int place, int column) in columns.Index())
            {
                cells[column] = by[at, place];
            }

            copy[row] = copy[row] with { Cells = cells };
        }

        // A new text cannot be told from the old one in its place, so it is not taken.
        return by.Rows.Exists(row => row.Texts is not null) ? throw new UnknownValueException("text") : new MatlabValue(copy);
    }

    private static int[] Places(MatlabValue index, int count) =>
        !index.IsLogical && Math.Min(index.Height, index.Width) <= 1
        && index.Rows.SelectMany(row => row.Cells).ToArray() is var numbers
        && Array.TrueForAll(numbers, number => double.IsInteger(number) && number >= 1 && number <= count)
            ? Array.ConvertAll(numbers, number => (int)number - 1)
            : throw new UnknownValueException($"an index that is no whole number from 1 to {count:N0}");

    private MatlabValue Zip(MatlabValue left, MatlabValue right, Func<double, double, double> join, int line)
    {
        static int Shared(int one, int other) =>
            one == other || other == 1 ? one : one == 1 ? other : throw new UnknownValueException("matrices of different sizes");

        return workspace.Make(
            Shared(left.Height, right.Height), Shared(left.Width, right.Width), line, (row, column) =>
                join(left[row, column], right[row, column]));
    }
}

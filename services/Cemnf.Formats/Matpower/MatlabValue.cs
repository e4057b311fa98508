namespace Cemnf.Formats.Matpower;

/// <summary>One row of a matrix, and the line that it was written on. A cell that is no number is NaN, and keeps its text.</summary>
internal sealed record MatrixRow(int Line, double[] Cells, Dictionary<int, string>? Texts = null);

/// <summary>A matrix. One that was written out may have rows of different lengths, which its reader then points out.</summary>
internal sealed record MatlabValue(List<MatrixRow> Rows)
{
    /// <summary>As an index, a truth value would pick and not count.</summary>
    public bool IsLogical { get; init; }

    public int Height => Rows.Count;

    /// <exception cref="UnknownValueException">The rows differ.</exception>
    public int Width => Rows.Find(row => row.Cells.Length != Rows[0].Cells.Length) is { } odd
        ? throw new UnknownValueException("a matrix whose rows differ in length", odd.Line)
        : Rows.FirstOrDefault()?.Cells.Length ?? 0;

    public bool IsScalar => Rows is [{ Cells.Length: 1 }];

    /// <exception cref="UnknownValueException">It is not one number.</exception>
    public double Scalar => IsScalar && !double.IsNaN(this[0, 0])
        ? this[0, 0]
        : throw new UnknownValueException("a matrix or text in place of one number");

    /// <summary>A single row or column stands for as many as are asked for.</summary>
    public double this[int row, int column] =>
        Rows[Height == 1 ? 0 : row].Cells is var cells && cells.Length == 1 ? cells[0] : cells[column];

    public static MatlabValue Of(double number, int line) => new([new MatrixRow(line, [number])]);

    public static MatlabValue Of(string text, int line) => new([new MatrixRow(line, [double.NaN], new() { [0] = text })]);
}

namespace Cemnf.Formats.Matpower;

/// <summary>Puts values side by side, as one row between the brackets of a matrix does. They may be whole columns.</summary>
internal sealed class RowBuilder(Workspace workspace)
{
    /// <summary>The first <see cref="height"/> are being filled. Each is used again for the matrix's next row.</summary>
    private readonly List<Draft> rows = [];
    private int height;

    public bool HasLogical { get; private set; }

    public void Add(double number, int line)
    {
        if (height != 1)
        {
            Open([line]);
        }

        rows[0].Cells.Add(number);
    }

    public void Add(MatlabValue value, int line)
    {
        HasLogical |= value.IsLogical;
        if (value.Height > 0)
        {
            workspace.Spend(value.Height, value.Rows.Max(row => row.Cells.Length));
            Open(value.Height == 1 ? [line] : [.. value.Rows.Select(row => row.Line)]);
        }

        foreach ((MatrixRow part, Draft row) in value.Rows.Zip(rows))
        {
            foreach ((int column, string text) in part.Texts ?? [])
            {
                (row.Texts ??= [])[row.Cells.Count + column] = text;
            }

            row.Cells.AddRange(part.Cells);
        }
    }

    public void MoveTo(List<MatrixRow> matrix)
    {
        for (int at = 0; at < height; at++)
        {
            matrix.Add(new MatrixRow(rows[at].Line, [.. rows[at].Cells], rows[at].Texts));
            rows[at].Cells.Clear();
            rows[at].Texts = null;
        }

        height = 0;
    }

    private void Open(ReadOnlySpan<int> lines)
    {
        if (height != 0 && height != lines.Length)
        {
            throw new UnknownValueException("matrices of different heights side by side", lines[0]);
        }

        for (; height < lines.Length; height++)
        {
            if (height == rows.Count)
            {
                rows.Add(new Draft());
            }

            rows[height].Line = lines[height];
        }
    }

    private sealed class Draft
    {
        public int Line { get; set; }

        public List<double> Cells { get; } = [];

        public Dictionary<int, string>? Texts { get; set; }
    }
}

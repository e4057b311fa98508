namespace Cemnf.Formats.Matpower;

/// <summary>Puts values side by side, as one row between the brackets of a matrix does. They may be whole columns.</summary>
internal sealed class RowBuilder(Workspace workspace)
{
    private readonly List<(int Line, List<double> Cells, Dictionary<int, string> Texts)> rows = [];

    public bool HasLogical { get; private set; }

    public void Add(double number, int line)
    {
        if (rows.Count != 1)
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
            Open(value.Height == 1 ? [line] : value.Rows.ConvertAll(row => row.Line));
        }

        foreach ((MatrixRow part, (_, List<double> cells, Dictionary<int, string> texts)) in value.Rows.Zip(rows))
        {
            foreach ((int column, string text) in part.Texts ?? [])
            {
                texts[cells.Count + column] = text;
            }

            cells.AddRange(part.Cells);
        }
    }

    public void MoveTo(List<MatrixRow> matrix)
    {
        matrix.AddRange(rows.Select(row => new MatrixRow(row.Line, [.. row.Cells], row.Texts.Count > 0 ? row.Texts : null)));
        rows.Clear();
    }

    private void Open(List<int> lines)
    {
        if (rows.Count == 0)
        {
            rows.AddRange(lines.Select(line => (line, new List<double>(), new Dictionary<int, string>())));
        }
        else if (rows.Count != lines.Count)
        {
            throw new UnknownValueException("matrices of different heights side by side", lines[0]);
        }
    }
}

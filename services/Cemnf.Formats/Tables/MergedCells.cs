namespace Cemnf.Formats.Tables;

/// <summary>
/// Gives the rows below a header what their merged cells show. A value that is merged down a column belongs to each row. One that is
/// merged across columns cannot be meant for all of them, and is a fault in each but the first.
/// </summary>
internal sealed class MergedCells(IEnumerable<CellRange> ranges, int headerRow)
{
    private readonly Queue<CellRange> ahead = new(ranges.Where(range => range.Top > headerRow).OrderBy(range => range.Top));
    private readonly List<(CellRange Range, Cell Value)> open = [];

    /// <summary>Fills in the next row. Returns the ranges that it was filled from.</summary>
    public IEnumerable<CellRange> Fill(SheetRow row, int width)
    {
        open.RemoveAll(each => each.Range.Bottom < row.Number);
        while (ahead.TryPeek(out CellRange range) && range.Top <= row.Number)
        {
            Cell value = ahead.Dequeue().Top == row.Number ? row.Cells.Find(each => each.Column == range.Left).Cell : default;
            if (!value.IsEmpty && range.Left < width && open.Count < width)
            {
                open.Add((range, value));
            }
        }

        foreach ((CellRange range, Cell value) in open)
        {
            Cell fault = Cell.Fault($"the merged cells {range}; expected a value in each. Unmerge them and fill them in");
            row.Cells.RemoveAll(each => each.Column >= range.Left && each.Column <= range.Right);
            row.Cells.AddRange(Enumerable.Range(range.Left, Math.Max(Math.Min(range.Right + 1, width) - range.Left, 1))
                .Select(column => (column, column == range.Left ? value : fault)));
        }

        return open.Count == 0 ? [] : open.Select(each => each.Range).Where(range => range.Top < row.Number);
    }
}

using Cemnf.Formats.Tables;
using Cemnf.Planning.Validation;
using Google.Protobuf;

namespace Cemnf.Web.Scenarios;

/// <summary>The rows and columns of a grid that are shown, and the edits that reach many of their cells.</summary>
internal sealed class GridView(ScenarioDraft draft, Grid grid)
{
    private const int MostPasted = 200_000;

    public Grid Grid => grid;

    /// <summary>They are chosen once, so that one does not vanish while it is edited.</summary>
    public List<IMessage> Rows { get; private set; } = [];

    public IReadOnlyList<Column> Columns { get; private set; } = [];

    public HashSet<IMessage> Selected { get; } = new(ReferenceEqualityComparer.Instance);

    public void Unfold(bool all) => Columns = all ? grid.Columns : grid.Usual();

    /// <param name="text">What some cell must contain.</param>
    /// <param name="onlyProblems">Whether a row must have one.</param>
    /// <param name="only">The ids that may be shown, or null for all.</param>
    public void Filter(string text, bool onlyProblems, IReadOnlySet<string>? only)
    {
        bool Contains(IMessage row) =>
            grid.Cells(row, Columns).Any(cell => cell.Shown?.Contains(text, StringComparison.OrdinalIgnoreCase) == true);
        Rows = [.. grid.Rows.Where(row =>
            (!onlyProblems || draft.HasProblem(row)) && only?.Contains(grid.Id(row)) != false && (text.Length == 0 || Contains(row)))];
        Selected.IntersectWith(Rows);
    }

    /// <summary>A cell as it is typed.</summary>
    public string Text(IMessage row, Column column, Cell cell) =>
        draft.Typed(row, column) ?? (column.Kind == ColumnKind.Name ? CellText.GuardSpaces(cell.Text) : cell.Text);

    public void Add()
    {
        Rows.AddRange(grid.Add(1));
        draft.Changed();
    }

    public void Remove(IMessage row)
    {
        if (Rows.RemoveAll(each => ReferenceEquals(each, row)) > 0)
        {
            Selected.Remove(row);
            draft.Remove(grid, row);
        }
    }

    /// <summary>Fills cells to the right and below, and adds rows where it runs out of them.</summary>
    /// <exception cref="InputException">It does not fit, and nothing is changed.</exception>
    public void Paste(int row, int column, string text)
    {
        List<List<string>> block = Clipboard.Read(text);
        int width = block.Max(cells => cells.Count);
        if (width > Columns.Count - column || block.Count * width > MostPasted)
        {
            throw new InputException(width > Columns.Count - column
                ? $"Nothing was pasted: that is {width} columns wide, and there is room for {Columns.Count - column} from this cell on."
                : $"Nothing was pasted: that is more than {MostPasted:N0} cells. Upload it as a file.");
        }

        Rows.AddRange(grid.Add(Math.Max(row + block.Count - Rows.Count, 0)));
        draft.Edit(grid,
            block.SelectMany((cells, down) => cells.Select((cell, right) => (Rows[row + down], Columns[column + right], cell))));
    }

    /// <summary>Copies a cell to the rows below it: the selected ones, if any are.</summary>
    public void FillDown(int row, int column)
    {
        string text = Text(Rows[row], Columns[column], grid.Cells(Rows[row], [Columns[column]])[0]);
        Set(Rows.Skip(row + 1).Where(each => Selected.Count == 0 || Selected.Contains(each)), Columns[column], text);
    }

    /// <exception cref="InputException">It is the column of ids.</exception>
    public void Set(IEnumerable<IMessage> rows, Column column, string text) => draft.Edit(
        grid, column.Name == "id" ? throw new InputException("Ids must differ, so they cannot be filled.")
            : rows.Select(row => (row, column, text)));
}

using Cemnf.Planning.Validation;

namespace Cemnf.Formats.Tables;

/// <summary>The one reader of tables, whatever file they are in. It finds the header, and then gives the rows one at a time.</summary>
internal sealed class TableReader : IDisposable
{
    /// <summary>A small file can leave billions of cells empty. Past this many mistakes, the rest are not counted.</summary>
    private const int MostMistakes = 5_000_000;

    private readonly Sheet sheet;
    private readonly TablePass pass;
    private readonly Header header;
    private readonly IEnumerator<SheetRow> rest;
    private readonly Queue<SheetRow> ahead = [];
    private readonly HashSet<string> warned = [];
    private readonly Heading?[] byPosition = [];
    private readonly Cell[] cells = [];
    private readonly bool[] wasRead = [];
    private readonly int? width;
    private readonly int? usualWidth;
    private readonly MergedCells? merged;
    private SheetRow row = new(0, []);

    /// <summary>With no columns to look for, the first row is the header.</summary>
    public TableReader(Sheet sheet, IReadOnlyList<Column> columns, TablePass pass, IReadOnlyCollection<string>? profiles = null)
    {
        this.sheet = sheet;
        this.pass = pass;
        header = new Header(columns, profiles);
        rest = sheet.Rows(header.Score, pass.Warnings).GetEnumerator();
        while (ahead.Count < Header.Reach && rest.MoveNext())
        {
            ahead.Enqueue(rest.Current);
        }

        if (ahead.MaxBy(header.Score) is not { } top)
        {
            pass.Warnings.Add($"{sheet.Place} is empty.");
            return;
        }

        for (SheetRow title; (title = ahead.Dequeue()) != top;)
        {
            if (title.Cells.Count > 1)
            {
                WarnOnce("title", $"row {title.Number} is above the header, and was skipped.");
            }
        }

        (HeaderRow, width, Headings) = (top.Number, top.Width, header.Read(top, ahead.Where(each => !each.IsRemark)));
        merged = sheet.Merges.Count > 0 ? new MergedCells(sheet.Merges, HeaderRow) : null;
        usualWidth = ahead.Count > 1 ? ahead.Min(each => each.Width) : width;
        int count = Math.Max(width ?? 0, Headings.Max(heading => heading.Position) + 1);
        (byPosition, cells, wasRead) = (new Heading?[count], new Cell[count], new bool[count]);
        Headings.ForEach(heading => byPosition[heading.Position] = heading);
        IsReadable = CheckColumns(columns);
    }

    public List<Heading> Headings { get; } = [];

    public int HeaderRow { get; }

    public bool IsReadable { get; }

    /// <summary>The number of the present row, as a spreadsheet shows it.</summary>
    public int Row => row.Number;

    /// <summary>Whether a row so far had a value in a column with no heading, the first aside.</summary>
    public bool HasUnnamedValues => warned.Contains("unnamed");

    public string Place => sheet.Place;

    /// <summary>The element that the present row becomes, so that a later check does not report the same cell again.</summary>
    public (string Table, int Row)? Element { get; set; }

    public Heading? Find(string column) => Headings.Find(heading => heading.Known?.Name == column);

    public void WarnOfUnknown(Heading heading) =>
        pass.Warnings.Add($"{Place}: {heading.Label} is not one that we know, and was skipped.{Suggest(heading)}");

    public string Suggest(Heading heading) => header.Suggest(heading, Headings);

    public bool Next()
    {
        while (IsReadable && (ahead.TryDequeue(out SheetRow? next) || (next = rest.MoveNext() ? rest.Current : null) is not null))
        {
            row.Cells.ForEach(each => Put(each.Column, default));
            row = next;
            if (row.IsRemark)
            {
                Remark();
            }
            else if (Take())
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The cell of the present row as it stands.</summary>
    public Cell Raw(int position) => cells[position];

    /// <summary>The cell of the present row as a value of the given kind. One that is not is reported, and comes back empty.</summary>
    public Cell Read(Heading heading, ColumnKind kind, string? field = null)
    {
        Cell cell = TryRead(heading, kind);
        if (cell.Kind != CellKind.Fault)
        {
            return cell;
        }

        Fail(heading, $"found {cell.Text}.", field);
        return default;
    }

    /// <summary>The same, but one that is not comes back as a fault.</summary>
    public Cell TryRead(Heading heading, ColumnKind kind)
    {
        Cell cell = cells[heading.Position];
        wasRead[heading.Position] = true;
        bool inPercent = kind == ColumnKind.Share && heading.Unit == "%";
        if (inPercent && cell.Kind != CellKind.Percentage && !cell.Text.EndsWith('%'))
        {
            WarnOnce(heading.Text, $"{heading.Label} is in percent, so 30 there means 0.3.");
        }

        return CellValues.Convert(cell, kind, sheet.Notation, inPercent);
    }

    /// <summary>Gives up a column, so that nothing more is found wrong with it.</summary>
    public void Skip(Heading heading) => wasRead[heading.Position] = false;

    public void Fail(Heading? heading, string message, string? field = null)
    {
        string place = $"{Place}, row {Row}{(heading is null ? "" : $", {heading.Label}")}";
        bool looksLikeUnits = Row == HeaderRow + 1 && row.Cells.Count > 2 && !row.Cells.Exists(each => each.Cell.Text.Any(char.IsDigit));
        message += looksLikeUnits ? " If this row holds units, put them in brackets in the header." : "";
        pass.Mistakes.Add(new Mistake(message, Element?.Table, Element?.Row, field) { Place = place, InTable = true });
        if (pass.Mistakes.Count == MostMistakes)
        {
            pass.ThrowIfAny();
        }
    }

    public void Dispose() => rest.Dispose();

    private bool CheckColumns(IReadOnlyList<Column> columns)
    {
        long before = pass.Mistakes.Count;
        string place = $"{Place}, row {HeaderRow}";
        if (columns.Count > 0 && Headings.TrueForAll(heading => heading.Known is null))
        {
            pass.Lose(place, $"found {Wording.List([.. Headings.Select(heading => heading.Text)])}; "
                + $"expected a header with the columns {Wording.List([.. columns.Select(column => column.Name)])}.");
            return false;
        }

        foreach (Column column in columns)
        {
            List<Heading> found = Headings.FindAll(heading => heading.Known == column);
            if (found.Count > 1)
            {
                string letters = Wording.List([.. found.Select(heading => Names.Letters(heading.Position))]);
                pass.Lose(place, $"columns {letters} could each be {column.Name}. Remove or rename all but one.");
            }
            else if (found.Count == 0 && column.Need == Need.Required)
            {
                pass.Lose(place, $"found {Wording.List("column", [.. Headings.Select(each => each.Text)])}; expected {column.Name} too.");
            }
            else if (found.Count == 0 && column.Need == Need.Usual && ahead.Count > 0)
            {
                pass.Warnings.Add($"{Place} has no column {column.Name}, so that is 0 throughout.");
            }
        }

        return pass.Mistakes.Count == before;
    }

    /// <summary>Lays the row's cells out under their headings, and returns whether any has one.</summary>
    private bool Take()
    {
        foreach (CellRange range in merged?.Fill(row, cells.Length) ?? [])
        {
            WarnOnce("merged", $"each row of merged cells, such as {range}, was given their whole value.");
        }

        bool any = false;
        foreach ((int position, Cell cell) in row.Cells)
        {
            Put(position, cell);
            any |= position < byPosition.Length && byPosition[position] is not null;
            if (position >= width)
            {
                pass.Lose($"{Place}, row {Row}", $"found {Wording.Count(row.Width ?? 0, "cell")}; expected {width}, like the header. "
                    + $"A value with {Wording.Quote($"{sheet.Separator}")} in it must be in quotes.");
                return false;
            }

            // Data frames are saved with a first column of row numbers and no heading.
            if (position > 0 && (position >= byPosition.Length || byPosition[position] is null))
            {
                WarnOnce("unnamed", $"column {Names.Letters(position)} has no heading, and was skipped. Row {Row} has a value there.");
            }
        }

        if (row.Width > width && row.Width > usualWidth)
        {
            WarnOnce("long", $"row {Row} has more cells than the header, so its values may be under the wrong headings. "
                + $"A value with {Wording.Quote($"{sheet.Separator}")} in it, such as 1{sheet.Separator}100, must be in quotes.");
        }

        if (row.Width <= Headings[^1].Position)
        {
            WarnOnce("short", $"row {Row} has fewer cells than the header, and the missing ones were taken as empty.");
        }

        return any || cells[0].Kind != CellKind.Empty;
    }

    private void Remark()
    {
        foreach ((int position, Cell cell) in row.Cells)
        {
            if (Row > HeaderRow && byPosition.ElementAtOrDefault(position) is { } heading && wasRead[position])
            {
                Fail(heading, $"found {cell.Text}.");
            }
        }
    }

    private void Put(int position, Cell cell)
    {
        if (position < cells.Length)
        {
            cells[position] = cell;
        }
    }

    private void WarnOnce(string topic, string warning)
    {
        if (warned.Add(topic))
        {
            pass.Warnings.Add($"{Place}: {warning}");
        }
    }
}

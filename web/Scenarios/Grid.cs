using Cemnf.Formats.Tables;
using Google.Protobuf;

namespace Cemnf.Web.Scenarios;

/// <summary>One of a scenario's tables, as cells that can be typed in.</summary>
internal abstract class Grid
{
    public abstract string Name { get; }

    public abstract IReadOnlyList<Column> Columns { get; }

    public abstract IReadOnlyList<IMessage> Rows { get; }

    public abstract Cell[] Cells(IMessage row);

    public abstract void Set(IMessage row, Column column, Cell value);

    public abstract Column? ColumnOf(string? field);

    public abstract IMessage Add();

    public abstract void Remove(IMessage row);
}

internal sealed class Grid<T>(MessageTable<T> table, Google.Protobuf.Collections.RepeatedField<T> rows) : Grid
    where T : class, IMessage, new()
{
    public override string Name => table.Name;

    public override IReadOnlyList<Column> Columns { get; } = table.ColumnsFor(rows);

    public override IReadOnlyList<IMessage> Rows => rows;

    public override Cell[] Cells(IMessage row) => table.Cells(Columns)((T)row);

    public override void Set(IMessage row, Column column, Cell value) => table.Set((T)row, column, value);

    public override Column? ColumnOf(string? field) => table.ColumnOf(field) is { } column && Columns.Contains(column) ? column : null;

    public override IMessage Add()
    {
        HashSet<string> taken = [.. rows.Select(row => Cells(row)[0].Text)];
        rows.Add(new T());
        Set(
            rows[^1],
            Columns[0],
            Enumerable.Range(rows.Count, rows.Count).Select(n => $"{Name[..^1]} {n}").First(id => !taken.Contains(id)));
        return rows[^1];
    }

    /// <summary>Messages are equal by value, so the row is found by identity.</summary>
    public override void Remove(IMessage row) => rows.RemoveAt(rows.Index().First(each => ReferenceEquals(each.Item, row)).Index);
}

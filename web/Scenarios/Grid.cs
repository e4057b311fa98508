using Cemnf.Formats.Tables;
using Cemnf.V1;
using Google.Protobuf;

namespace Cemnf.Web.Scenarios;

/// <summary>One of a scenario's tables, as cells that can be typed in.</summary>
internal abstract class Grid
{
    public abstract string Name { get; }

    /// <summary>Of a converter's many outlets, only those in use and one more.</summary>
    public abstract IReadOnlyList<Column> Columns { get; }

    public abstract IReadOnlyList<IMessage> Rows { get; }

    public static Grid[] All(Scenario scenario) =>
    [
        new Grid<Node>(ScenarioTables.Nodes, scenario.Nodes),
        new Grid<Generator>(ScenarioTables.Generators, scenario.Generators),
        new Grid<Line>(ScenarioTables.Lines, scenario.Lines),
        new Grid<Converter>(ScenarioTables.Converters, scenario.Converters),
        new Grid<Store>(ScenarioTables.Stores, scenario.Stores),
        new Grid<Limit>(ScenarioTables.Limits, scenario.Limits),
        new Grid<Requirement>(ScenarioTables.Requirements, scenario.Requirements),
    ];

    /// <summary>The columns but for the rare ones that no row uses.</summary>
    public abstract List<Column> Usual();

    public abstract string Id(IMessage row);

    public abstract Cell[] Cells(IMessage row, IEnumerable<Column> columns);

    /// <summary>What the cell should have been, if its field cannot take it.</summary>
    public abstract string? Objection(Column column, Cell value);

    public abstract void Set(IMessage row, Column column, Cell value);

    public abstract Column? ColumnOf(string? field);

    /// <summary>Adds rows, each with an id of its own.</summary>
    public abstract List<IMessage> Add(int count);

    public abstract void Remove(IMessage row);
}

internal sealed class Grid<T>(MessageTable<T> table, Google.Protobuf.Collections.RepeatedField<T> rows) : Grid
    where T : class, IMessage, new()
{
    private const int ColumnsOfOutlet = 3;

    private readonly Func<T, Cell[]> first = table.Cells([table.Columns[0]]);

    public override string Name => table.Name;

    public override IReadOnlyList<Column> Columns
    {
        get
        {
            int outlets = 1 + rows.OfType<Converter>().Select(converter => converter.Outlets.Count).Append(1).Max();
            return [.. table.Columns.Except(table.Columns.Where(column => column.Path is not null).Skip(ColumnsOfOutlet * outlets))];
        }
    }

    public override IReadOnlyList<IMessage> Rows => rows;

    public override List<Column> Usual() => table.ColumnsFor(rows);

    public override string Id(IMessage row) => first((T)row)[0].Text;

    public override Cell[] Cells(IMessage row, IEnumerable<Column> columns) => table.Cells(columns)((T)row);

    public override string? Objection(Column column, Cell value) => table.Objection(column, value);

    public override void Set(IMessage row, Column column, Cell value) => table.Set((T)row, column, value);

    public override Column? ColumnOf(string? field) => table.ColumnOf(field);

    public override List<IMessage> Add(int count)
    {
        HashSet<string> taken = [.. rows.Select(Id)];
        List<IMessage> added = [];
        foreach (string id in Enumerable.InfiniteSequence(rows.Count + 1, 1).Select(n => $"{Name[..^1]} {n}").Where(taken.Add).Take(count))
        {
            rows.Add(new T());
            Set(rows[^1], table.Columns[0], id);
            added.Add(rows[^1]);
        }

        return added;
    }

    /// <summary>Messages are equal by value, so the row is found by identity.</summary>
    public override void Remove(IMessage row) => rows.RemoveAt(rows.Index().First(each => ReferenceEquals(each.Item, row)).Index);
}

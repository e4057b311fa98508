using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace Cemnf.Formats.Tables;

/// <summary>A table with a message in each row, and a field in each column.</summary>
internal sealed class MessageTable<T>
    where T : IMessage, new()
{
    private readonly Dictionary<Column, ColumnField> fields;

    public MessageTable(string name, params Column[] columns)
    {
        (Name, Columns) = (name, columns);
        MessageDescriptor message = new T().Descriptor;
        fields = new(
            columns.Select(column => KeyValuePair.Create(column, new ColumnField(message, column))), ReferenceEqualityComparer.Instance);
    }

    public string Name { get; }

    public IReadOnlyList<Column> Columns { get; }

    /// <summary>Puts a message right once its fields are set.</summary>
    public Action<T> Tidy { get; init; } = _ => { };

    /// <summary>The column of a field that is given by its JSON path, such as "expansion.limit".</summary>
    public Column? ColumnOf(string? path) => fields.FirstOrDefault(pair => pair.Value.Path == path).Key;

    /// <summary>The columns but for the rare ones that no message uses.</summary>
    public List<Column> ColumnsFor(IEnumerable<T> messages) =>
        [.. Columns.Where(column => column.Need != Need.Rare || (fields[column] is var field && messages.Any(each => field.IsSet(each))))];

    public Table Write(IEnumerable<T> messages, IReadOnlyList<Column>? columns = null)
    {
        columns ??= ColumnsFor(messages);
        return new Table(Name, columns, messages.Select(Cells(columns)));
    }

    /// <summary>Returns what gives a message's cells in some of the columns.</summary>
    public Func<T, Cell[]> Cells(IEnumerable<Column> columns)
    {
        ColumnField[] shown = [.. columns.Select(column => fields[column])];
        return message => Array.ConvertAll(shown, field => field.Get(message));
    }

    /// <summary>What a cell of the column's kind should have been, if its field still cannot take it.</summary>
    public string? Objection(Column column, Cell value) => value.IsEmpty ? null : fields[column].Objection(value);

    /// <summary>Changes one field. An empty cell clears it.</summary>
    public void Set(T message, Column column, Cell value)
    {
        fields[column].Clear(message);
        if (!value.IsEmpty)
        {
            fields[column].Set(message, value, _ => false);
        }

        Tidy(message);
    }

    /// <summary>Returns what makes a message of the reader's present row.</summary>
    /// <param name="reader">A reader of this table's columns.</param>
    /// <param name="isOneName">Tells a name with commas from a list.</param>
    public Func<T> Parser(TableReader reader, Func<string, bool> isOneName)
    {
        (Heading Heading, ColumnField Field)[] present =
            [.. reader.Headings.Where(heading => heading.Known is not null).Select(heading => (heading, fields[heading.Known!]))];
        return () =>
        {
            var message = new T();
            foreach ((Heading heading, ColumnField field) in present)
            {
                Cell cell = reader.Read(heading, heading.Known!.Kind, field.Path);
                if (!cell.IsEmpty && field.Objection(cell) is { } expected)
                {
                    reader.Fail(heading, $"found {Wording.Quote(cell.Text)}; expected {expected}.", field.Path);
                }
                else if (!cell.IsEmpty)
                {
                    field.Set(message, cell, isOneName);
                }
            }

            Tidy(message);
            return message;
        };
    }
}

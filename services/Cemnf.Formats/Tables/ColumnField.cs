using System.Collections;
using System.Globalization;
using Google.Protobuf;
using Google.Protobuf.Collections;
using Google.Protobuf.Reflection;

namespace Cemnf.Formats.Tables;

/// <summary>The field that a column holds. expansion_cost is a field of a field, and ratio2 one of an item of a list.</summary>
internal sealed class ColumnField
{
    private readonly FieldDescriptor? outer;
    private readonly int item;
    private readonly FieldDescriptor inner;

    public ColumnField(MessageDescriptor message, Column column)
    {
        if (column.Path?.Split('[', ']', '.') is [var list, var position, _, var name])
        {
            outer = message.FindFieldByName(list);
            item = int.Parse(position, CultureInfo.InvariantCulture);
            inner = outer.MessageType.Fields.InDeclarationOrder().Single(field => field.JsonName == name);
            Path = column.Path;
            return;
        }

        string[] parts = column.Name.Split('_', 2);
        outer = message.FindFieldByName(column.Name) is null ? message.FindFieldByName(parts[0]) : null;
        inner = outer?.MessageType.FindFieldByName(parts[1]) ?? message.FindFieldByName(column.Name);
        Path = outer is null ? inner.JsonName : $"{outer.JsonName}.{inner.JsonName}";
    }

    /// <summary>In JSON, such as "expansion.limit".</summary>
    public string Path { get; }

    /// <summary>The words of an enum's values, in the order of their numbers from 1.</summary>
    private string[] Words =>
        [.. inner.EnumType.Values.Skip(1).Select(value => value.Name[(inner.EnumType.Name.Length + 1)..].ToLowerInvariant())];

    /// <summary>Whether leaving the column out would lose something.</summary>
    public bool IsSet(IMessage message) => Get(message) is { IsEmpty: false } cell && (inner.HasPresence || cell.Text != "0");

    public Cell Get(IMessage message) =>
        Owner(message) is not { } owner || (inner.HasPresence && !inner.Accessor.HasValue(owner))
            ? default
            : inner.Accessor.GetValue(owner) switch
            {
                double number => number,
                bool flag => flag,
                RepeatedField<string> names => CellText.Join(names),
                RepeatedField<double> numbers => string.Join("; ", numbers.Select(number => ((Cell)number).Text)),
                Enum choice => Words.ElementAtOrDefault(Convert.ToInt32(choice, CultureInfo.InvariantCulture) - 1),
                var text => (Cell)(string)text,
            };

    /// <summary>What a cell of the column's kind should have been, if the field still cannot take it.</summary>
    public string? Objection(Cell cell) =>
        inner.FieldType == FieldType.Enum && Choice(cell) == 0 ? string.Join(" or ", Words)
        : inner is { IsRepeated: true, FieldType: FieldType.Double } && Numbers(cell).Any(double.IsNaN) ? "numbers such as 1; 0.5"
        : null;

    /// <param name="message">Its field must be clear.</param>
    /// <param name="cell">Not empty, and with no <see cref="Objection"/>.</param>
    /// <param name="isOneName">Tells a name with commas from a list.</param>
    public void Set(IMessage message, Cell cell, Func<string, bool> isOneName)
    {
        while (Owner(message) is null)
        {
            object added = Activator.CreateInstance(outer!.MessageType.ClrType)!;
            if (outer.IsRepeated)
            {
                ((IList)outer.Accessor.GetValue(message)).Add(added);
            }
            else
            {
                outer.Accessor.SetValue(message, added);
            }
        }

        IMessage owner = Owner(message)!;
        switch (inner.IsRepeated ? inner.Accessor.GetValue(owner) : null)
        {
            case RepeatedField<string> names:
                names.AddRange(CellText.Split(cell.Text, isOneName));
                break;
            case RepeatedField<double> numbers:
                numbers.AddRange(Numbers(cell));
                break;
            default:
                inner.Accessor.SetValue(owner, inner.FieldType switch
                {
                    FieldType.Double => cell.Number,
                    FieldType.Bool => cell.Flag,
                    FieldType.Enum => Enum.ToObject(inner.EnumType.ClrType, Choice(cell)),
                    _ => cell.Text,
                });
                break;
        }
    }

    /// <summary>What then holds nothing goes too.</summary>
    public void Clear(IMessage message)
    {
        if (Owner(message) is not { } owner)
        {
            return;
        }

        inner.Accessor.Clear(owner);
        if (outer is { IsRepeated: false } && owner.CalculateSize() == 0)
        {
            outer.Accessor.Clear(message);
        }
    }

    private static IEnumerable<double> Numbers(Cell cell) => cell.Text.Split(';', StringSplitOptions.RemoveEmptyEntries)
        .Select(text => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : double.NaN);

    private int Choice(Cell cell) =>
        1 + Array.FindIndex(
            Words, word => Names.Key(cell.Text) == Names.Key(word) || Names.Key(cell.Text) == Names.Key(inner.EnumType.Name + word));

    private IMessage? Owner(IMessage message) => outer is null ? message : outer.Accessor.GetValue(message) switch
    {
        IList items => item < items.Count ? (IMessage?)items[item] : null,
        var single => (IMessage?)single,
    };
}

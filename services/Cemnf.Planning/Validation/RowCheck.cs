using Cemnf.V1;

namespace Cemnf.Planning.Validation;

/// <summary>The checks on the fields of one element. Each mistake names the element, the field and the value.</summary>
internal readonly struct RowCheck(MistakeList mistakes, string table, int row, string id)
{
    /// <summary>No real number is this large, and products and sums of such numbers cannot overflow a double.</summary>
    private const double Largest = 1e100;

    public static bool IsFinite(double value) => Math.Abs(value) <= Largest;

    public void Fail(string field, string problem, int? otherRow = null) =>
        mistakes.Add(new Mistake($"{Subject} {problem}", table, row, field) { OtherRow = otherRow });

    public string Subject => id.Length == 0 ? $"the {table[..^1]}" : $"{table[..^1]} {Wording.Quote(id)}";

    /// <summary>The same checks on another element.</summary>
    public RowCheck On(string otherTable, int otherRow, string otherId) => new(mistakes, otherTable, otherRow, otherId);

    public void Finite(string field, double value)
    {
        if (!IsFinite(value))
        {
            Expected(field, value, double.IsFinite(value) ? "a number between -1e100 and 1e100" : "a finite number");
        }
    }

    public void NotNegative(string field, double value)
    {
        if (value < 0)
        {
            Expected(field, value, "0 or more");
        }
        else
        {
            Finite(field, value);
        }
    }

    public void Capacity(string field, double value)
    {
        if (!(value >= 0))
        {
            Expected(field, value, "0 or more, or Infinity");
        }
    }

    /// <summary>A number from 0 to 1.</summary>
    public void Share(string field, double value)
    {
        if (value is not (>= 0 and <= 1))
        {
            Expected(field, value, "a share from 0 to 1");
        }
    }

    public void Expansion(Expansion? expansion)
    {
        if (expansion is not null)
        {
            Capacity("expansion.limit", expansion.Limit);
            NotNegative("expansion.cost", expansion.Cost);
        }
    }

    public void Expected(string field, double value, string expected) =>
        Fail(field, $"has {field} {Wording.Exact(value)}; expected {expected}.");

    /// <summary>The position of the node or profile that a field names, or <see cref="Checking.IndexedScenario.None"/>.</summary>
    public int Reference(string field, string name, string noun, IdIndex ids)
    {
        int position = ids.Find(name);
        if (position == ValidScenario.None)
        {
            Fail(field, name.Length == 0
                ? $"has no {field}; expected the id of a {noun}."
                : $"names an unknown {noun}, {Wording.Quote(name)}.{(mistakes.IsFull ? "" : ids.Suggest(name))}");
        }

        return position;
    }

    /// <summary>The same for a field that may be left empty.</summary>
    public int OptionalReference(string field, string name, string noun, IdIndex ids) =>
        name.Length == 0 ? ValidScenario.None : Reference(field, name, noun, ids);
}

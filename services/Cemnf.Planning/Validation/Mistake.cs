namespace Cemnf.Planning.Validation;

/// <summary>One thing wrong with an input.</summary>
/// <param name="Message">What was found and what was expected.</param>
/// <param name="Table">The list that holds the element at fault, by its JSON name, such as "nodes".</param>
/// <param name="Row">The element's position in that list, from 0.</param>
/// <param name="Field">The field at fault, by its JSON name, such as "expansion.limit".</param>
internal sealed record Mistake(string Message, string? Table = null, int? Row = null, string? Field = null)
{
    /// <summary>Where it is in a file, such as "grid.json, line 12". Readers know this and the validator does not.</summary>
    public string? Place { get; init; }

    /// <summary>Whether <see cref="Place"/> is a cell or row of a table, which says all that <see cref="Path"/> would.</summary>
    public bool InTable { get; init; }

    /// <summary>The position of another element of the same list, which the message names by its path.</summary>
    public int? OtherRow { get; init; }

    /// <summary>For a mistake in one of a profile's values: its period.</summary>
    public int? Period => Field?.Split('[', ']') is ["values", var text, ""] && int.TryParse(text, out int period) ? period : null;

    /// <summary>The path of the field, such as "nodes[1].id".</summary>
    public string Path => $"{Table}{(Row is null ? "" : $"[{Row}]")}{(Table is null || Field is null ? "" : ".")}{Field}";

    public override string ToString()
    {
        string where = string.Join(", ", new[] { Place, InTable ? null : Path }.Where(part => !string.IsNullOrEmpty(part)));
        return where.Length == 0 ? Message : $"{where}: {Message}";
    }
}

/// <summary>Collects the first mistakes of an input, and counts the rest.</summary>
internal sealed class MistakeList
{
    private const int MostKept = 50;

    private readonly List<Mistake> kept = [];

    public long Count { get; private set; }

    /// <summary>Whether further mistakes are only counted, so that costly wording can be skipped.</summary>
    public bool IsFull => kept.Count == MostKept;

    public void Add(Mistake mistake)
    {
        Count++;
        if (!IsFull)
        {
            kept.Add(mistake);
        }
    }

    public void Add(MistakeList others)
    {
        others.kept.ForEach(Add);
        Count += others.Count - others.kept.Count;
    }

    /// <summary>Adds the mistakes of a later check, but for those in fields that are already known to be wrong.</summary>
    public void AddNew(InputException refusal)
    {
        HashSet<string> known = [.. kept.Select(mistake => mistake.Path)];
        foreach (Mistake mistake in refusal.Mistakes.Where(mistake => !known.Contains(mistake.Path)))
        {
            Add(mistake);
        }

        Count += refusal.Omitted;
    }

    public void ThrowIfAny(IReadOnlyList<string>? warnings = null)
    {
        if (Count > 0)
        {
            throw new InputException(kept, Count - kept.Count) { Warnings = warnings ?? [] };
        }
    }
}

/// <summary>An input that is refused, with the reasons.</summary>
internal sealed class InputException(IReadOnlyList<Mistake> mistakes, long omitted = 0) : Exception(string.Join('\n', mistakes))
{
    public InputException(string message)
        : this([new Mistake(message)])
    {
    }

    public IReadOnlyList<Mistake> Mistakes { get; } = mistakes;

    /// <summary>How many more mistakes there were.</summary>
    public long Omitted { get; } = omitted;

    /// <summary>A line for each mistake, and one for those that were left out.</summary>
    public List<string> Lines => [.. Mistakes.Select(mistake => $"{mistake}"), .. Omitted > 0 ? [$"and {Omitted:N0} more."] : (string[])[]];

    /// <summary>What looked odd in the same input, which may explain the mistakes.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The same mistakes, with a place for those that have none.</summary>
    public InputException Placed(Func<Mistake, Mistake> place) =>
        new([.. Mistakes.Select(mistake => mistake.Place is null ? place(mistake) : mistake)], Omitted) { Warnings = Warnings };
}

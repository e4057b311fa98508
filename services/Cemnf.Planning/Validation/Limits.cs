namespace Cemnf.Planning.Validation;

/// <summary>The largest input that is accepted. Readers enforce these before they spend the memory.</summary>
internal sealed record Limits
{
    public static Limits Default { get; } = new();

    /// <summary>For what has been held to limits already.</summary>
    public static Limits None { get; } = new()
    {
        Nodes = Default.Nodes with { Value = int.MaxValue },
        Elements = Default.Elements with { Value = int.MaxValue },
        Periods = Default.Periods with { Value = int.MaxValue },
        Figures = Default.Figures with { Value = long.MaxValue },
        IdLength = Default.IdLength with { Value = int.MaxValue },
    };

    /// <summary>The size of an input, once unpacked.</summary>
    public InputLimit InputBytes { get; init; } = new(2L << 30, "bytes of input", "max-input-bytes");

    public InputLimit Nodes { get; init; } = new(5_000_000, "nodes", "max-nodes");

    /// <summary>Generators, lines, converters, stores and limits together, or the arcs of a flow network.</summary>
    public InputLimit Elements { get; init; } =
        new(50_000_000, "generators, lines, converters, stores and limits, or arcs", "max-elements");

    public InputLimit Periods { get; init; } = new(100_000, "periods", "max-periods");

    /// <summary>Periods times nodes and elements, which is about the size of a schedule.</summary>
    public InputLimit Figures { get; init; } = new(1_000_000_000, "periods × elements", "max-figures");

    public InputLimit IdLength { get; init; } = new(256, "characters in an id", "max-id-length");

    /// <summary>Refuses a row of a table, counted from 0, that would pass a limit. Some tables share one running count.</summary>
    public void EnforceRow(string table, int row, ref long elements)
    {
        switch (table)
        {
            case "nodes" or "requirements" or "profiles":
                (table == "nodes" ? Nodes : Nodes with { Counts = table }).Enforce(row + 1L);
                break;
            case "periods":
                Periods.Enforce(row + 1L);
                break;
            default:
                Elements.Enforce(++elements);
                break;
        }
    }
}

/// <param name="Value">The most that is allowed.</param>
/// <param name="Counts">What it counts, in words.</param>
/// <param name="Option">The name of the option that sets it.</param>
internal sealed record InputLimit(long Value, string Counts, string Option)
{
    public string Remedy { get; init; } = $"Raise it with --{Option}.";

    public string Refusal => $"passes the limit of {Value:N0} {Counts}. {Remedy}";

    /// <exception cref="InputException">The count is above the limit.</exception>
    public void Enforce(long count)
    {
        if (count > Value)
        {
            throw new InputException($"the input {Refusal}");
        }
    }
}

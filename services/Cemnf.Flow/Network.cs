namespace Cemnf.Flow;

/// <summary>An arc that carries between <see cref="Lower"/> and <see cref="Upper"/>, at <see cref="Cost"/> a unit.</summary>
internal readonly record struct Arc(int From, int To, long Lower, long Upper, long Cost)
{
    /// <summary>The upper bound of an arc that has none.</summary>
    public const long Unlimited = long.MaxValue;

    public bool IsUnlimited => Upper == Unlimited;
}

/// <summary>A min-cost flow problem in whole numbers. At each node, outflow less inflow must equal the supply.</summary>
/// <param name="Supply">By node; negative for a demand.</param>
/// <param name="Arcs">Parallel arcs, self-loops, negative bounds and negative costs are all allowed.</param>
/// <param name="Hub">
/// The node that balances all the others, if there is one. Prices are relative to it, and no cut contains it.
/// </param>
internal sealed record Network(long[] Supply, Arc[] Arcs, int? Hub = null)
{
    public int NodeCount => Supply.Length;
}

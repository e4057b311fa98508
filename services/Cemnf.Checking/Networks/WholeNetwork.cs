namespace Cemnf.Checking.Networks;

/// <summary>An arc in whole numbers. The largest upper bound stands for none.</summary>
internal readonly record struct WholeArc(int From, int To, long Lower, long Upper, long Cost)
{
    public bool IsUnlimited => Upper == long.MaxValue;
}

/// <summary>A flow network as it is shown to the checker. Arcs are asked for one at a time, so that millions need no copy.</summary>
/// <param name="Supply">By node.</param>
/// <param name="ArcCount">How many arcs there are.</param>
/// <param name="Arc">The arc at a position.</param>
/// <param name="Name">What messages call a node.</param>
/// <param name="QuantityExponent">The user's quantities are the network's over ten to this power.</param>
/// <param name="CostExponent">Likewise for costs.</param>
internal sealed record WholeNetwork(
    long[] Supply, int ArcCount, Func<int, WholeArc> Arc, Func<int, string> Name, int QuantityExponent, int CostExponent);

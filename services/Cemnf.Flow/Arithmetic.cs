using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Cemnf.Flow;

/// <summary>
/// The bounds that keep the solver within 64 bits. Quantities and costs are checked before solving, and prices whenever
/// they move. Past a bound comes an <see cref="OverflowException"/>, never a wrong answer.
/// </summary>
internal static class Arithmetic
{
    /// <summary>The most that a node's supply and the capacities of its arcs may add up to.</summary>
    public const long QuantityLimit = 1L << 62;

    /// <summary>The largest size of a cost or a price. A cost and two prices then add up to less than <see cref="NoRoom"/>.</summary>
    public const long CostLimit = 1L << 59;

    /// <summary>The marginal cost of a full edge. It stays above every real cost, and below overflow, when prices are added.</summary>
    public const long NoRoom = 1L << 62;

    /// <summary>
    /// What the dearest path should cost at most, for callers who choose a scale. It leaves prices room to overshoot
    /// on their way to the optimum.
    /// </summary>
    public const long SafePathCost = 1L << 55;

    /// <summary>Whether a marginal cost, with or without prices added, stands for a full edge.</summary>
    public static bool IsNoRoom(long cost) => cost > NoRoom / 2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long CheckedCost(long cost)
    {
        if ((ulong)(cost + CostLimit) > 2 * CostLimit)
        {
            ThrowCostOverflow();
        }

        return cost;
    }

    public static long CheckedQuantity(Int128 quantity) =>
        quantity <= QuantityLimit && quantity >= -QuantityLimit ? (long)quantity : throw QuantityOverflow();

    public static OverflowException QuantityOverflow() => new("the quantities at one node add up to more than 2^62");

    [DoesNotReturn]
    private static void ThrowCostOverflow() => throw new OverflowException("the costs along one path add up to more than 2^59");
}

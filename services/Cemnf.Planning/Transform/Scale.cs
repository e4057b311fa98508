using System.Runtime.CompilerServices;
using Cemnf.Flow;

namespace Cemnf.Planning.Transform;

/// <summary>The power of ten that turns the user's quantities, or costs, into whole numbers.</summary>
/// <param name="Factor">What the user's numbers are multiplied by.</param>
/// <param name="IsExact">Whether that makes them all whole. If not, they are rounded in the direction that the caller asks.</param>
internal readonly record struct Scale(double Factor, bool IsExact)
{
    /// <summary>Inexact numbers are widened by this share, so that dust from the user's own sums cannot cause infeasibility.</summary>
    private const double Dust = 1e-14;

    /// <summary>No finite double needs a larger exponent to be seen, within the sizes that validation allows.</summary>
    private const int LargestExponent = 150;

    /// <summary>The smallest factor that gives the numbers their decimals, or else the largest that keeps a total in range.</summary>
    public static Scale Choose(int decimals, double total, double mostScaled)
    {
        int largest = (int)Math.Min(Math.Floor(Math.Log10(mostScaled / total)), LargestExponent);
        return new Scale(Math.Pow(10, Math.Min(decimals, largest)), decimals <= largest);
    }

    /// <summary>Rounds a lower bound, never upwards.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Down(double value) =>
        (long)(IsExact ? Math.Round(value * Factor) : Math.Floor((value - (Math.Abs(value) * Dust)) * Factor));

    /// <summary>Rounds an upper bound, never downwards. One too large for the solver is too large to bind, and so unlimited.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Up(double value) => value * Factor >= Arithmetic.QuantityLimit ? Arc.Unlimited : -Down(-value);

    /// <summary>Rounds a cost down, so that prices that hold for the rounded costs hold on unlimited arcs at the true ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Cost(double value) =>
        (long)(IsExact || Decimals.IsWhole(value * Factor) ? Math.Round(value * Factor) : Math.Floor(value * Factor));

    public double ToUser(long value) => value / Factor;
}

/// <summary>Finds how many decimal places a set of numbers needs.</summary>
internal struct Decimals()
{
    /// <summary>The count for numbers that no power of ten makes whole.</summary>
    public const int Endless = int.MaxValue;

    /// <summary>A few units in a double's last place: 0.1 + 0.2 has one decimal.</summary>
    private const double Dust = 1e-15;

    /// <summary>Above this, dust hides whether a number is whole.</summary>
    private const double LargestDecidable = 1e13;

    private double factor = 1;

    public int Count { get; private set; }

    public static bool IsWhole(double value) => Math.Abs(value - Math.Round(value)) <= Math.Abs(value) * Dust;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Include(double value)
    {
        if (!IsWhole(value * factor) || Math.Abs(value * factor) > LargestDecidable)
        {
            Widen(value);
        }
    }

    private void Widen(double value)
    {
        if (Count == Endless || Math.Floor(value) == value)
        {
            return;
        }

        // From no decimals again, because a large number may be decidable only with fewer than the others need.
        for (int count = 0; Math.Abs(value * Math.Pow(10, count)) <= LargestDecidable; count++)
        {
            if (IsWhole(value * Math.Pow(10, count)))
            {
                Count = Math.Max(Count, count);
                factor = Math.Pow(10, Count);
                return;
            }
        }

        Count = Endless;
    }
}

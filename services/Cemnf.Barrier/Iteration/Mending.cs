using Cemnf.Barrier.Blocks;

namespace Cemnf.Barrier.Iteration;

/// <summary>How much is asked of the making of a plan, from the most to the least.</summary>
internal enum Finish
{
    /// <summary>Amounts that undo each other are netted, and an option that is not built stays so.</summary>
    Tidy,

    /// <summary>Amounts that nearly touch a bound are put on it.</summary>
    Snapped,

    /// <summary>The rows hold.</summary>
    Balanced,
}

/// <summary>
/// Makes a plan of an interior point. It puts amounts on their bounds, and then mends the rows by the least change, which falls on amounts
/// that have room. Each round takes a factorisation. The prices stay as they are.
/// </summary>
internal static class Mending
{
    /// <summary>A point that misses no row by more than this is worth mending, or showing to the checker.</summary>
    public const double Tolerance = 1e-7;

    /// <summary>And one that misses none by more than this is finished.</summary>
    private const double Balanced = 2e-11;

    /// <summary>An amount is put on its bound if its slack is below this share of its multiplier.</summary>
    private const double Snap = 1e-2;

    /// <summary>And is kept there unless it must move by this share of the imbalance.</summary>
    private const double Leak = 1e-4;

    private const int MostRounds = 12;

    /// <summary>Holds the closed options at 0. Returns whether the rows then hold.</summary>
    public static bool Run(Iterate iterate, Finish finish, int[] closed)
    {
        var order = new Order { Tidies = finish == Finish.Tidy };
        iterate.Seat(order with { Snap = finish == Finish.Balanced ? 1e-30 : Snap }, heading: null, closed);
        (double before, int idle) = (double.PositiveInfinity, 0);
        for (int round = 0; ; round++)
        {
            double missed = iterate.Survey(Variable.MendingProduct, projects: true).Imbalance;
            (before, idle) = (missed, missed > before / 2 && missed < 1.01 * before ? idle + 1 : 0);
            if (missed <= Balanced || idle > (missed < Tolerance ? 0 : 1) || round == MostRounds)
            {
                return missed < Tolerance;
            }

            iterate.Factor();
            Heading heading = iterate.StartDirection(new Order { Goal = Goal.Predict }, before: null);
            iterate.Refine(heading, Balanced / 10);
            iterate.Seat(order with { Leak = Leak * missed }, heading, closed);
        }
    }
}

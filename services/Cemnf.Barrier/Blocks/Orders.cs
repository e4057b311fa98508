using Cemnf.Flow.Distributed;

namespace Cemnf.Barrier.Blocks;

/// <summary>What a block of time can be told to do. Orders and reports carry a vector laid out as the block's border.</summary>
internal enum Verb
{
    /// <summary>Take the starting point, given what is built. Report the ends.</summary>
    Start,

    /// <summary>
    /// Go along a direction. Report the <i>ends</i>: the last levels, and what the first period pays for those before it.
    /// </summary>
    Step,

    /// <summary>Go all the way along a direction, or none, and put what crosses or nearly touches a bound on it. Report the ends.</summary>
    Seat,

    /// <summary>Work out the residuals and compliances. Report the limits' sums, the options' rents and the last levels' shares.</summary>
    Survey,

    /// <summary>Eliminate the periods, given the shares of the levels before. Report the border's matrix.</summary>
    Factor,

    /// <summary>Begin a direction with the border held still. Report the limits' sums, and the forces on the rest of the border.</summary>
    StartDirection,

    /// <summary>Add a move of the border to a direction. Report likewise, and how far the direction can go.</summary>
    Move,

    /// <summary>Report by how much a direction misses the rows.</summary>
    Measure,

    /// <summary>Begin to make up what was measured. Report as for <see cref="StartDirection"/>.</summary>
    Refine,

    Save,

    /// <summary>Go back to the point that was saved. Report the ends.</summary>
    Restore,

    /// <summary>Report the amounts and prices of some groups.</summary>
    Read,

    /// <summary>Report the whole point of some groups, for a checkpoint.</summary>
    Export,

    /// <summary>Take what was exported. Report the ends.</summary>
    Import,
}

/// <summary>What a direction does to each product of a slack and its multiplier.</summary>
internal enum Goal
{
    /// <summary>Mehrotra's predictor takes them to 0.</summary>
    Predict,

    /// <summary>His corrector takes them to a target, allowing for the square of the direction before.</summary>
    Correct,

    /// <summary>
    /// Gondzio's corrector pulls back those that a longer step along the direction before would leave far from the target.
    /// </summary>
    Centre,
}

/// <summary>The numbers of an order. Each verb reads those that it needs.</summary>
internal readonly record struct Order(Verb Verb)
{
    /// <summary>Which of the two directions is meant. A new one is built on the other.</summary>
    public int Direction { get; init; }

    public Goal Goal { get; init; }

    /// <summary>A product of a slack and its multiplier: the target, or the mean.</summary>
    public double Product { get; init; }

    /// <summary>The length of a step in the amounts.</summary>
    public double Primal { get; init; }

    /// <summary>The length of a step in the prices and multipliers.</summary>
    public double Dual { get; init; }

    /// <summary>What an amount with no bound is taken to stay within.</summary>
    public double Horizon { get; init; }

    /// <summary>A slack below this many times its multiplier is taken for 0.</summary>
    public double Snap { get; init; }

    /// <summary>What is on a bound stays there, unless a direction moves it further than this.</summary>
    public double Leak { get; init; }

    /// <summary>Whether columns that undo each other are netted, and options that are 0 are held there.</summary>
    public bool Tidies { get; init; }

    /// <summary>Whether costs are left out, so that a direction only mends the rows.</summary>
    public bool Projects { get; init; }

    public int FirstGroup { get; init; }

    public int Groups { get; init; }
}

/// <summary>The numbers of a report, which add up over blocks.</summary>
internal record struct Tally
{
    public double Cost { get; set; }

    /// <summary>The cost, less the lower bound that the prices give.</summary>
    public double Regret { get; set; }

    /// <summary>
    /// The sum of the products of slacks and multipliers; and how it changes with the primal step, the dual one, and both.
    /// </summary>
    public double Products { get; set; }

    public double ByPrimal { get; set; }

    public double ByDual { get; set; }

    public double ByBoth { get; set; }

    /// <summary>How many bounds there are.</summary>
    public double Bounds { get; set; }

    /// <summary>The most by which a row is missed.</summary>
    public double Imbalance { get; set; }

    public double LargestAmount { get; set; }

    /// <summary>The largest share of a slack that a whole step would use up.</summary>
    public double PrimalUse { get; set; }

    /// <summary>The same of a multiplier.</summary>
    public double DualUse { get; set; }

    public static Tally operator +(Tally one, Tally other) => new()
    {
        Cost = one.Cost + other.Cost,
        Regret = one.Regret + other.Regret,
        Products = one.Products + other.Products,
        ByPrimal = one.ByPrimal + other.ByPrimal,
        ByDual = one.ByDual + other.ByDual,
        ByBoth = one.ByBoth + other.ByBoth,
        Bounds = one.Bounds + other.Bounds,
        Imbalance = Math.Max(one.Imbalance, other.Imbalance),
        LargestAmount = Math.Max(one.LargestAmount, other.LargestAmount),
        PrimalUse = Math.Max(one.PrimalUse, other.PrimalUse),
        DualUse = Math.Max(one.DualUse, other.DualUse),
    };
}

/// <summary>An order or a report, with its vector. A block may reuse a report's vector for its next one.</summary>
internal sealed record Message<T>(T Head, double[] Values)
    where T : unmanaged
{
    public Message(byte[] bytes)
        : this(default, [])
    {
        var reader = new WireReader(bytes);
        Head = reader.Take<T>();
        Values = reader.TakeAll<double>();
    }

    public byte[] ToBytes() => new WireWriter().Put(Head).PutAll<double>(Values).ToArray();
}

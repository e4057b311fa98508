using System.Runtime.CompilerServices;
using Cemnf.Barrier.Kernels;
using Cemnf.Barrier.Structure;
using static Cemnf.Barrier.Kernels.Lanes;

namespace Cemnf.Barrier.Blocks;

/// <summary>
/// One bound of an amount. Where there is none, the slack is <see cref="Figure.Far"/> and the multiplier 0. A direction gives each bound
/// an <i>estimate</i>: the multiplier that it would end with if its slack stood still.
/// </summary>
internal struct Bound
{
    public Lanes Slack;
    public Lanes Multiplier;

    /// <summary>A slack above this is none.</summary>
    private const double Absent = 1e50;

    /// <summary>Gondzio's corrector leaves products alone that are within this factor of the target.</summary>
    private const double Band = 10;

    public readonly Lanes Exists
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Less(Slack, All(Absent));
    }

    /// <summary>A bound at a distance, with a multiplier that gives the wanted product.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bound At(Lanes slack, Lanes product)
    {
        Lanes exists = Less(slack, All(Absent));
        return new Bound { Slack = Select(exists, slack, All(Figure.Far)), Multiplier = exists & (product / slack) };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Lanes MultiplierStep(Lanes estimate, Lanes slackStep) => estimate - Multiplier - (Multiplier * slackStep / Slack);

    /// <summary>The estimate of a new direction, given the one before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Lanes Estimate(in Order order, Lanes estimate, Lanes slackStep)
    {
        Lanes inverse = Exists & (One / Slack);
        Lanes multiplierStep = estimate - Multiplier - (Multiplier * slackStep * inverse);
        if (order.Goal == Goal.Correct)
        {
            return (All(order.Product) - (slackStep * multiplierStep)) * inverse;
        }

        Lanes product = (Slack + (slackStep * order.Primal)) * (Multiplier + (multiplierStep * order.Dual));
        Lanes within = Min(Max(product, All(order.Product / Band)), All(order.Product * Band));
        return estimate + (Max(within - product, All(-order.Product * Band)) * inverse);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Step(in Order order, Lanes estimate, Lanes slackStep)
    {
        Multiplier += MultiplierStep(estimate, slackStep) * order.Dual;
        Slack += slackStep * order.Primal;
    }
}

/// <summary>Adds up how far a direction can go, and what it does to the products.</summary>
internal struct RatioTest
{
    private Lanes primalUse;
    private Lanes dualUse;
    private Lanes byPrimal;
    private Lanes byDual;
    private Lanes byBoth;

    public readonly Tally Tally => new()
    {
        PrimalUse = (-primalUse).Largest(),
        DualUse = (-dualUse).Largest(),
        ByPrimal = byPrimal.Sum(),
        ByDual = byDual.Sum(),
        ByBoth = byBoth.Sum(),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in Bound bound, Lanes estimate, Lanes slackStep)
    {
        Lanes share = slackStep / bound.Slack;
        Lanes multiplierStep = estimate - bound.Multiplier - (bound.Multiplier * share);
        primalUse = Min(primalUse, share);
        dualUse = Min(dualUse, multiplierStep / (bound.Multiplier + All(1e-300)));
        byPrimal += slackStep * bound.Multiplier;
        byDual += bound.Slack * multiplierStep;
        byBoth += slackStep * multiplierStep;
    }
}

/// <summary>An amount with its two bounds. One that is fixed has neither, and its lower slack is twice <see cref="Figure.Far"/>.</summary>
internal struct Variable
{
    public Lanes Amount;
    public Bound Lower;
    public Bound Upper;

    /// <summary>At the start, no amount costs more than this many products.</summary>
    public const double Dear = 1e4;

    /// <summary>What has no bound on one side starts this far from the other: ten times the peak demand.</summary>
    public const double OpenRoom = 10;

    /// <summary>Any other amount starts in the middle of its range, or this far in.</summary>
    public const double Room = 100;

    /// <summary>Of two slacks or amounts, one below this share of the other is meant to be 0.</summary>
    private const double Slight = 1e-2;

    /// <summary>
    /// Each amount is held back as by bounds this many times its size away. Without that, one with no bounds would be infinitely
    /// compliant. The effect vanishes with the step.
    /// </summary>
    private const double Tether = 30;

    /// <summary>When rows are mended, slacks above this are all as good, and one of 0 yields as if it were the next.</summary>
    private const double Roomy = 1e-1;

    private const double Tight = 1e-6;

    /// <summary>An amount this near 0, or a bound, is there.</summary>
    private const double Dust = 1e-13;

    /// <summary>The curvature of a roomy bound then.</summary>
    private const double Mending = 1e-6;

    /// <summary>That of a bound which would leave a sliver or an overlap if it yielded.</summary>
    private const double Reluctant = 1e9;

    /// <summary>And that of a bound which mending has tried to cross.</summary>
    private const double Rigid = 1e20;

    /// <summary>
    /// The mean product to survey with while rows are mended, so that an amount with no bounds yields as a roomy one does.
    /// </summary>
    public const double MendingProduct = Mending * Tether * Tether;

    public readonly Lanes IsFree
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Less(Lower.Slack, All(1.5 * Figure.Far));
    }

    public readonly Lanes Products
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (Lower.Slack * Lower.Multiplier) + (Upper.Slack * Upper.Multiplier);
    }

    public readonly Lanes Bounds => (Lower.Exists & One) + (Upper.Exists & One);

    /// <summary>
    /// A start with all products alike. It is as near 0 as keeps some room from each bound. A dear amount keeps less from the cheap one,
    /// so that a huge penalty starts all but unpaid.
    /// </summary>
    public static Variable Start(Lanes least, Lanes most, Lanes cost, double room, double product)
    {
        Lanes half = (most - least) * 0.5;
        Lanes isFree = Greater(half, Min(Abs(least), Abs(most)) * 1e-15);
        Lanes margin = Min(half, All(room));
        Lanes near = Min(margin, All(Dear * product) / Abs(cost));
        Lanes amount = Min(Max(Zero, least + margin), most - margin);
        Lanes isDear = Less(near, margin) & Greater(cost, Zero) & Greater(least, All(-1e50));
        amount = Select(isFree, Select(isDear, least + near, amount), least);
        Lanes below = Select(isDear, near, Max(amount - least, margin));
        var start = new Variable
        {
            Amount = amount,
            Lower = Bound.At(Select(isFree, below, All(Figure.Far)), All(product)),
            Upper = Bound.At(Select(isFree, Max(most - amount, margin), All(Figure.Far)), All(product)),
        };
        start.Lower.Multiplier += start.Lower.Exists & Min(Max(cost, Zero), start.Lower.Multiplier * Dear);
        start.Upper.Multiplier += start.Upper.Exists & Min(Max(-cost, Zero), start.Upper.Multiplier * Dear);
        start.Lower.Slack = Select(isFree, start.Lower.Slack, All(2 * Figure.Far));
        return start;
    }

    /// <summary>
    /// Takes the smaller of two amounts off both. Where the prices hold neither at its most, that costs nothing. Once mending has begun,
    /// and there is no <paramref name="snap"/>, only slight overlaps go.
    /// </summary>
    public static void Net(ref Variable one, ref Variable other, double snap)
    {
        Lanes both = Min(one.Amount, other.Amount);
        Lanes isSpare = snap > 0
            ? ~(Touches(one.Upper, one.Lower, snap) | Touches(other.Upper, other.Lower, snap))
            : Less(both, All(Tight));
        both &= isSpare | Less(both, Max(one.Amount, other.Amount) * Slight);
        one.Amount -= both;
        other.Amount -= both;
    }

    /// <summary>Where this is 0, mending is to start it only as a last resort.</summary>
    public void GiveWay(Lanes where) => Lower.Multiplier =
        Select(Lower.Exists & Less(Amount, All(Dust)) & where, Max(Lower.Slack * Reluctant, Lower.Multiplier), Lower.Multiplier);

    /// <summary>Puts an option at 0, where mending cannot move it.</summary>
    public void Close()
    {
        Amount = Zero;
        Lower.Slack = Select(Lower.Exists, All(1e-30), Lower.Slack);
        Lower.Multiplier = Lower.Exists & (Lower.Slack * Rigid);
    }

    /// <summary>How much more it could earn at a reduced cost, by going to a bound.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Lanes Regret(Lanes reducedCost, double horizon) =>
        IsFree & (Abs(reducedCost) * Min(Select(Greater(reducedCost, Zero), Lower.Slack, Upper.Slack), All(horizon)));

    /// <summary>How far it yields to a force, given the curvature of its bounds and the mean product.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Lanes Compliance(Lanes curvature, double product)
    {
        Lanes loose = (One + (Amount * Amount)) * (Tether * Tether / product);
        return IsFree & (loose / (One + (curvature * loose)));
    }

    /// <summary>
    /// Moves to an amount, and onto a bound that this crosses or nearly touches. The multipliers become the weights for mending rows.
    /// </summary>
    public void Seat(Lanes amount, Lanes least, Lanes most, in Order order)
    {
        Lanes dust = All(Dust), leak = All(Math.Max(order.Leak, Dust));
        Lanes isLow = Touches(Lower, Upper, order.Snap) | Less(amount, least + Select(Less(Lower.Slack, dust), leak, dust)) | ~IsFree;
        Lanes isHigh = Touches(Upper, Lower, order.Snap) | Greater(amount, most - Select(Less(Upper.Slack, dust), leak, dust));
        Amount = Select(isLow, least, Select(isHigh, most, amount & Greater(Abs(amount), dust)));
        Reweigh(ref Lower, Amount - least, crossed: Less(amount, least - leak), order.Snap);
        Reweigh(ref Upper, most - Amount, crossed: Greater(amount, most + leak), order.Snap);
    }

    private static Lanes Touches(in Bound bound, in Bound other, double snap) =>
        bound.Exists & Less(bound.Slack, bound.Multiplier * snap) & Less(bound.Slack, other.Slack * Slight);

    private static void Reweigh(ref Bound bound, Lanes slack, Lanes crossed, double snap)
    {
        Lanes exists = bound.Exists;
        Lanes room = Min(Max(slack, All(Tight)), All(Roomy)) * (1 / Roomy);
        Lanes wasRigid = Greater(bound.Multiplier, bound.Slack * (Rigid / 2));
        Lanes isRigid = snap > 0 ? Zero : (crossed | wasRigid) & Less(slack, All(Tight));
        bound.Slack = Select(exists, Max(slack, All(1e-30)), bound.Slack);
        bound.Multiplier = exists & (bound.Slack * Select(isRigid, All(Rigid), All(Mending) / (room * room)));
    }
}

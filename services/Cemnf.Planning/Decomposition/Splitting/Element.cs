using System.Runtime.Intrinsics;

namespace Cemnf.Planning.Decomposition.Splitting;

/// <summary>
/// A generator, a line or a node's shortfall through all periods, as <see cref="Splitter"/> sees it. In each period its state is one
/// number, the <i>point</i>: its flow plus its ease times the rise in price that it has been offered.
/// </summary>
/// <param name="arc">For a line, its forward arc.</param>
/// <param name="twoWay">Whether it may flow backwards too, at the same cost.</param>
/// <param name="shares">By period: what its bounds, built included, are multiplied by.</param>
/// <param name="weights">By period.</param>
/// <param name="building">The cost of a unit more of it, and the most that is worth building.</param>
/// <param name="ease">To start with.</param>
internal sealed class Element(PeriodArc arc, bool twoWay, Four[] shares, Four[] weights, (double Cost, double Most) building, double ease)
{
    /// <summary>Stands for an infinite capacity, which a share of 0 must turn into 0.</summary>
    private const double Endless = 1e100;

    /// <summary>An ease stays within this factor of the common one.</summary>
    private const double Spread = 1e4;

    /// <summary>A movement below this share of the mean square counts as none.</summary>
    private const double Still = 1e-4;

    /// <summary>Newton's method usually needs two passes, and at most one for each period.</summary>
    private const int MostPasses = 50;

    private readonly double capacity = Math.Min(arc.Capacity, Endless);
    private readonly Four backwards = Vector256.Create(twoWay ? -0.0 : 0);
    private readonly Four[] points = new Four[shares.Length];

    // As they were at the start of the epoch.
    private readonly Four[] firstFlows = new Four[shares.Length];
    private readonly Four[] firstRises = new Four[shares.Length];

    public PeriodArc Arc { get; } = arc;

    /// <summary>By period: the flow that a unit of price moves.</summary>
    public Four[] Ease { get; } = [.. Enumerable.Repeat(Vector256.Create(ease), shares.Length)];

    /// <summary>By period: the point, reflected in the flow that it chose.</summary>
    public Four[] Aims { get; } = new Four[shares.Length];

    public double Built { get; private set; }

    /// <summary>By period: what that period pays towards a unit more. Together they pay its cost, unless none or all is built.</summary>
    public double Rent(int period)
    {
        double rise = (points.At(period) - Aims.At(period)) / (2 * Ease.At(period));
        return shares.At(period) * Math.Max((twoWay ? Math.Abs(rise) : rise) - (weights.At(period) * Arc.Cost), 0);
    }

    /// <summary>
    /// Reflects the aims in the balanced flows, pulls that part of the way back to the epoch's first points, and then chooses what to
    /// build and carry: the least cost, plus the squared distance from the points over twice the ease.
    /// </summary>
    public void Step(Four[][] prices, double pull)
    {
        (Four[] from, Four[] to, Four[] aims, Four[] ease, double cost) = (prices[Arc.From], prices[Arc.To], Aims, Ease, Arc.Cost);
        for (int at = 0; at < aims.Length; at++)
        {
            Four point = points[at] = ((1 - pull) * (aims[at] + (2 * ease[at] * (to[at] - from[at]))))
                + (pull * (firstFlows[at] + (ease[at] * firstRises[at])));

            // For now, the flow that it would choose with no bounds.
            aims[at] = Vector256.AndNot(point, backwards) - (cost * weights[at] * ease[at]);
        }

        Built = building.Most > 0 ? ChooseBuilt(aims) : 0;
        (double least, double most) = (Arc.Least, capacity + Built);
        for (int at = 0; at < aims.Length; at++)
        {
            Four flow = Vector256.ClampNative(aims[at], least * shares[at], most * shares[at]) | (points[at] & backwards);
            aims[at] = flow + flow - points[at];
        }
    }

    /// <summary>The squares of how far its flows and its rises have moved in this epoch, both in units of money.</summary>
    public (double Flows, double Rises) Movement(Four[][] prices)
    {
        (Four flows, Four rises) = (Four.Zero, Four.Zero);
        for (int at = 0; at < points.Length; at++)
        {
            (Four flow, Four rise) = Moved(prices, at);
            (flows, rises) = (flows + flow, rises + rise);
        }

        return (Vector256.Sum(flows), Vector256.Sum(rises));
    }

    /// <summary>
    /// Begins an epoch. Where its flow has moved more than its rise it is between bounds, and is made easier; where it has stood at a
    /// bound, stiffer. A quarter of the old difference from the common ease is forgotten each time.
    /// </summary>
    public void Restart(Four[][] prices, (double Flows, double Rises) mean, double oldCommon, double common)
    {
        (Four still, Four lowest, Four highest) = (Vector256.Create(Still), Vector256.Create(1 / Spread), Vector256.Create(Spread));
        for (int at = 0; at < points.Length; at++)
        {
            (Four flow, Four rise) = Moved(prices, at);
            (Four ratio, Four relative) = (((flow / mean.Flows) + still) / ((rise / mean.Rises) + still), Ease[at] / oldCommon);
            relative = Vector256.Sqrt(Vector256.Sqrt(relative * relative * relative * ratio));
            Ease[at] = common * Vector256.ClampNative(relative, lowest, highest);
            (firstFlows[at], firstRises[at]) = (Flow(at), Rise(prices, at));
        }
    }

    private Four Flow(int at) => (points[at] + Aims[at]) * 0.5;

    private Four Rise(Four[][] prices, int at) => prices[Arc.To][at] - prices[Arc.From][at];

    private (Four Flow, Four Rise) Moved(Four[][] prices, int at)
    {
        (Four flow, Four rise) = (Flow(at) - firstFlows[at], Rise(prices, at) - firstRises[at]);
        return (flow * flow / Ease[at], rise * rise * Ease[at]);
    }

    /// <summary>
    /// The amount at which the rents pay the cost. Their sum is convex and falls as more is built, so from its second pass on,
    /// Newton's method climbs to the answer from below.
    /// </summary>
    private double ChooseBuilt(Four[] wanted)
    {
        (double built, Four[] ease) = (Built, Ease);
        for (int pass = 0; pass < MostPasses; pass++)
        {
            (Four rent, Four slope) = (Four.Zero, Four.Zero);
            for (int at = 0; at < wanted.Length; at++)
            {
                Four beyond = wanted[at] - ((capacity + built) * shares[at]);
                Four stiffness = Vector256.GreaterThan(beyond, Four.Zero) & (shares[at] / ease[at]);
                (rent, slope) = (rent + (stiffness * beyond), slope + (stiffness * shares[at]));
            }

            double next = Vector256.Sum(slope) is > 0 and double fall
                ? Math.Clamp(built + ((Vector256.Sum(rent) - building.Cost) / fall), 0, building.Most)
                : 0;
            if ((pass > 0 ? next - built : Math.Abs(next - built)) <= 1e-13 * (capacity + built))
            {
                break;
            }

            built = next;
        }

        return built;
    }
}

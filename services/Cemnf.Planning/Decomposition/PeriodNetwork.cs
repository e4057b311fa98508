using Cemnf.Flow;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Planning.Decomposition;

/// <summary>
/// The arcs that every period has: from the hub for each generator and for each node that may go short, and for each direction of
/// each line. A plan's proof gives prices by way of this network, so its costs must not change between versions.
/// </summary>
internal sealed class PeriodNetwork
{
    /// <summary>Whole numbers up to this are exact in a double.</summary>
    private const double LargestExact = 1e15;

    /// <summary>A unit of cost is worth this many hops. Ties then go to the route of fewer lines, and no flow runs in a circle.</summary>
    private readonly long hopsPerUnit;
    private readonly double costScale;

    public PeriodNetwork(Timeline timeline)
    {
        (Timeline, Decisions) = (timeline, new Decisions(timeline.Source));
        (Scenario scenario, ValidScenario valid) = (timeline.Source, timeline.Valid);
        int hub = scenario.Nodes.Count;
        List<PeriodArc> arcs = [.. scenario.Generators.Select((each, row) => new PeriodArc(
            ArcKind.Generator, row, hub, valid.GeneratorNode[row], each.MinOutput, each.Capacity, each.Cost, Decisions.OfGenerator[row]))];
        arcs.AddRange(scenario.Nodes.Index().Where(each => each.Item.HasShortfallCost).Select(each =>
            new PeriodArc(ArcKind.Shortfall, each.Index, hub, each.Index, 0, 0, each.Item.ShortfallCost, Decisions.None)));
        double dearestSource = arcs.Select(arc => Math.Abs(arc.Cost)).DefaultIfEmpty().Max();
        foreach ((int row, Line line) in scenario.Lines.Index().Where(each => valid.LineFrom[each.Index] != valid.LineTo[each.Index]))
        {
            var onward = new PeriodArc(
                ArcKind.Line, row, valid.LineFrom[row], valid.LineTo[row], 0, line.Capacity, line.Cost, Decisions.OfLine[row]);
            arcs.AddRange(line.Bidirectional ? [onward, onward with { From = onward.To, To = onward.From }] : [onward]);
        }

        Arcs = [.. arcs];
        double dearestPath = dearestSource + scenario.Lines.Select(line => line.Cost).OrderDescending().Take(hub).Sum();
        Penalty = dearestPath > 0 ? 2 * dearestPath : 1;
        hopsPerUnit = (2L * hub) + 2;
        costScale = PowerOfTenBelow(Math.Min(LargestExact, (double)Arithmetic.CostLimit / hopsPerUnit) / Penalty);
    }

    public Timeline Timeline { get; }

    public Decisions Decisions { get; }

    public PeriodArc[] Arcs { get; }

    /// <summary>The price where nothing more can be brought. It is above the cost of any path.</summary>
    public double Penalty { get; }

    /// <summary>How far a difference of prices can be from the true cost that it stands for.</summary>
    public double PriceRounding => 2 / costScale;

    public int NodeCount => Timeline.Source.Nodes.Count;

    /// <summary>The scale of a period's quantities, given the most that any arc need carry.</summary>
    public double QuantityScale(double mostFlow) =>
        mostFlow == 0 ? 1 : PowerOfTenBelow(Math.Min(4 * LargestExact, (double)Arithmetic.QuantityLimit / (Arcs.Length + 1)) / mostFlow);

    public Flow.Repeated.DualSimplex NewSolver() => new(
        NodeCount + 1,
        [.. Arcs.Select(arc => new Arc(arc.From, arc.To, 0, 0, Whole(arc.Cost) + (arc.Kind == ArcKind.Line ? 1 : 0)))],
        Whole(Penalty));

    /// <summary>A price of the solver's in the user's units, without the hops.</summary>
    public double ToUser(long price) => ((price + (Math.Sign(price) * (hopsPerUnit / 2))) / hopsPerUnit) / costScale;

    private static double PowerOfTenBelow(double value) => Math.Pow(10, Math.Min(Math.Floor(Math.Log10(value)), 150));

    private long Whole(double cost) => (long)Math.Round(cost * costScale) * hopsPerUnit;
}

/// <summary>An arc in the user's units, before a period's profiles and any building are applied.</summary>
/// <param name="Kind">A generator, a shortfall or a line.</param>
/// <param name="Element">The position of that generator, node or line.</param>
/// <param name="From">A node, or the hub, which comes after them.</param>
/// <param name="To">A node.</param>
/// <param name="Least">A generator's least output.</param>
/// <param name="Capacity">What exists.</param>
/// <param name="Cost">Of a unit.</param>
/// <param name="Decision">The one that adds to its capacity, if any.</param>
internal readonly record struct PeriodArc(
    ArcKind Kind, int Element, int From, int To, double Least, double Capacity, double Cost, int Decision);

using Cemnf.Flow;
using Cemnf.Flow.Repeated;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Planning.Decomposition;

/// <summary>The flow of one period at given capacities, in the user's units. One thread uses it for period after period.</summary>
internal sealed class PeriodFlow(PeriodNetwork network)
{
    /// <summary>A cut that misses by less than this share of the period's quantities misses only by rounding.</summary>
    private const double Dust = 1e-13;

    private readonly PeriodArc[] arcs = network.Arcs;
    private readonly double[] demand = new double[network.NodeCount];
    private readonly long[] wholePrices = new long[network.NodeCount + 1];

    /// <summary>By arc: its availability in this period.</summary>
    private readonly double[] share = new double[network.Arcs.Length];

    /// <summary>By arc: what exists and is available, cut to more than could ever flow.</summary>
    private readonly double[] existing = new double[network.Arcs.Length];
    private double mostFlow;
    private double scale;

    public DualSimplex Solver { get; } = network.NewSolver();

    /// <summary>By node, and then 0 for the hub: the cost of one more unit.</summary>
    public double[] Prices { get; } = new double[network.NodeCount + 1];

    public void Load(int period)
    {
        double forced = 0;
        for (int node = 0; node < demand.Length; node++)
        {
            forced += Math.Abs(demand[node] = network.Timeline.Demand(period, node));
        }

        for (int index = 0; index < arcs.Length; index++)
        {
            share[index] = arcs[index].Kind == ArcKind.Generator ? network.Timeline.Availability(period, arcs[index].Element) : 1;
            forced += share[index] * Math.Abs(arcs[index].Least);
        }

        mostFlow = forced > 0 ? 2 * forced : 1;
        scale = network.QuantityScale(mostFlow);
        for (int node = 0; node < demand.Length; node++)
        {
            Solver.Supply[node] = -Whole(demand[node]);
        }

        for (int index = 0; index < arcs.Length; index++)
        {
            ref readonly PeriodArc arc = ref arcs[index];
            existing[index] = arc.Kind == ArcKind.Shortfall
                ? double.MaxNative(demand[arc.Element], 0)
                : double.MinNative(Timeline.Available(share[index], arc.Capacity), mostFlow);
            Solver.Lower[index] = Whole(share[index] * arc.Least);
        }
    }

    public void Solve(double[] built, CancellationToken cancellation)
    {
        for (int index = 0; index < arcs.Length; index++)
        {
            Solver.Upper[index] = Whole(
                double.MinNative(existing[index] + (share[index] * Decisions.At(built, arcs[index].Decision)), mostFlow));
        }

        Solver.Solve(cancellation);
        Solver.MarginalPrices(wholePrices);
        for (int node = 0; node < demand.Length; node++)
        {
            Prices[node] = network.ToUser(wholePrices[node]);
        }
    }

    public double Flow(int arc) => Solver.Flows[arc] / scale;

    /// <summary>Returns the running cost, and raises each decision in <paramref name="needed"/> to what the flow uses of it.</summary>
    public double Use(double[] needed)
    {
        ReadOnlySpan<long> flows = Solver.Flows;
        double cost = 0;
        for (int index = 0; index < arcs.Length; index++)
        {
            cost += flows[index] * arcs[index].Cost;
            if (arcs[index].Decision != Decisions.None && flows[index] > Whole(existing[index]))
            {
                double used = (flows[index] - Whole(existing[index])) / scale / share[index];
                needed[arcs[index].Decision] = double.MaxNative(needed[arcs[index].Decision], used);
            }
        }

        return cost / scale;
    }

    /// <summary>
    /// At any prices, weak duality bounds the running cost from below by constant − slopes·built. This returns the weighted
    /// constant and adds the weighted slopes: a unit more of an arc earns its availability times its margin, if that is above 0.
    /// </summary>
    public double Bound(double[] prices, double weight, double[] slopes, double costsTimes = 1)
    {
        (double constant, double speck) = (0, costsTimes * network.PriceRounding);
        for (int node = 0; node < demand.Length; node++)
        {
            constant += prices[node] * demand[node];
        }

        for (int index = 0; index < arcs.Length; index++)
        {
            ref readonly PeriodArc arc = ref arcs[index];
            double margin = prices[arc.To] - prices[arc.From] - (costsTimes * arc.Cost);

            // Along a route in use the margins are 0, but for rounding, whose specks would make GLOP fail.
            bool earns = margin > speck;
            constant -= margin * (earns ? existing[index] : share[index] * arc.Least);
            if (earns && arc.Decision != Decisions.None)
            {
                slopes[arc.Decision] += weight * share[index] * margin;
            }
        }

        return weight * constant;
    }

    /// <summary>
    /// For each set of nodes that the last solve could not balance: what must be built for it, and by how much that fails.
    /// </summary>
    public List<(Inequality Need, double Missed)> Needs(int period, double[] built)
    {
        var needs = new List<(Inequality, double)>();
        foreach (Cut cut in Solver.Cuts())
        {
            // With prices of 1 inside the cut and no costs, the bound is what the cut lacks, and must not be above 0.
            (double[] prices, double[] slopes, int sign) = (new double[Prices.Length], new double[built.Length], -Math.Sign(cut.Surplus));
            Array.ForEach(cut.Nodes, node => prices[node] = sign);
            Inequality need =
                Inequality.Of(Bound(prices, 1, slopes, costsTimes: 0), slopes) with { Period = period, Nodes = cut.Nodes, Sign = sign };
            if (need.At(built) > Dust * mostFlow)
            {
                needs.Add((need, need.At(built)));
            }
        }

        return needs;
    }

    private long Whole(double quantity) => double.ConvertToIntegerNative<long>(Math.Round(quantity * scale));
}

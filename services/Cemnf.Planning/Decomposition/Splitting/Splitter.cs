using Cemnf.Flow;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Planning.Decomposition.Splitting;

/// <summary>
/// Finds how the periods should share the cost of what is built, where there are too many decisions for cuts. It splits the problem
/// in two, and takes turns (Peaceman–Rachford): each <see cref="Element"/> chooses what to build and carry with no regard to balance,
/// and the <see cref="Balancer"/> balances each period with no regard to bounds. Each step is pulled towards the start of its epoch
/// (Halpern's iteration), without which the turns could circle for ever.
/// <para>
/// What it finds is only nearly feasible and nearly optimal, and proves nothing. <see cref="Settlement"/> makes bounds of it.
/// </para>
/// </summary>
internal sealed class Splitter
{
    /// <summary>The steps of the first epoch. Later ones are longer, so that the eases change ever more rarely.</summary>
    private const int FirstSteps = 30;

    /// <summary>The vectors that one thread takes at a time.</summary>
    private const int Slice = 2048;

    /// <summary>A server counts on a run to take little more than its input does, so this is a small part of its memory.</summary>
    private static readonly long MostBytes = Math.Min(1L << 30, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 8);

    private readonly SolveContext context;
    private readonly Element[][] slices;
    private readonly Element?[] deciding;
    private readonly Balancer balancer;
    private readonly double entries;
    private double commonEase;
    private int epochs;

    private Splitter(PeriodNetwork network, double[] most, PeriodArc[] arcs, Elimination elimination, SolveContext context)
    {
        (Timeline timeline, this.context, int count) = (network.Timeline, context, network.Timeline.Count);
        double quantity = Enumerable.Range(0, count).Max(timeline.Consumption) / network.NodeCount;
        double running = timeline.Source.Generators.Select(each => Math.Abs(each.Cost)).DefaultIfEmpty().Average();
        double price = (running * timeline.Weights.Average()) + (network.Decisions.Costs.Average() / count);
        commonEase = quantity > 0 && price > 0 ? 10 * quantity / price : 1;

        (Four[] weights, Four[] whole) = (Lanes.Row(count, period => timeline.Weights[period]), Lanes.Row(count, _ => 1));
        Element[] elements = Array.ConvertAll(arcs, arc => new Element(
            arc.Kind == ArcKind.Shortfall ? arc with { Capacity = 1 } : arc,
            arc.Kind == ArcKind.Line && timeline.Source.Lines[arc.Element].Bidirectional,
            arc.Kind == ArcKind.Line ? whole : Lanes.Row(count, period => arc.Kind == ArcKind.Generator
                ? timeline.Availability(period, arc.Element)
                : Math.Max(timeline.Demand(period, arc.Element), 0)),
            weights,
            (Decisions.At(network.Decisions.Costs, arc.Decision), Decisions.At(most, arc.Decision)),
            commonEase));
        (slices, entries) = ([.. elements.Chunk(Math.Max(Slice / weights.Length, 1))], (double)elements.Length * count);
        balancer = new Balancer(timeline, elements, elimination);
        deciding = new Element?[most.Length];
        elements.Where(each => each.Arc.Decision != Decisions.None).ToList().ForEach(each => deciding[each.Arc.Decision] = each);
    }

    /// <summary>By decision.</summary>
    public double[] Built => Array.ConvertAll(deciding, element => element?.Built ?? 0);

    /// <summary>Null if it would not fit in memory, or the network is too tangled to factorise.</summary>
    public static Splitter? For(PeriodNetwork network, double[] most, SolveContext context)
    {
        PeriodArc[] arcs = [.. network.Arcs.DistinctBy(arc => (arc.Kind, arc.Element))];
        bool Fits(long joins) =>
            ((6L * arcs.Length) + (5L * network.NodeCount) + joins) * sizeof(double) * Four.Count * Lanes.For(network.Timeline.Count)
            <= MostBytes;

        return Fits(joins: 0)
            && Elimination.Of(network.NodeCount, arcs.Where(arc => arc.Kind == ArcKind.Line), context.Cancellation) is { } elimination
            && Fits(elimination.Later.Sum(later => (long)later.Length))
                ? new Splitter(network, most, arcs, elimination, context)
                : null;
    }

    /// <inheritdoc cref="Element.Rent"/>
    public double Rent(int period, int decision) => deciding[decision]?.Rent(period) ?? 0;

    /// <summary>Runs until it has had this many epochs. Returns false if the numbers came to rest before that, or overflowed.</summary>
    public bool RunTo(int lastEpoch)
    {
        for (; epochs < lastEpoch && (epochs == 0 || Restart()); epochs++)
        {
            balancer.Factorise(context);
            for (int step = 0; step < FirstSteps + (epochs / 2); step++)
            {
                context.Cancellation.ThrowIfCancellationRequested();
                double pull = 1.0 / (step + 1);
                ForElements((element, _) => element.Step(balancer.Prices, pull));
                balancer.Solve(context.Workers);
            }
        }

        return epochs == lastEpoch;
    }

    /// <summary>The common ease goes half way to that at which flows and prices would have moved equally far.</summary>
    private bool Restart()
    {
        (double[] flows, double[] rises) = (new double[slices.Length], new double[slices.Length]);
        ForElements((element, slice) =>
        {
            (double flow, double rise) = element.Movement(balancer.Prices);
            (flows[slice], rises[slice]) = (flows[slice] + flow, rises[slice] + rise);
        });
        (double Flows, double Rises) mean = (flows.Sum() / entries, rises.Sum() / entries);
        if (!double.IsNormal(mean.Flows + mean.Rises))
        {
            return false;
        }

        // One side can stand quite still while the other travels.
        mean = (Math.Max(mean.Flows, mean.Rises / 1e4), Math.Max(mean.Rises, mean.Flows / 1e4));
        double old = commonEase;
        commonEase *= Math.Pow(mean.Flows / mean.Rises, 0.25);
        ForElements((element, _) => element.Restart(balancer.Prices, mean, old, commonEase));
        return true;
    }

    private void ForElements(Action<Element, int> body) => context.Workers.Run(slices.Length, (slice, _) =>
    {
        foreach (Element element in slices[slice])
        {
            body(element, slice);
        }
    });
}

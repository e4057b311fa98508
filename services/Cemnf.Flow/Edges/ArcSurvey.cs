namespace Cemnf.Flow.Edges;

/// <summary>What one pass over the arcs tells about a network.</summary>
/// <param name="Supply">By node, once every arc carries its lower bound.</param>
/// <param name="Hub">The node whose price is pinned: the network's own hub, or else the node with most arcs.</param>
/// <param name="MostRoom">More than any arc needs to carry above its lower bound. Wider arcs are cut to this.</param>
/// <param name="LargestCost">The largest size of a cost.</param>
/// <param name="MayBeUnbounded">Whether an unlimited arc of negative cost might lie on a cycle.</param>
internal sealed record ArcSurvey(long[] Supply, int Hub, long MostRoom, long LargestCost, bool MayBeUnbounded)
{
    public int UnlimitedArcs { get; private init; }

    public bool HasLowerBounds { get; private init; }

    public static ArcSurvey Of(Network network)
    {
        long[] supply = network.Supply.AsSpan().ToArray();
        int[] degree = new int[supply.Length];
        bool[] entered = new bool[supply.Length];
        (long cheapest, long dearest, int unlimited, bool hasLowerBounds) = (0, 0, 0, false);
        foreach (ref readonly Arc arc in network.Arcs.AsSpan())
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(arc.Upper, arc.Lower);
            degree[arc.From]++;
            degree[arc.To]++;
            entered[arc.To] = true;
            cheapest = Math.Min(cheapest, arc.Cost);
            dearest = Math.Max(dearest, arc.Cost);
            unlimited += arc.IsUnlimited ? 1 : 0;
            if (arc.Lower != 0)
            {
                hasLowerBounds = true;
                supply[arc.From] = Arithmetic.CheckedQuantity((Int128)supply[arc.From] - arc.Lower);
                supply[arc.To] = Arithmetic.CheckedQuantity((Int128)supply[arc.To] + arc.Lower);
            }
        }

        // Some optimal flow consists of paths that carry the supply and of cycles of negative cost.
        (Int128 most, bool mayBeUnbounded) = cheapest < 0 ? NegativeCycleRoom(network, entered) : default;
        int hub = 0;
        for (int node = 0; node < supply.Length; node++)
        {
            most += Math.Max(supply[node], 0);
            hub = degree[node] > degree[hub] ? node : hub;
        }

        // One more than is needed, so that an arc that was cut is never full at a price, and the prices hold uncut too.
        long mostRoom = (long)Int128.Min(most + 1, Arithmetic.QuantityLimit + 1);
        long largestCost = Math.Max(-Arithmetic.CheckedCost(cheapest), Arithmetic.CheckedCost(dearest));
        return new ArcSurvey(supply, network.Hub ?? hub, mostRoom, largestCost, mayBeUnbounded)
        {
            UnlimitedArcs = unlimited,
            HasLowerBounds = hasLowerBounds,
        };
    }

    /// <summary>How far an arc's flow can usefully rise above its lower bound.</summary>
    public long Room(in Arc arc) => arc.IsUnlimited ? MostRoom : (long)Math.Min((ulong)(arc.Upper - arc.Lower), (ulong)MostRoom);

    /// <summary>The most that negative cycles can carry, if each has a limited arc.</summary>
    private static (Int128 Room, bool MayBeUnbounded) NegativeCycleRoom(Network network, bool[] entered)
    {
        Int128 onNegativeArcs = 0;
        Int128 onAllArcs = 0;
        bool unlimited = false;
        foreach (ref readonly Arc arc in network.Arcs.AsSpan())
        {
            if (entered[arc.From])
            {
                Int128 room = arc.IsUnlimited ? 0 : (Int128)arc.Upper - arc.Lower;
                onAllArcs += room;
                onNegativeArcs += arc.Cost < 0 ? room : 0;
                unlimited |= arc.Cost < 0 && arc.IsUnlimited;
            }
        }

        return (unlimited ? onAllArcs : onNegativeArcs, unlimited);
    }
}

namespace Cemnf.Flow;

/// <summary>
/// Chooses among optimal prices. Where a flow sits on a bound, a range of prices proves it optimal. The top of that range
/// is the cost of bringing one more unit from the hub, which is what people mean by a price.
/// </summary>
internal static class MarginalPrices
{
    private const long Unknown = long.MaxValue;

    /// <summary>
    /// Raises each price to the cost of one more unit. A node that no more can reach has no such cost: it gets the lowest
    /// valid price that is at least <paramref name="floor"/>, and is marked in the result.
    /// </summary>
    public static bool[] Settle(Network network, long[] flows, long[] prices, Func<int, long> floor)
    {
        int hub = network.Hub ?? throw new ArgumentException("The network has no hub.", nameof(network));
        Arc[] arcs = network.Arcs;

        // An arc strictly between its bounds fixes the difference of its prices. Such arcs join most nodes to the hub.
        var zones = new DisjointSets(network.NodeCount);
        for (int index = 0; index < arcs.Length; index++)
        {
            if (flows[index] != 0 && flows[index] > arcs[index].Lower && flows[index] < arcs[index].Upper)
            {
                zones.Join(arcs[index].From, arcs[index].To);
            }
        }

        long[] rise = new long[network.NodeCount];
        for (int node = 0, hubZone = zones.Find(hub); node < rise.Length; node++)
        {
            rise[node] = zones.Find(node) == hubZone ? 0 : Unknown;
        }

        if (rise.AsSpan().Contains(Unknown))
        {
            Spread(Steps(network, flows, prices, rise), rise);
        }

        bool[] exhausted = Array.ConvertAll(rise, amount => amount == Unknown);
        if (exhausted.Contains(true))
        {
            // The same search backwards finds how far each of the rest can fall.
            long[] fall = [.. rise.Select((amount, node) => exhausted[node] ? prices[node] - floor(node) : -amount)];
            List<Step> leaving = Steps(network, flows, prices, null).FindAll(step => exhausted[step.From]);
            Spread(leaving.ConvertAll(step => new Step(step.To, step.From, step.Slack)), fall);
            rise = Array.ConvertAll(fall, amount => -amount);
        }

        for (int node = 0; node < prices.Length; node++)
        {
            prices[node] += rise[node];
        }

        return exhausted;
    }

    /// <summary>The ways in which one more unit can move; given <paramref name="rise"/>, only those into unsettled nodes.</summary>
    private static List<Step> Steps(Network network, long[] flows, long[] prices, long[]? rise)
    {
        var steps = new List<Step>();
        for (int index = 0; index < flows.Length; index++)
        {
            ref readonly Arc arc = ref network.Arcs[index];
            if ((rise is null || rise[arc.To] == Unknown) && flows[index] < arc.Upper)
            {
                steps.Add(new Step(arc.From, arc.To, arc.Cost + prices[arc.From] - prices[arc.To]));
            }

            if ((rise is null || rise[arc.From] == Unknown) && flows[index] > arc.Lower)
            {
                steps.Add(new Step(arc.To, arc.From, prices[arc.To] - prices[arc.From] - arc.Cost));
            }
        }

        return steps;
    }

    /// <summary>Dijkstra's search from every node that has a label.</summary>
    private static void Spread(List<Step> steps, long[] label)
    {
        var queue = new PriorityQueue<int, long>();
        void Relax(Step step)
        {
            if (label[step.From] != Unknown && label[step.From] + step.Slack < label[step.To])
            {
                queue.Enqueue(step.To, label[step.To] = label[step.From] + step.Slack);
            }
        }

        foreach (Step step in steps)
        {
            Relax(step);
        }

        var leaving = Adjacency.Of(label.Length, steps.Count, step => steps[step].From);
        while (queue.TryDequeue(out int node, out long reached))
        {
            foreach (int step in reached == label[node] ? leaving[node] : [])
            {
                Relax(steps[step]);
            }
        }
    }

    private readonly record struct Step(int From, int To, long Slack);
}

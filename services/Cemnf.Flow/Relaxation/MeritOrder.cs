using Cemnf.Flow.Edges;

namespace Cemnf.Flow.Relaxation;

/// <summary>Finds the one price at which the hub's edges would balance the whole network, if all other edges were free.</summary>
internal static class MeritOrder
{
    /// <summary>The offers are sorted into this many steps of cost, then those of the step that holds the price, and so on.</summary>
    private const int Steps = 256;

    /// <summary>The search ends within one part in this many.</summary>
    private const int Accuracy = 64;

    /// <summary>Requirements seldom nest deeper, and the result is only a guess.</summary>
    private const int DeepestGatherer = 4;

    public static long Price(EdgeGraph graph)
    {
        bool[] isHub = HubAndGatherers(graph);
        double missing = 0;
        for (int node = 0; node < isHub.Length; node++)
        {
            missing += isHub[node] ? graph.Supply[node] : 0;
        }

        // What leaves the hub rises with the price, from the sum of its edges' lowest flows.
        var offers = new List<Segment>();
        (long low, long high) = (long.MaxValue, long.MinValue);
        foreach (ref readonly Edge edge in graph.Edges)
        {
            if (isHub[edge.From] != isHub[edge.To])
            {
                var curve = new Curve(graph.Segments, edge, reversed: isHub[edge.To]);
                (missing, low, high) = (missing - curve.Lowest, Math.Min(low, curve[0].Cost), Math.Max(high, curve[curve.Count - 1].Cost));
                for (int index = 0; index < curve.Count; index++)
                {
                    offers.Add(curve[index]);
                }
            }
        }

        for (double[] widths = new double[Steps]; offers.Count > 0 && high - low > Math.Abs(low) / Accuracy; Array.Clear(widths))
        {
            long step = ((high - low) / Steps) + 1;
            foreach (Segment offer in offers)
            {
                if (offer.Cost >= low && offer.Cost <= high)
                {
                    widths[(offer.Cost - low) / step] += offer.Width;
                }
            }

            for (int index = 0; low + step <= high && widths[index] < missing; low += step)
            {
                missing -= widths[index++];
            }

            high = Math.Min(high, low + step - 1);
        }

        return offers.Count == 0 ? 0 : low & -graph.CostUnit;
    }

    /// <summary>A node that the hub can feed without limit or cost, such as a requirement's, has the real offers behind it.</summary>
    private static bool[] HubAndGatherers(EdgeGraph graph)
    {
        bool[] isHub = new bool[graph.NodeCount];
        isHub[graph.Hub] = true;
        double all = 0;
        foreach (long supply in graph.Supply)
        {
            all += Math.Max(supply, 0);
        }

        for ((int depth, bool found) = (0, true); found && depth < DeepestGatherer; depth++)
        {
            found = false;
            foreach (ref readonly Edge edge in graph.Edges)
            {
                if (isHub[edge.From] != isHub[edge.To] && graph.SegmentsOf(edge) is [{ Cost: 0 } only]
                    && (isHub[edge.To] ? -edge.Lowest : edge.Lowest + only.Width) >= all)
                {
                    isHub[edge.From] = isHub[edge.To] = found = true;
                }
            }
        }

        return isHub;
    }
}

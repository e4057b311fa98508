using Cemnf.Flow;
using Cemnf.V1;

namespace Cemnf.Planning.Transform;

/// <summary>Turns an optimum of the subnode form into one of the compact form, so that plans are read in one way.</summary>
internal static class SubnodeSolution
{
    public static FlowResult.Optimal Contract(Transformed subnodes, FlowResult.Optimal solution, Transformed compact) =>
        new(Flows(subnodes, solution.Flows, compact), Prices(subnodes, solution.Prices, compact));

    /// <summary>A compact arc carries the sum of the arcs with its label.</summary>
    private static long[] Flows(Transformed subnodes, long[] flows, Transformed compact)
    {
        static long Key(ArcLabel label) => ((long)label.Element * 64) + ((int)label.Kind * 2) + (label.Reverse ? 1 : 0);

        var arcOf = new Dictionary<long, int>(compact.Arcs.Length);
        for (int arc = 0; arc < compact.Arcs.Length; arc++)
        {
            arcOf.Add(Key(compact.Arcs[arc]), arc);
        }

        long[] totals = new long[compact.Arcs.Length];
        long[] output = new long[compact.Scenario.Source.Generators.Count];
        for (int arc = 0; arc < flows.Length; arc++)
        {
            ArcLabel label = subnodes.Arcs[arc];
            if (flows[arc] != 0 && arcOf.TryGetValue(Key(label), out int target))
            {
                totals[target] += flows[arc];
                if (label.Kind is ArcKind.Generator or ArcKind.GeneratorExpansion)
                {
                    output[label.Element] += flows[arc];
                }
            }
        }

        long[] counted = compact.Scenario.Valid.Requirements.Gather(generator => output[generator]);
        for (int requirement = 0; requirement < counted.Length; requirement++)
        {
            totals[arcOf[Key(new ArcLabel(ArcKind.Requirement, requirement))]] = counted[requirement];
        }

        return totals;
    }

    /// <summary>
    /// A node's price is that of its cheapest source, T included. Every source can reach every outlet of the node, so each
    /// one in use has that price. The price of D is no guide where the node has no demand.
    /// </summary>
    private static long[] Prices(Transformed subnodes, long[] prices, Transformed compact)
    {
        Scenario scenario = compact.Scenario.Source;
        long[] contracted = new long[compact.Network.NodeCount];
        contracted.AsSpan(0, scenario.Nodes.Count).Fill(long.MaxValue);
        for (int index = 0; index < subnodes.Arcs.Length; index++)
        {
            Arc arc = subnodes.Network.Arcs[index];
            SubnodeLabel target = subnodes.Subnodes[arc.To];
            if (target.Kind == SubnodeKind.Demand && arc.IsUnlimited)
            {
                contracted[target.Element] = Math.Min(contracted[target.Element], prices[arc.From] + arc.Cost);
            }
            else if (target.Kind == SubnodeKind.Requirement)
            {
                contracted[CompactForm.SubnodeOf(scenario, target.Element)] = prices[arc.To];
            }
        }

        return contracted;
    }
}

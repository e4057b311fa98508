using Cemnf.Checking.Schedules;
using Cemnf.Flow;
using Cemnf.Planning.Results;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Planning.Transform;

/// <summary>
/// Reads a compact form's optimal flow back as a schedule of one period, in the units of the scenario that was transformed.
/// </summary>
internal sealed class FlowReader
{
    private readonly Transformed compact;
    private readonly ScaledScenario scaled;
    private readonly Scenario scenario;
    private readonly Schedule schedule;
    private readonly double[] row;

    /// <summary>Laid out as <see cref="row"/>, in the network's whole numbers.</summary>
    private readonly long[] whole;

    private FlowReader(Transformed compact)
    {
        this.compact = compact;
        scaled = compact.Scenario;
        scenario = scaled.Source;
        schedule = new Schedule(scenario);
        row = new double[schedule.Layout.Width];
        whole = new long[schedule.Layout.Prices.Start];
    }

    public static Answer Read(Transformed compact, FlowResult.Optimal solution, Workers workers)
    {
        var reader = new FlowReader(compact);
        bool[] exhausted = [];
        workers.ForSlices(compact.Arcs.Length, (_, _, _) => { }, () => exhausted = reader.ReadPrices(solution), () =>
        {
            reader.Gather(solution.Flows);
            reader.ReadAmounts();
        });
        reader.schedule.Write(0, [reader.row]);
        return new Answer { Schedule = reader.schedule, Exhausted = exhausted };
    }

    private static bool CanShed(Node node) => node.HasShortfallCost && node.Demand >= 0;

    private void Gather(long[] flows)
    {
        RowLayout layout = schedule.Layout;
        for (int arc = 0; arc < flows.Length; arc++)
        {
            ArcLabel label = compact.Arcs[arc];
            Segment? segment = flows[arc] == 0 ? null : label.Kind switch
            {
                ArcKind.Generator or ArcKind.GeneratorExpansion => layout.Outputs,
                ArcKind.Line or ArcKind.LineExpansion => layout.Flows,
                ArcKind.Shortfall => layout.Shortfalls,
                _ => null,
            };
            if (segment is { Start: int start })
            {
                whole[start + label.Element] += label.Reverse ? -flows[arc] : flows[arc];
            }
        }
    }

    private void ReadAmounts()
    {
        RowLayout layout = schedule.Layout;
        for (int at = 0; at < layout.Outputs.Length; at++)
        {
            int place = layout.Outputs.Start + at;
            row[place] = Math.Max(Use(at, whole[place]), scenario.Generators[at].MinOutput);
        }

        for (int at = 0; at < layout.Flows.Length; at++)
        {
            long flow = whole[layout.Flows.Start + at];
            row[layout.Flows.Start + at] = flow == 0 ? 0 : Math.Sign(flow) * Use(scenario.Generators.Count + at, Math.Abs(flow));
        }

        for (int at = 0; at < layout.Shortfalls.Length; at++)
        {
            int place = layout.Shortfalls.Start + at;
            row[place] = whole[place] == 0 ? 0 : Math.Min(scaled.Quantity.ToUser(whole[place]), Math.Max(scenario.Nodes[at].Demand, 0));
        }
    }

    /// <summary>What is used beyond the existing capacity is what is built. Bounds that were rounded outwards are restored.</summary>
    private double Use(int element, long amount)
    {
        ISized sized = scenario.Sized(element);
        double used = scaled.Quantity.ToUser(amount);
        if (used <= sized.Capacity)
        {
            return used;
        }

        double beyond = scaled.Quantity.ToUser(Math.Max(amount - scaled.Quantity.Up(sized.Capacity), 0));
        double built = schedule.Built[element] = Math.Min(beyond, sized.Expansion?.Most ?? 0);
        return scaled.Quantity.IsExact ? used : Math.Min(used, sized.Capacity + built);
    }

    /// <summary>Returns, by node, whether it is exhausted.</summary>
    private bool[] ReadPrices(FlowResult.Optimal solution)
    {
        long[] prices = solution.Prices;
        int nodes = scenario.Nodes.Count;
        bool[] exhausted = MarginalPrices.Settle(compact.Network, solution.Flows, prices, floor: subnode =>
            subnode < nodes && CanShed(scenario.Nodes[subnode]) ? scaled.Price.Cost(scenario.Nodes[subnode].ShortfallCost) : 0);
        for (int node = 0; node < nodes; node++)
        {
            row[schedule.Layout.Prices.Start + node] = scaled.Price.ToUser(prices[node]);
            exhausted[node] = exhausted[node] && !CanShed(scenario.Nodes[node]);
        }

        RequirementTree tree = scaled.Valid.Requirements;
        for (int at = 0; at < scenario.Requirements.Count; at++)
        {
            schedule.LimitPrices[at] =
                scaled.Price.ToUser(prices[CompactForm.SubnodeOf(scenario, tree.Parent[at])] - prices[CompactForm.SubnodeOf(scenario, at)]);
        }

        return exhausted;
    }
}

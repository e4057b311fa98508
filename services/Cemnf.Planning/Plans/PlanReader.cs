using Cemnf.Flow;
using Cemnf.Planning.Transform;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Planning.Plans;

/// <summary>Reads an optimal flow back as a plan in the user's units. Its lower bound is a claim until it is checked.</summary>
internal sealed class PlanReader
{
    private readonly Transformed compact;
    private readonly ScaledScenario scaled;
    private readonly Scenario scenario;
    private readonly long[] output;
    private readonly long[] flow;
    private readonly long[] shortfall;
    private readonly Plan plan = new() { Status = SolveStatus.Optimal, Costs = new CostBreakdown() };

    private PlanReader(Transformed compact, long[] flows)
    {
        this.compact = compact;
        (scaled, scenario) = (compact.Scenario, compact.Scenario.Source);
        (output, flow, shortfall) = (new long[scenario.Generators.Count], new long[scenario.Lines.Count], new long[scenario.Nodes.Count]);
        for (int arc = 0; arc < flows.Length; arc++)
        {
            ArcLabel label = compact.Arcs[arc];
            long[]? totals = flows[arc] == 0 ? null : label.Kind switch
            {
                ArcKind.Generator or ArcKind.GeneratorExpansion => output,
                ArcKind.Line or ArcKind.LineExpansion => flow,
                ArcKind.Shortfall => shortfall,
                _ => null,
            };
            totals?[label.Element] += label.Reverse ? -flows[arc] : flows[arc];
        }
    }

    public static Plan Read(Transformed transformed, FlowResult.Optimal solution, Workers workers)
    {
        if (transformed.Form == Form.Subnodes)
        {
            Transformed compact = CompactForm.Build(transformed.Scenario, workers);
            (transformed, solution) = (compact, SubnodeSolution.Contract(transformed, solution, compact));
        }

        var reader = new PlanReader(transformed, solution.Flows);
        var lines = new LinePlan[reader.flow.Length];
        var lineCosts = new (Sum Building, Sum Running)[Workers.SliceCount(lines.Length)];
        workers.ForSlices(
            lines.Length,
            (slice, start, end) => lineCosts[slice] = reader.ReadLines(lines, start, end),
            () => reader.ReadNodesAndRequirements(solution),
            reader.ReadGenerators);
        reader.AddLines(lines, lineCosts);
        CostBreakdown costs = reader.plan.Costs;
        reader.plan.TotalCost = Sum.Of(
            [costs.GeneratorExpansion, costs.LineExpansion, costs.Generation, costs.Transmission, costs.Shortfall]).Tidy;
        reader.plan.LowerBound = reader.plan.TotalCost;
        return reader.plan;
    }

    /// <summary>What is used beyond the existing capacity is what is built. Bounds that were rounded outwards are restored.</summary>
    private (double Used, double Built) Use(long amount, double capacity, Expansion? expansion)
    {
        double used = scaled.Quantity.ToUser(amount);
        if (used <= capacity)
        {
            return (used, 0);
        }

        double beyond = expansion is null ? 0 : scaled.Quantity.ToUser(Math.Max(amount - scaled.Quantity.Up(capacity), 0));
        double built = expansion is { HasLimit: true } ? Math.Min(beyond, expansion.Limit) : beyond;
        return (scaled.Quantity.IsExact ? used : Math.Min(used, capacity + built), built);
    }

    private void ReadGenerators()
    {
        (Sum building, Sum running) = (default, default);
        plan.Generators.Capacity = output.Length;
        for (int row = 0; row < output.Length; row++)
        {
            Generator generator = scenario.Generators[row];
            (double used, double built) = Use(output[row], generator.Capacity, generator.Expansion);
            used = Math.Max(used, generator.MinOutput);
            plan.Generators.Add(new GeneratorPlan { Id = generator.Id, Built = built, Output = used });
            building.Add(built * (generator.Expansion?.Cost ?? 0));
            running.Add(used * generator.Cost);
        }

        (plan.Costs.GeneratorExpansion, plan.Costs.Generation) = (building.Tidy, running.Tidy);
    }

    private (Sum Building, Sum Running) ReadLines(LinePlan[] lines, int start, int end)
    {
        (Sum building, Sum running) = (default, default);
        for (int row = start; row < end; row++)
        {
            Line line = scenario.Lines[row];
            lines[row] = new LinePlan { Id = line.Id };
            if (flow[row] != 0)
            {
                (double used, double built) = Use(Math.Abs(flow[row]), line.Capacity, line.Expansion);
                (lines[row].Built, lines[row].Flow) = (built, flow[row] < 0 ? -used : used);
                building.Add(built > 0 ? built * line.Expansion.Cost : 0);
                running.Add(used * line.Cost);
            }
        }

        return (building, running);
    }

    private void AddLines(LinePlan[] lines, (Sum Building, Sum Running)[] costs)
    {
        (Sum building, Sum running) = (default, default);
        foreach ((Sum Building, Sum Running) part in costs)
        {
            building.Add(part.Building.Value);
            running.Add(part.Running.Value);
        }

        plan.Lines.AddRange(lines);
        (plan.Costs.LineExpansion, plan.Costs.Transmission) = (building.Tidy, running.Tidy);
    }

    private void ReadNodesAndRequirements(FlowResult.Optimal solution)
    {
        static bool CanShed(Node node) => node.HasShortfallCost && node.Demand >= 0;

        long[] prices = solution.Prices;
        bool[] exhausted = MarginalPrices.Settle(compact.Network, solution.Flows, prices, floor: subnode =>
            subnode < shortfall.Length && CanShed(scenario.Nodes[subnode]) ? scaled.Price.Cost(scenario.Nodes[subnode].ShortfallCost) : 0);
        (double[] ownShares, double networkShares) = ReadRequirements(prices);

        Sum unserved = default;
        plan.Nodes.Capacity = shortfall.Length;
        for (int row = 0; row < shortfall.Length; row++)
        {
            // One more unit of demand can be left unserved too, and it raises what each requirement over the node asks.
            Node node = scenario.Nodes[row];
            double balancePrice = scaled.Price.ToUser(prices[row]);
            var entry = new NodePlan
            {
                Id = node.Id,
                Price = (CanShed(node) ? Math.Min(balancePrice, node.ShortfallCost) : balancePrice) + networkShares + ownShares[row],
                Shortfall = Math.Min(scaled.Quantity.ToUser(shortfall[row]), Math.Max(node.Demand, 0)),
                Exhausted = exhausted[row] && !CanShed(node),
            };
            if (entry.Price != balancePrice)
            {
                entry.BalancePrice = balancePrice;
            }

            plan.Nodes.Add(entry);
            unserved.Add(entry.Shortfall * node.ShortfallCost);
        }

        plan.Costs.Shortfall = unserved.Tidy;
    }

    /// <summary>Returns what the requirements add to the price of demand: at single nodes, and everywhere.</summary>
    private (double[] ByNode, double Everywhere) ReadRequirements(long[] prices)
    {
        RequirementTree tree = scaled.Valid.Requirements;
        long[] counted = tree.Gather(generator => output[generator]);
        double[] byNode = new double[shortfall.Length];
        double everywhere = 0;
        for (int row = 0; row < counted.Length; row++)
        {
            Requirement requirement = scenario.Requirements[row];
            double price = scaled.Price.ToUser(
                prices[CompactForm.SubnodeOf(scenario, tree.Parent[row])] - prices[CompactForm.SubnodeOf(scenario, row)]);
            double share = scaled.DemandInScope[row] > 0 ? scaled.Quantity.ToUser(counted[row]) / scaled.DemandInScope[row] : 0;
            plan.Requirements.Add(new RequirementPlan { Id = requirement.Id, Share = Math.Round(share, 12), Price = price });
            int node = scaled.Valid.RequirementNode[row];
            (node == ValidScenario.None ? ref everywhere : ref byNode[node]) += requirement.MinShare * price;
        }

        return (byNode, everywhere);
    }
}

using Cemnf.Flow;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Planning.Transform;

/// <summary>Chooses the two scales of a scenario, so that the network of either form stays within the solver's arithmetic.</summary>
internal static class ScaleChoice
{
    public static (Scale Quantity, Scale Price) For(ValidScenario scenario, double[] demandInScope, Form form, Workers workers)
    {
        Survey sources = SurveySources(scenario, demandInScope, form);
        (int, int, int) busiest = default;
        var parts = new Survey[Workers.SliceCount(scenario.LineFrom.Length)];
        workers.ForSlices(
            scenario.LineFrom.Length, (slice, start, end) => parts[slice] = SurveyLines(scenario.Source, start, end, sources.MostFlow),
            () => busiest = BusiestNode(scenario));

        (int quantityDecimals, int costDecimals) = (sources.Quantities.Count, sources.Costs.Count);
        (double lineRoom, double dearestLine, double allLines) = (0, 0, 0);
        foreach (Survey part in parts)
        {
            quantityDecimals = Math.Max(quantityDecimals, part.Quantities.Count);
            costDecimals = Math.Max(costDecimals, part.Costs.Count);
            (lineRoom, dearestLine, allLines) = (lineRoom + part.Room, Math.Max(dearestLine, part.DearestCost), allLines + part.TotalCost);
        }

        // The solver needs the room of all the arcs at one subnode to fit. No arc counts for more than the most that can flow.
        (int lines, int generators, int requirements) = busiest;
        double load = sources.Room + (sources.MostFlow * (requirements + 4)) + (form == Form.Subnodes
            ? sources.MostFlow * ((4.0 * lines) + (2.0 * generators))
            : Math.Min(sources.MostFlow * 4 * lines, lineRoom));

        // A path from the hub takes one source and some lines, and two more sources if it passes through a requirement.
        double path = (sources.DearestCost * (demandInScope.Length > 0 ? 3 : 1))
            + Math.Min(allLines, dearestLine * scenario.Source.Nodes.Count);
        return (
            Scale.Choose(quantityDecimals, load, Arithmetic.QuantityLimit / 2.0),
            Scale.Choose(costDecimals, path, Arithmetic.SafePathCost));
    }

    private static Survey SurveySources(ValidScenario scenario, double[] demandInScope, Form form)
    {
        var survey = new Survey();
        double forced = 0;
        foreach (Node node in scenario.Source.Nodes)
        {
            forced += Math.Abs(node.Demand);
            survey.Quantities.Include(node.Demand);
            survey.AddCost(node.ShortfallCost, null);
        }

        foreach (Generator generator in scenario.Source.Generators)
        {
            forced += Math.Abs(generator.MinOutput);
            survey.Quantities.Include(generator.MinOutput);
            survey.AddCost(generator.Cost, generator.Expansion);
        }

        for (int row = 0; row < demandInScope.Length; row++)
        {
            double required = scenario.Source.Requirements[row].MinShare * demandInScope[row];
            forced += Math.Abs(required);
            survey.Quantities.Include(required);
        }

        survey.MostFlow = 2 * forced;
        double subsidised = 0;
        foreach (Generator generator in scenario.Source.Generators)
        {
            double room = survey.AddCapacity(generator.Capacity, generator.Expansion, survey.MostFlow);
            subsidised += generator.Cost < 0 ? room : 0;
        }

        if (form == Form.Subnodes)
        {
            // All capacity flows somewhere, and again through each requirement that counts it.
            survey.MostFlow += 2 * survey.Room * (1 + NestingDepth(scenario.Requirements));
        }
        else if (subsidised > 0 && demandInScope.Length > 0)
        {
            // Behind a requirement, the solver cannot tell that a subsidised arc lies on no cycle, and allows for its flow.
            survey.Room *= 1 + (subsidised / survey.MostFlow);
            survey.MostFlow += subsidised;
        }

        return survey;
    }

    private static Survey SurveyLines(Scenario scenario, int start, int end, double mostFlow)
    {
        var survey = new Survey();
        for (int row = start; row < end; row++)
        {
            Line line = scenario.Lines[row];
            survey.AddCost(line.Cost, line.Expansion);
            survey.AddCapacity(line.Capacity, line.Expansion, mostFlow);
        }

        survey.Room *= 2;
        return survey;
    }

    /// <summary>The most lines and generators at any node, and the most requirements directly inside any other.</summary>
    private static (int Lines, int Generators, int Requirements) BusiestNode(ValidScenario scenario)
    {
        static int Most(int count, params ReadOnlySpan<int[]> lists)
        {
            int[] uses = new int[count + 1];
            int most = 0;
            foreach (int[] list in lists)
            {
                foreach (int item in list)
                {
                    most = item == ValidScenario.None ? most : Math.Max(most, ++uses[item]);
                }
            }

            return most;
        }

        int nodes = scenario.Source.Nodes.Count;
        int[] parents = scenario.Requirements.Parent;
        return (Most(nodes, scenario.LineFrom, scenario.LineTo), Most(nodes, scenario.GeneratorNode), Most(parents.Length, parents));
    }

    private static int NestingDepth(RequirementTree tree)
    {
        int[] depth = new int[tree.Parent.Length];
        foreach (int requirement in Enumerable.Reverse(tree.InnerFirst))
        {
            depth[requirement] = 1 + (tree.Parent[requirement] == ValidScenario.None ? 0 : depth[tree.Parent[requirement]]);
        }

        return depth.DefaultIfEmpty().Max();
    }

    private struct Survey()
    {
        public Decimals Quantities = new();
        public Decimals Costs = new();
        public double MostFlow;
        public double Room;
        public double DearestCost;
        public double TotalCost;

        public void AddCost(double running, Expansion? expansion)
        {
            double building = expansion?.Cost ?? 0;
            Costs.Include(running);
            Costs.Include(building);
            DearestCost = Math.Max(DearestCost, Math.Abs(running) + building);
            TotalCost += Math.Abs(running) + building;
        }

        public double AddCapacity(double existing, Expansion? expansion, double mostFlow)
        {
            double limit = expansion is null ? 0 : expansion.HasLimit ? expansion.Limit : double.PositiveInfinity;
            Quantities.Include(existing);
            Quantities.Include(limit);
            double room = Math.Min(existing, mostFlow) + Math.Min(limit, mostFlow);
            Room += room;
            return room;
        }
    }
}

using Cemnf.Flow;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Planning.Transform;

/// <summary>
/// The compact form. Its subnodes are the nodes, then the requirements, then the hub, which supplies the whole demand.
/// A generator is an arc from the hub to its node, by way of the requirements that count it. A line is an arc for each
/// direction. Whatever can be built is a parallel arc that costs the building as well.
/// </summary>
internal static class CompactForm
{
    public static Transformed Build(ScaledScenario scaled, Workers workers)
    {
        Scenario scenario = scaled.Source;
        int nodes = scenario.Nodes.Count;
        int hub = nodes + scenario.Requirements.Count;
        long[] supply = new long[hub + 1];
        var subnodes = new SubnodeLabel[hub + 1];
        for (int subnode = 0; subnode < hub; subnode++)
        {
            subnodes[subnode] = subnode < nodes ? new(SubnodeKind.Node, subnode) : new(SubnodeKind.Requirement, subnode - nodes);
            supply[subnode] = subnode < nodes ? -scaled.Demand(scenario.Nodes[subnode]) : 0;
            supply[hub] -= supply[subnode];
        }

        subnodes[hub] = new SubnodeLabel(SubnodeKind.Hub, ValidScenario.None);

        // The sources' arcs come first. Each slice of lines then learns where its own start.
        int[] firstArc = new int[Workers.SliceCount(scenario.Lines.Count) + 1];
        workers.ForSlices(scenario.Lines.Count, (slice, start, end) => firstArc[slice + 1] = CountLineArcs(
            scenario, start, end), () => firstArc[0] = CountSourceArcs(scaled));
        for (int slice = 1; slice < firstArc.Length; slice++)
        {
            firstArc[slice] = checked(firstArc[slice] + firstArc[slice - 1]);
        }

        Arc[] arcs = GC.AllocateUninitializedArray<Arc>(firstArc[^1]);
        ArcLabel[] labels = GC.AllocateUninitializedArray<ArcLabel>(arcs.Length);
        workers.ForSlices(
            scenario.Lines.Count, (slice, start, end) => WriteLines(scaled, start, end, new ArcWriter(arcs, labels, firstArc[slice])),
            () => WriteSources(scaled, new ArcWriter(arcs, labels, 0)));
        return new Transformed(scaled, Form.Compact, new Network(supply, arcs, hub), subnodes, labels);
    }

    /// <summary>The subnode of a requirement, or the hub for none.</summary>
    public static int SubnodeOf(Scenario scenario, int requirement) =>
        scenario.Nodes.Count + (requirement == ValidScenario.None ? scenario.Requirements.Count : requirement);

    private static int CountSourceArcs(ScaledScenario scaled)
    {
        int count = scaled.Source.Requirements.Count;
        foreach (Generator generator in scaled.Source.Generators)
        {
            count += generator.Expansion is null ? 1 : 2;
        }

        foreach (Node node in scaled.Source.Nodes)
        {
            count += (scaled.Shortfall(node) is null ? 0 : 1) + (scaled.Rounding(node) > 0 ? 1 : 0);
        }

        return count;
    }

    private static int CountLineArcs(Scenario scenario, int start, int end)
    {
        int count = 0;
        for (int row = start; row < end; row++)
        {
            count += (scenario.Lines[row].Bidirectional ? 2 : 1) * (scenario.Lines[row].Expansion is null ? 1 : 2);
        }

        return count;
    }

    private static void WriteSources(ScaledScenario scaled, ArcWriter writer)
    {
        // A subsidised generator is clamped, so that the solver need not search for an unbounded cycle.
        Offer Bounded(Offer offer) => offer.Cost < 0 ? scaled.Clamped(offer) : offer;

        (Scenario scenario, RequirementTree tree) = (scaled.Source, scaled.Valid.Requirements);
        for (int row = 0; row < scenario.Generators.Count; row++)
        {
            Generator generator = scenario.Generators[row];
            (int from, int to) = (SubnodeOf(scenario, tree.Innermost[row]), scaled.Valid.GeneratorNode[row]);
            writer.Add(from, to, Bounded(scaled.Existing(generator)), new ArcLabel(ArcKind.Generator, row));
            if (generator.Expansion is { } expansion)
            {
                writer.Add(from, to, Bounded(scaled.Buildable(expansion, generator.Cost)), new ArcLabel(ArcKind.GeneratorExpansion, row));
            }
        }

        for (int row = 0; row < scenario.Requirements.Count; row++)
        {
            var counted = new Offer(scaled.Required(row), Arc.Unlimited, 0);
            writer.Add(SubnodeOf(scenario, tree.Parent[row]), SubnodeOf(scenario, row), counted, new ArcLabel(ArcKind.Requirement, row));
        }

        int hub = SubnodeOf(scenario, ValidScenario.None);
        for (int row = 0; row < scenario.Nodes.Count; row++)
        {
            if (scaled.Shortfall(scenario.Nodes[row]) is { } shortfall)
            {
                writer.Add(hub, row, shortfall, new ArcLabel(ArcKind.Shortfall, row));
            }

            if (scaled.Rounding(scenario.Nodes[row]) is > 0 and long rounding)
            {
                writer.Add(hub, row, new Offer(0, rounding, 0), new ArcLabel(ArcKind.Rounding, row));
            }
        }
    }

    private static void WriteLines(ScaledScenario scaled, int start, int end, ArcWriter writer)
    {
        for (int row = start; row < end; row++)
        {
            Line line = scaled.Source.Lines[row];
            (int from, int to) = (scaled.Valid.LineFrom[row], scaled.Valid.LineTo[row]);
            Offer existing = scaled.Existing(line);
            Offer buildable = line.Expansion is null ? default : scaled.Buildable(line.Expansion, line.Cost);
            for (int direction = 0; direction < (line.Bidirectional ? 2 : 1); direction++, (from, to) = (to, from))
            {
                writer.Add(from, to, existing, new ArcLabel(ArcKind.Line, row, direction == 1));
                if (line.Expansion is not null)
                {
                    writer.Add(from, to, buildable, new ArcLabel(ArcKind.LineExpansion, row, direction == 1));
                }
            }
        }
    }
}

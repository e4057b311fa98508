using Cemnf.Planning.Families;

namespace Cemnf.Tests.Planning;

public class TransformTests
{
    /// <summary>Somani and Ding's Table 9: nodes and lines, and the subnodes and arcs that it lists for them.</summary>
    public static TheoryData<int, int, int, int> Table9 => new()
    {
        { 4, 4, 33, 84 }, { 5, 6, 43, 117 }, { 6, 9, 55, 162 }, { 7, 10, 63, 183 }, { 7, 11, 65, 195 }, { 7, 12, 67, 207 },
        { 7, 14, 71, 231 }, { 7, 15, 73, 243 }, { 8, 11, 71, 204 }, { 8, 12, 73, 216 }, { 8, 14, 77, 240 }, { 8, 16, 81, 264 },
        { 8, 17, 83, 276 }, { 8, 19, 87, 300 }, { 8, 20, 89, 312 }, { 9, 12, 79, 225 }, { 9, 14, 83, 249 }, { 9, 18, 91, 297 },
        { 9, 19, 93, 309 }, { 9, 22, 99, 345 }, { 10, 17, 95, 294 }, { 20, 50, 221, 780 }, { 30, 111, 403, 1602 },
        { 40, 193, 627, 2676 }, { 50, 298, 897, 4026 }, { 60, 444, 1249, 5868 }, { 70, 592, 1605, 7734 }, { 80, 791, 2063, 10212 },
        { 90, 1005, 2551, 12870 }, { 100, 1217, 3035, 15504 },
    };

    [Theory]
    [MemberData(nameof(Table9))]
    public void The_forms_have_the_papers_sizes_and_the_LPs_optimum(int nodes, int lines, int paperSubnodes, int paperArcs)
    {
        // A small random network is now and then infeasible.
        Scenario scenario = Enumerable.Range(0, 9).Select(seed => DenseFamily.Generate(nodes, lines, seed))
            .First(each => PlainLp.Optimum(each) is not null);
        (FlowNetwork subnodes, FlowNetwork compact) = (scenario.Transform(Form.Subnodes), scenario.Transform(Form.Compact));

        // The paper's table leaves out each node's DU and its arc.
        Assert.Equal((paperSubnodes + nodes, paperArcs + nodes), (subnodes.Nodes.Count, subnodes.Arcs.Count));
        Assert.Equal((nodes + 1, (4 * nodes) + (2 * lines)), (compact.Nodes.Count, compact.Arcs.Count));
        double optimum = PlainLp.Optimum(scenario)!.Value;
        Assert.All(
            [scenario.Solve(Form.Subnodes).TotalCost, scenario.Solve(Form.Compact).TotalCost,
                subnodes.Solve().TotalCost, compact.Solve().TotalCost],
            cost => Given.AssertClose(optimum, cost));
    }

    [Fact]
    public void The_subnode_form_has_the_corrected_arcs()
    {
        FlowNetwork network = Given.Example("three-towns.json").Transform(Form.Subnodes);
        (long?, long) Arc(string from, string to) => network.Arcs
            .Where(arc => network.Nodes[arc.From].Id == from && network.Nodes[arc.To].Id == to)
            .Select(arc => (arc.HasUpper ? arc.Upper : (long?)null, arc.Cost)).Single();

        Assert.Equal((50, 2), Arc("Lb:ridge", "T:town"));
        Assert.Equal((null, 12), Arc("Le:ridge", "T:town"));
        Assert.Equal((null, 0), Arc("S:wind", "Le:ridge"));
        Assert.Equal((null, 80), Arc("E:gas", "Lb:coast"));
        Assert.Equal((60, 1), Arc("Lb':coast", "T:harbour"));
        Assert.Equal(0, network.Nodes.Sum(node => node.Supply));
    }

    [Theory]
    [InlineData(Form.Compact)]
    [InlineData(Form.Subnodes)]
    public void Every_part_says_what_it_stands_for(Form form)
    {
        FlowNetwork network = Given.Example("aldermark.json").Transform(form);

        Assert.All(network.Nodes, node => Assert.True(
            node.Kind == SubnodeKind.Hub || (node.Kind != SubnodeKind.Unspecified && node.Element != "")));
        Assert.All(network.Arcs, arc => Assert.True(arc.Kind != ArcKind.Unspecified && arc.Element != ""));
        Assert.Distinct(network.Nodes.Select(node => node.Id));
    }

    [Fact]
    public void A_transformed_network_has_the_scenarios_optimum_when_solved_alone()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            Scenario scenario = new RandomScenarios(seed).Next();
            Plan plan = scenario.Solve();
            FlowSolution solution = scenario.Transform(seed % 3 == 0 ? Form.Compact : Form.Subnodes).Solve();

            Assert.Equal(plan.Status, solution.Status);
            Given.AssertClose(plan.TotalCost, solution.TotalCost, context: $"Seed {seed}.");
        }
    }
}

using Cemnf.Flow;
using Cemnf.Flow.Edges;
using Cemnf.Flow.Presolve;
using Cemnf.Planning.Families;
using Cemnf.Planning.Validation;

namespace Cemnf.Tests.Flow;

public class PresolveTests
{
    [Fact]
    public void The_subnode_form_shrinks_to_about_the_compact_form_with_no_labels_to_go_by()
    {
        Scenario scenario = PlanarFamily.Generate(500, seed: 1);
        Network subnodes = Flat(scenario.Transform(Form.Subnodes)) with { Hub = null };

        var contraction = new Contraction(subnodes, ArcSurvey.Of(subnodes));

        Assert.Equal(scenario.Nodes.Count + (2 * scenario.Generators.Count) + 1, contraction.Reduced.NodeCount);
        Assert.True(Folded(contraction.Reduced).NodeCount <= Folded(Flat(scenario.Transform(Form.Compact))).NodeCount + 10);
    }

    [Fact]
    public void A_tree_of_towns_folds_away_despite_its_shortfall_costs()
    {
        var scenario = new Scenario { Generators = { new Generator { Id = "g", Node = "0", Capacity = 999, Cost = 5 } } };
        for (int node = 0; node < 200; node++)
        {
            scenario.Nodes.Add(new Node { Id = $"{node}", Demand = 1 + (node / 300.0), ShortfallCost = 9000 });
            scenario.Lines.Add(new Line { Id = $"{node}", From = $"{node / 3}", To = $"{node}", Capacity = 999, Cost = 1 });
        }

        Assert.Equal(1, Folded(Flat(scenario.Transform(Form.Compact))).NodeCount);
    }

    [Theory]
    [InlineData(1.0)]
    [InlineData(2.0)]
    [InlineData(4.0)]
    public void Shortfall_that_was_set_aside_is_used_where_it_pays(double demandFactor)
    {
        for (int seed = 0; seed < 10; seed++)
        {
            Scenario scenario = PlanarFamily.Generate(300, seed);
            Cemnf.Planning.Adjustments.Apply(scenario, demandFactor, shortfallCost: null);
            foreach ((int row, Line line) in scenario.Lines.Index())
            {
                (line.Expansion.Limit, scenario.Nodes[row % 300].ShortfallCost) = (row % 4 * 100, 500 + (row * 37 % 900));
            }

            Given.AssertClose(
                PlainLp.Optimum(scenario)!.Value, scenario.Solve(threads: 2, blockSize: 40).TotalCost, context: $"Seed {seed}.");
        }
    }

    [Fact]
    public void A_warm_start_reaches_the_same_optimum_with_less_work()
    {
        using var workers = new Workers(1);
        Network network = Flat(PlanarFamily.Generate(2000, seed: 1).Transform(Form.Compact));
        var earlier = (FlowResult.Optimal)MinCostFlow.Solve(network, new SolveContext(workers, TestContext.Current.CancellationToken));
        for (int node = 0; node < 2000; node += 50)
        {
            (network.Supply[node], network.Supply[^1]) = (network.Supply[node] - 500, network.Supply[^1] + 500);
        }

        SolveContext[] contexts =
            [new(workers, TestContext.Current.CancellationToken), new(workers, TestContext.Current.CancellationToken)];
        Int128 Cost(FlowResult result) => network.Arcs.Zip(((FlowResult.Optimal)result).Flows)
            .Aggregate(Int128.Zero, (sum, each) => sum + (each.First.Cost * each.Second));

        Assert.Equal(Cost(MinCostFlow.Solve(network, contexts[0])), Cost(MinCostFlow.Solve(network, contexts[1], earlier)));
        Assert.True(3 * contexts[1].Pushes < contexts[0].Pushes, $"{contexts[1].Pushes} pushes against {contexts[0].Pushes}.");
    }

    [Fact]
    public void Any_start_gives_the_right_answer()
    {
        using var workers = new Workers(1);
        for (int seed = 0; seed < 600; seed++)
        {
            var random = new Random(seed);
            FlowNetwork source = RandomNetworkTests.RandomNetwork(random, mostNodes: 30);
            Network network = Flat(source);
            var start = new FlowResult.Optimal(
                [.. network.Arcs.Select(_ => (long)random.Next(-50, 50))], [.. network.Supply.Select(_ => (long)random.Next(-1000, 1000))]);

            FlowResult result = MinCostFlow.Solve(network, new SolveContext(workers, TestContext.Current.CancellationToken), start);

            FlowSolution cold = source.Solve();
            Assert.Equal(cold.Status == SolveStatus.Optimal, result is FlowResult.Optimal);
            if (result is FlowResult.Optimal(long[] flows, long[] prices))
            {
                var warm = new FlowSolution
                {
                    Status = cold.Status,
                    TotalCost = cold.TotalCost,
                    ExactTotalCost = cold.ExactTotalCost,
                    ScaledFlows = { flows },
                    ScaledPrices = { prices }
                };
                Assert.Empty(source.Check(warm).Faults);
            }
        }
    }

    private static Network Flat(FlowNetwork network) => ValidNetwork.Of(network, Limits.Default).Network;

    private static EdgeGraph Folded(Network network)
    {
        using var workers = new Workers(1);
        EdgeGraph graph = new ArcMerger(network, ArcSurvey.Of(network), workers).Graph;
        return new Folding(graph, Cemnf.Flow.Relaxation.ColdStart.Of(graph).LastResort).Reduced;
    }
}

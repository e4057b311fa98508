using Cemnf.Planning;
using Cemnf.Tests.Periods;
using Cemnf.Web.Transform;

namespace Cemnf.Tests.Browser;

public class NodeGraphTests
{
    [Fact]
    public void The_flows_that_are_drawn_balance_at_each_of_a_nodes_subnodes()
    {
        int checks = 0;
        for (int seed = 0; seed < 150; seed++)
        {
            Scenario scenario = RandomPeriods.Next(seed, periods: 1 + (seed % 2));
            if (scenario.Solve() is not { Costs: not null } plan)
            {
                continue;
            }

            var graph =
                new NodeGraph(NodeGraph.Moment(scenario, plan, 0), StoredPlan.Periods(scenario, plan)!.Read(0, 1).Single(), node: 0);
            FlowNetwork network = graph.Excerpt.Transform(Form.Subnodes);
            List<(FlowArc Arc, double Flow)> flows = graph.Flows(network);
            foreach (int subnode in flows.Select(each => each.Arc.To).Intersect(flows.Select(each => each.Arc.From))
                .Union(Enumerable.Range(0, network.Nodes.Count).Where(row => network.Nodes[row].Element is "n0" or ['g', ..]))
                .Where(row => network.Nodes[row].Kind != SubnodeKind.Hub))
            {
                double sent = flows.Sum(each => (each.Arc.From == subnode ? each.Flow : 0) - (each.Arc.To == subnode ? each.Flow : 0));
                Assert.True(
                    Math.Abs(sent - (network.Nodes[subnode].Supply / network.QuantityScale)) < 1e-6,
                    $"Seed {seed}, {network.Nodes[subnode]}: {sent}");
                checks++;
            }
        }

        Assert.True(checks > 500);
    }
}

namespace Cemnf.Tests.Planning;

public class RandomScenarioTests
{
    [Theory]
    [InlineData(0, 2000, 12)]
    [InlineData(5000, 200, 80)]
    public void Both_forms_agree_with_the_plain_LP(int firstSeed, int count, int mostNodes)
    {
        int infeasible = 0;
        for (int seed = firstSeed; seed < firstSeed + count; seed++)
        {
            Scenario scenario = new RandomScenarios(seed, mostNodes).Next();
            double? optimum = PlainLp.Optimum(scenario);
            infeasible += optimum is null ? 1 : 0;
            foreach (Form form in new[] { Form.Compact, Form.Subnodes })
            {
                Plan plan = seed % 3 == 0 ? scenario.Solve(form, threads: 2, blockSize: 3) : scenario.Solve(form);
                Assert.True(
                    plan.Status == (optimum is null ? SolveStatus.Infeasible : SolveStatus.Optimal),
                    $"Seed {seed}, {form}: {plan.Status}.");
                Given.AssertClose(optimum ?? 0, plan.TotalCost, context: $"Seed {seed}, {form}.");
                Given.AssertClose(optimum ?? 0, plan.LowerBound, context: $"Seed {seed}, {form}.");
            }
        }

        Assert.InRange(infeasible, count / 5, count * 3 / 4);
    }

    [Fact]
    public void A_price_is_the_cost_of_a_little_more_demand()
    {
        const double Step = 1e-3;
        int compared = 0;
        for (int seed = 0; seed < 2000; seed++)
        {
            Scenario scenario = new RandomScenarios(seed).Next();
            if (PlainLp.Optimum(scenario) is not double cost)
            {
                continue;
            }

            int row = seed % scenario.Nodes.Count;
            NodePlan node = scenario.Solve(seed % 3 == 0 ? Form.Subnodes : Form.Compact).Nodes[row];
            double? Slope(double step)
            {
                Scenario changed = scenario.Clone();
                changed.Nodes[row].Demand += step;
                return (PlainLp.Optimum(changed) - cost) / step;
            }

            // Where a requirement is met exactly at a kink of the cost, its price is one of a range, and so is the node's.
            bool exact = scenario.Requirements.Count == 0 || Math.Abs((Slope(-Step) - Slope(Step)) ?? 1) < 1e-4;
            if (Slope(Step) is not double slope)
            {
                Assert.True(node.Exhausted || scenario.Requirements.Count > 0, $"Seed {seed}: no more can be served.");
                continue;
            }

            Assert.False(node.Exhausted, $"Seed {seed}: more can be served.");
            Assert.True(exact ? Math.Abs(
                node.Price - slope) < 1e-3 : node.Price < slope + 1e-3, $"Seed {seed}: price {node.Price}, slope {slope}.");
            compared += exact ? 1 : 0;
        }

        Assert.True(compared > 700, $"Only {compared} prices were compared.");
    }
}

namespace Cemnf.Tests.Planning;

public class PlanTests
{
    [Theory]
    [InlineData(Form.Compact)]
    [InlineData(Form.Subnodes)]
    public void The_small_example_has_the_plan_that_the_docs_work_out(Form form)
    {
        Plan plan = Given.Example("three-towns.json").Solve(form);

        Assert.Equal((5860, 5860), (plan.TotalCost, plan.LowerBound));
        Assert.Equal(
            new CostBreakdown { GeneratorExpansion = 1600, LineExpansion = 100, Generation = 4000, Transmission = 160 }, plan.Costs);
        Assert.Equal([(40, 60), (0, 80)], plan.Generators.Select(generator => (generator.Built, generator.Output)));
        Assert.Equal([(10, 60), (0, 40)], plan.Lines.Select(line => (line.Built, line.Flow)));
        Assert.Equal([40, 51, 52], plan.Nodes.Select(node => node.Price));
    }

    [Fact]
    public void Flow_against_a_line_is_negative_and_one_build_serves_it()
    {
        Plan plan = Given.Scenario("""
            {'nodes': [{'id': 'a', 'demand': 30}, {'id': 'b'}], 'generators': [{'id': 'g', 'node': 'b', 'capacity': 50}],
             'lines': [{'id': 'ab', 'from': 'a', 'to': 'b', 'capacity': 10, 'bidirectional': true, 'expansion': {'cost': 3}}]}
            """).Solve();

        Assert.Equal((20, -30, 60), (plan.Lines[0].Built, plan.Lines[0].Flow, plan.TotalCost));
    }

    [Fact]
    public void A_free_option_is_built_only_as_far_as_it_is_used()
    {
        Plan plan = Given.Scenario(
            "{'nodes': [{'id': 'a', 'demand': 30}], 'generators': [{'id': 'g', 'node': 'a', 'capacity': 25, 'expansion': {}}]}").Solve();

        Assert.Equal(5, plan.Generators[0].Built);
    }

    [Fact]
    public void A_requirement_has_a_price_and_raises_that_of_demand()
    {
        Plan plan = Given.Scenario("""
            {'nodes': [{'id': 'a', 'demand': 100}], 'requirements': [{'id': 'green', 'commodities': ['wind'], 'minShare': 0.25}],
             'generators': [{'id': 'g', 'node': 'a', 'capacity': 200, 'cost': 10}, {'id': 'w', 'node': 'a', 'commodity': 'wind', 'capacity': 200, 'cost': 50}]}
            """).Solve();

        Assert.Equal(new RequirementPlan { Id = "green", Share = 0.25, Price = 40 }, plan.Requirements[0]);
        Assert.Equal((20, 10), (plan.Nodes[0].Price, plan.Nodes[0].BalancePrice));
    }

    [Fact]
    public void A_node_that_can_take_no_more_is_marked()
    {
        Plan plan = Given.Scenario(
            "{'nodes': [{'id': 'a', 'demand': 5}], 'generators': [{'id': 'g', 'node': 'a', 'capacity': 5, 'cost': 7}]}").Solve();

        Assert.Equal(new NodePlan { Id = "a", Price = 7, Exhausted = true }, plan.Nodes[0]);
    }
}

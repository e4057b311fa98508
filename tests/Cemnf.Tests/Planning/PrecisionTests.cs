namespace Cemnf.Tests.Planning;

public class PrecisionTests
{
    [Theory]
    [InlineData(12, 3, 1, 1)]
    [InlineData(12.5, 0.125, 10, 1000)]
    [InlineData(0.30000000000000004, 1e-7, 10, 1e7)]
    public void The_scale_is_the_smallest_that_makes_numbers_whole(double demand, double cost, double quantityScale, double costScale)
    {
        FlowNetwork network = OneNode(demand, 100, cost).Transform(Form.Compact);

        Assert.Equal((quantityScale, costScale), (network.QuantityScale, network.CostScale));
    }

    [Theory]
    [InlineData(1e-40, 1e30)]
    [InlineData(1e40, 1e-30)]
    [InlineData(1e25, 1e25)]
    [InlineData(0, 0)]
    public void The_units_do_not_matter(double quantity, double cost)
    {
        Plan plan = OneNode(Math.PI * quantity, 4 * quantity, Math.E * cost).Solve();

        Assert.InRange(plan.TotalCost, Math.PI * Math.E * quantity * cost * (1 - 1e-12), Math.PI * Math.E * quantity * cost * (1 + 1e-12));
    }

    [Fact]
    public void Rounding_keeps_a_tight_scenario_feasible()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            // The one generator must make exactly the total, and each line carries exactly its node's demand.
            var random = new Random(seed);
            double[] demands = [.. Enumerable.Range(0, 30).Select(_ => (random.NextDouble() - 0.2) * Math.Pow(10, random.Next(4)))];
            double total = demands.Sum();
            Scenario scenario = OneNode(Math.Max(-total, 0), Math.Max(total, 0), 1);
            scenario.Generators[0].MinOutput = scenario.Generators[0].Capacity;
            foreach ((int row, double demand) in demands.Index())
            {
                scenario.Nodes.Add(new Node { Id = $"n{row}", Demand = demand });
                scenario.Lines.Add(
                    new Line { Id = $"l{row}", From = "a", To = $"n{row}", Capacity = Math.Abs(demand), Bidirectional = true });
            }

            Assert.Equal(SolveStatus.Optimal, scenario.Solve(seed % 2 == 0 ? Form.Compact : Form.Subnodes).Status);
        }
    }

    [Fact]
    public void A_real_gap_is_not_rounded_away() =>
        Assert.Equal(SolveStatus.Infeasible, OneNode(100 * Math.PI * (1 + 1e-10), 100 * Math.PI, 1).Solve().Status);

    [Fact]
    public void A_capacity_that_stands_for_infinity_does_no_harm() => Assert.Equal(1.5, OneNode(0.5, 1e300, 3).Solve().TotalCost);

    [Fact]
    public void A_tiny_demand_that_nothing_reaches_does_not_vanish()
    {
        Scenario scenario = OneNode(1e15, 2e15, 1);
        scenario.Nodes.Add(new Node { Id = "hut", Demand = 1e-9 });

        Assert.StartsWith("hut lacks 1e-09", scenario.Solve().Diagnosis.Summary);
    }

    [Fact]
    public void A_penalty_that_is_never_paid_does_no_harm()
    {
        Scenario scenario = OneNode(10, 20, 1e-9 / 3);
        scenario.Nodes[0].ShortfallCost = 1e25;

        Given.AssertClose(1, scenario.Solve().TotalCost / (1e-8 / 3));
    }

    private static Scenario OneNode(double demand, double capacity, double cost) => new()
    {
        Nodes = { new Node { Id = "a", Demand = demand } },
        Generators = { new Generator { Id = "g", Node = "a", Capacity = capacity, Cost = cost } },
    };
}

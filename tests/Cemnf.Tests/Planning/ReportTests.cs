using Cemnf.Planning;
using Cemnf.Tests.Cli;
using Cemnf.Tests.Systems;

namespace Cemnf.Tests.Planning;

public class ReportTests
{
    [Theory]
    [InlineData(Method.Auto)]
    [InlineData(Method.Barrier)]
    public void What_demand_pays_is_the_revenues_and_rents(Method method) => Assert.All(Enumerable.Range(0, 450), seed =>
    {
        Scenario scenario = (seed % 3) switch
        {
            0 => new RandomScenarios(seed).Next(),
            _ => new RandomSystems(seed).Next(),
        };
        var settings = new SolveSettings { Method = method, Threads = 1, ReportsCommodities = true };
        Plan plan = Planner.Solve(scenario, settings, TestContext.Current.CancellationToken);
        if (StoredPlan.Report(scenario, plan) is not { } report)
        {
            Assert.Null(plan.Costs);
            Assert.Null(plan.Report);
            return;
        }

        ElementReport[] all = [.. report.Generators, .. report.Lines, .. report.Converters, .. report.Stores];
        double dust = 1e-6 * (1 + all.Sum(each => Math.Abs(each.Revenue) + Math.Abs(each.RunningCost)) + Math.Abs(plan.TotalCost));
        Assert.Equal(report.DemandPayment, all.Sum(each => each.Revenue), dust);
        Assert.Equal(report.DemandPayment, report.Commodities.Sum(each => each.Revenue), dust);
        Assert.Equal(plan.TotalCost - plan.Costs.Shortfall, all.Sum(each => each.BuildingCost + each.RunningCost), dust);
        Assert.Equal(plan.Emissions, all.Sum(each => each.Emissions), 1e-6);
        Assert.All(report.Nodes, node => Assert.Equal(
            node.Demand, node.Generated + node.Converted + node.Discharged + node.Imported + node.Shortfall,
                1e-4 + (1e-6 * Math.Abs(node.Demand))));

        // The report that came with the plan is that of the stored plan.
        Assert.Equal(report.Commodities.Count, plan.Report.Commodities.Count);
        foreach ((ElementReport stored, ElementReport fresh) in report.Commodities.Zip(plan.Report.Commodities))
        {
            Assert.All(
                ElementReport.Descriptor.Fields.InDeclarationOrder().Select(field => field.Accessor),
                field => Assert.True(field.GetValue(stored) is double figure
                    ? figure.Equals(field.GetValue(fresh)) || Math.Abs(figure - (double)field.GetValue(fresh)) <= dust / 1000
                    : field.GetValue(stored).Equals(field.GetValue(fresh))));
        }

        // Lines earn their costs and their rents. Only a phase shift earns besides.
        if (scenario.Lines.All(line => line.PhaseShift == 0))
        {
            Assert.Equal(
                report.Lines.Sum(each => each.Revenue), report.Lines.Sum(each => each.RunningCost + each.CongestionRent), 100 * dust);
        }
    });

    [Fact]
    public void A_long_schedule_is_summed_in_parts()
    {
        // The tank's 300 units are free and go first, and the plant makes the other 1,100.
        Scenario scenario = Given.Scenario("""
            {'nodes': [{'id': 'a'}, {'id': 'b', 'demand': 2}], 'generators': [{'id': 'plant', 'node': 'a', 'capacity': 5, 'cost': 10}],
             'lines': [{'id': 'ab', 'from': 'a', 'to': 'b', 'capacity': 8}],
             'stores': [{'id': 'tank', 'node': 'a', 'capacity': 300, 'initialLevel': 300, 'emissions': 0.5}]}
            """);
        scenario.Periods.AddRange(Enumerable.Range(0, 700).Select(hour => new Period { Id = $"{hour}" }));

        Report report = StoredPlan.Report(scenario, scenario.Solve())!;

        Assert.Equal(1100, report.Generators[0].Energy, 0.01);
        Assert.Equal(150, report.Stores[0].Emissions, 0.01);
        Assert.Equal(0.25, report.Lines[0].PeakLoading, 1e-5);
        Assert.Equal(1400, report.Nodes[1].Imported, 0.01);
        Assert.Equal(14_000, report.DemandPayment, 0.1);
    }

    [Fact]
    public void In_a_mesh_the_rent_goes_to_the_line_that_binds()
    {
        // Two thirds of what a sends take the direct line, and one third of b's. So a makes 60 and b 30, and the prices are 10, 30 and 50.
        Scenario scenario = Given.Scenario("""
            {'periods': [{'id': 'p', 'weight': 2}], 'nodes': [{'id': 'a'}, {'id': 'b'}, {'id': 'c', 'demand': 90}],
             'generators': [{'id': 'cheap', 'node': 'a', 'capacity': 200, 'cost': 10}, {'id': 'dear', 'node': 'b', 'capacity': 200, 'cost': 30}],
             'lines': [{'id': 'ab', 'from': 'a', 'to': 'b', 'bidirectional': true, 'reactance': 0.1, 'capacity': 100},
                       {'id': 'bc', 'from': 'b', 'to': 'c', 'bidirectional': true, 'reactance': 0.1, 'capacity': 100},
                       {'id': 'ca', 'from': 'c', 'to': 'a', 'bidirectional': true, 'reactance': 0.1, 'capacity': 50}]}
            """);

        Report report = StoredPlan.Report(scenario, scenario.Solve())!;

        Assert.Equal([0, 0, 2 * 3000], report.Lines.Select(line => Math.Round(line.CongestionRent, 6)));
        Assert.Equal([0, 0, 1], report.Lines.Select(line => line.BindingShare));
        Assert.Equal([0.1, 0.4, 1], report.Lines.Select(line => Math.Round(line.PeakLoading, 6)));
        Assert.Equal(2 * 4500, report.DemandPayment, 1e-6);
    }

    [Fact]
    public void A_line_that_is_full_between_equal_prices_is_not_congested_and_an_expanded_one_is()
    {
        Scenario scenario = Given.Scenario("""
            {'nodes': [{'id': 'a'}, {'id': 'b', 'demand': 30}, {'id': 'c', 'demand': 20}],
             'generators': [{'id': 'g', 'node': 'a', 'capacity': 99, 'cost': 5}, {'id': 'h', 'node': 'b', 'capacity': 20, 'cost': 5, 'minOutput': 20}],
             'lines': [{'id': 'full', 'from': 'a', 'to': 'b', 'capacity': 10, 'bidirectional': true},
                       {'id': 'grown', 'from': 'a', 'to': 'c', 'capacity': 5, 'expansion': {'cost': 3}}]}
            """);
        scenario.Generators.Add(new Generator { Id = "spare", Node = "b", Capacity = 9, Cost = 5 });

        Report report = StoredPlan.Report(scenario, scenario.Solve())!;

        Assert.Equal([(0, 0), (1, 60)], report.Lines.Select(line => (line.BindingShare, line.CongestionRent)));
    }

    [Fact]
    public void The_figures_of_a_battery_and_a_cap_are_those_worked_by_hand()
    {
        // 17.5 of solar serves the day and charges 7.5, of which 6 come back. Gas makes the other 4. What is built just pays for itself.
        Scenario scenario = Given.Example("battery-and-cap.json");
        scenario.Generators.Add(new Generator { Id = "stranded", Node = "far", Capacity = 3, AvailabilityProfile = "sun" });
        scenario.Nodes.Add(new Node { Id = "far", Demand = 1, DemandProfile = "sun" });

        Report report = StoredPlan.Report(scenario, scenario.Solve())!;

        (ElementReport gas, ElementReport solar, ElementReport battery) = (report.Generators[0], report.Generators[1], report.Stores[0]);
        Assert.Equal(
            [0.1, 2, 0.5, 350, 350, 0.8, 112.5, 2],
            new[] { gas.CapacityFactor, gas.Emissions, solar.CapacityFactor, solar.BuildingCost, solar.Revenue, battery.Cycles,
                battery.Revenue, report.Generators[2].Curtailment }
                .Select(figure => Math.Round(figure, 6)));
        Assert.False(gas.HasCurtailment);
    }

    [Fact]
    public void The_summary_and_the_tables_say_what_is_a_rate_and_what_a_sum()
    {
        using var scratch = new Scratch();
        string input = scratch.Write("s.json", """
            {"units": {"power": "kW", "energy": "kWh", "money": "€"}, "periods": [{"id": "year", "weight": 100}],
             "nodes": [{"id": "a", "demand": 50, "shortfallCost": 9}], "generators": [{"id": "g", "node": "a", "capacity": 40, "cost": 1}]}
            """);

        string summary = Command.Cemnf("solve", input, "--out", scratch["plan"]).Expect(0).Output;

        Assert.Contains("Unserved demand (sum, kWh): 1,000 at 1 node", summary);
        Assert.StartsWith("id,demand,price,shortfall,balance_price,exhausted,demand_sum,", File.ReadAllText(scratch["plan/nodes.csv"]));
        Assert.All(
            ["nodes,demand,rate,kW,", "nodes,shortfall,sum,kWh,", "nodes,price,mean,€/kWh,", "commodities,revenue,sum,€,"],
            row => Assert.Contains(row, File.ReadAllText(scratch["plan/columns.csv"])));
        Assert.Equal(36_000, Plan.Parser.ParseJson(Command.Cemnf("solve", input, "--json", "--report").Output).Report.DemandPayment);
        Command.Cemnf("solve", input, "--out", scratch["bare.json"]).Expect(0);
        Assert.Null(Plan.Parser.ParseJson(File.ReadAllText(scratch["bare.json"])).Report);
    }
}

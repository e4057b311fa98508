using Cemnf.Flow;
using Cemnf.Planning.Explaining;

namespace Cemnf.Tests.Planning;

public class CheckerTests
{
    private static readonly Dictionary<string, (Action<Plan> Damage, string Fault)> Damages = new()
    {
        ["more flow"] = (plan => plan.Lines[1].Flow += 1e-3, "node \"town\" does not balance"),
        ["flow the wrong way"] = (plan => plan.Lines[0].Flow = -1, "line \"ridge\" has flow -1"),
        ["a line not built"] = (plan => plan.Lines[0].Built = 0, "line \"ridge\" has flow 60"),
        ["a build with no option"] = (plan => plan.Lines[1].Built = 1, "line \"coast\" has built 1"),
        ["a build past its limit"] = (plan => plan.Generators[0].Built = 61, "generator \"wind\" has built 61"),
        ["a negative build"] = (plan => plan.Generators[1].Built = -1, "generator \"gas\" has built -1"),
        ["shortfall with no cost"] = (plan => plan.Nodes[2].Shortfall = 1, "node \"town\" has shortfall 1"),
        ["a lower total"] = (plan => plan.TotalCost -= 0.001, "totalCost is 5859.999"),
        ["a wrong breakdown"] = (plan => plan.Costs.Generation += 1, "costs.generation is 4001"),
        ["a higher bound"] = (plan => plan.LowerBound += 1, "lowerBound is 5861"),
        ["a wrong price"] = (plan => plan.Nodes[0].Price += 0.01, "do not prove"),
        ["a price beside its proof"] =
            (plan => (plan.Nodes[0].BalancePrice, plan.Nodes[0].Price) = (40, 39), "node \"hills\" has price 39"),
        ["enormous prices"] = (plan => plan.Nodes.ToList().ForEach(node => node.Price = 1e200), "do not prove"),
        ["a price that is no number"] = (plan => plan.Nodes[0].Price = double.NaN, "do not prove"),
        ["an output that is no number"] = (plan => plan.Generators[0].Output = double.NaN, "has output NaN"),
        ["another element"] = (plan => plan.Generators[0].Id = "sun", "lists \"sun\" where"),
        ["a missing element"] = (plan => plan.Lines.RemoveAt(0), "lists 1 line, and the scenario has 2"),
        ["a claim with no proof"] = (plan => plan.Status = SolveStatus.Infeasible, "proves nothing"),
    };

    public static TheoryData<string> DamageNames => [.. Damages.Keys];

    [Theory]
    [MemberData(nameof(DamageNames))]
    public void A_damaged_plan_is_rejected(string name)
    {
        Scenario scenario = Given.Example("three-towns.json");
        Plan plan = scenario.Solve();
        Assert.True(scenario.Check(plan).Holds);

        Damages[name].Damage(plan);

        Assert.Contains(scenario.Check(plan).Faults, fault => fault.Contains(Damages[name].Fault));
    }

    [Fact]
    public void A_feasible_plan_that_is_dearer_is_rejected_for_that_alone()
    {
        Scenario scenario = Given.Example("three-towns.json");
        Plan plan = scenario.Solve();
        plan.Generators[1].Built = 0.001;
        plan.Costs.GeneratorExpansion += 0.03;
        plan.LowerBound = plan.TotalCost += 0.03;

        Assert.Contains("it costs 5860.03, and their lower bound is 5860", Assert.Single(scenario.Check(plan).Faults));
    }

    [Fact]
    public void A_plan_that_misses_a_requirement_is_rejected()
    {
        Scenario scenario = Given.Example("aldermark.json");
        Plan plan = scenario.Solve();
        scenario.Requirements[0].MinShare += 0.001;

        Assert.Contains(
            scenario.Check(plan).Faults,
            fault => fault.StartsWith("requirement \"renewable target\" has counted output", StringComparison.Ordinal));
    }

    [Fact]
    public void A_cut_stops_proving_anything_once_the_scenario_is_mended()
    {
        int checkedCuts = 0;
        for (int seed = 0; seed < 200; seed++)
        {
            Scenario scenario = new RandomScenarios(seed).Next();
            if (scenario.Solve() is { Status: SolveStatus.Infeasible } plan && plan.Diagnosis.Findings[0].Nodes is [string node, ..])
            {
                scenario.Generators.Add(
                    new Generator { Id = "relief", Node = node, Commodity = "relief", Capacity = 1e6, MinOutput = -1e6 });
                Assert.Contains("finding 1 proves nothing", scenario.Check(plan).Faults[0]);
                checkedCuts++;
            }
        }

        Assert.True(checkedCuts > 30);
    }

    [Fact]
    public void A_damaged_flow_solution_is_rejected()
    {
        FlowNetwork network = Given.Network([5, -5], new Arc(0, 1, 0, 9, 7), new Arc(0, 1, 0, 4, 2));
        string Fault(Action<FlowSolution> damage)
        {
            FlowSolution solution = network.Solve();
            damage(solution);
            return network.Check(solution).Faults[0];
        }

        Assert.Contains("does not balance", Fault(solution => solution.Flows[0]++));
        Assert.Contains("outside its bounds", Fault(solution => (solution.Flows[0], solution.Flows[1]) = (0, 5)));
        Assert.Contains("arc 2 should carry more", Fault(solution => (solution.Flows[0], solution.Flows[1]) = (2, 3)));
        Assert.Contains("no more decimals", Fault(solution => solution.Flows[0] += 0.25));
        Assert.Contains("the flows cost 15", Fault(solution => solution.ExactTotalCost = "14"));
        Assert.Contains("proves nothing", Fault(solution => (solution.Status, solution.Diagnosis) =
            (SolveStatus.Infeasible, Diagnoses.Of(new Finding { Kind = FindingKind.Surplus, Nodes = { "1" }, Amount = 5 }))));
        Assert.Contains("proves nothing", Fault(solution => (solution.Status, solution.Diagnosis) =
            (SolveStatus.Unbounded, Diagnoses.Of(new Finding { Kind = FindingKind.NegativeCycle, Arcs = { 0, 1 }, Amount = 5 }))));
    }
}

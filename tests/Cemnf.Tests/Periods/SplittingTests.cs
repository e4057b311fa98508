using Cemnf.Planning;
using Cemnf.Planning.Families;

namespace Cemnf.Tests.Periods;

/// <summary>Large networks with an option on every line, which are too many for cuts.</summary>
public class SplittingTests
{
    private static Scenario Grid(int nodes, int hours) => InventedHours.Add(PlanarFamily.Generate(nodes, seed: 1), hours);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Hundreds_of_options_match_the_plain_LP(bool mayGoShort)
    {
        Scenario scenario = Grid(500, hours: 5);
        scenario.Nodes.Where(_ => !mayGoShort).ToList().ForEach(node => node.ClearShortfallCost());

        Plan plan = Planner.Solve(scenario, new SolveSettings { Gap = 1e-6 }, TestContext.Current.CancellationToken);

        DecompositionTests.AssertBrackets(PlainLp.Optimum(scenario)!.Value, plan, 1e-6, "");
        Assert.Equal((0, 500 * 5), (plan.Proof.Trials.Count, plan.Proof.Prices.Count));
        Assert.True(scenario.Check(plan).Holds);
        plan.Schedule = null;
        plan.Proof.Prices[7] += 1000;
        Assert.Contains(scenario.Check(plan).Faults, fault => fault.Contains("and the prices give"));
        plan.Proof.Prices.RemoveAt(7);
        Assert.Contains("proves nothing", scenario.Check(plan).Faults.Single());
    }

    [Fact]
    public void Cuts_that_crawl_soon_give_way()
    {
        Plan plan = Grid(320, hours: 260).Solve();

        Assert.Equal((SolveStatus.Optimal, 320 * 260), (plan.Status, plan.Proof.Prices.Count));
        Assert.InRange(plan.Stats.Rounds, 5, 20);
    }

    [Fact]
    public void Threads_do_not_change_the_plan()
    {
        Scenario scenario = Grid(320, hours: 41);

        (Plan one, Plan two) = (scenario.Solve(threads: 1), scenario.Solve(threads: 2));

        (one.Stats, two.Stats) = (null, null);
        Assert.Equal((SolveStatus.Optimal, 320 * 41), (one.Status, one.Proof.Prices.Count));
        Assert.Equal(one, two);
    }

    [Fact]
    public void A_place_that_nothing_can_reach_is_exhausted_or_explained()
    {
        Scenario scenario = Grid(1000, hours: 2);
        scenario.Nodes.Add(new Node { Id = "isle" });

        Assert.Equal(["isle"], scenario.Solve().Nodes.Where(node => node.Exhausted).Select(node => node.Id));

        scenario.Nodes[^1].Demand = 3;
        Finding finding = Assert.Single(scenario.Solve().Diagnosis.Findings);
        Assert.Equal((3, "isle", 2), (finding.Amount, finding.Nodes.Single(), finding.Periods.Count));
    }

    [Fact]
    public void It_takes_over_where_rounding_spoils_the_proof_by_cuts()
    {
        Scenario scenario = RandomPeriods.Next(seed: 401);
        scenario.Profiles.ToList().ForEach(profile => profile.Values[0] = 1e-9);

        Plan plan = scenario.Solve();

        Assert.Equal((SolveStatus.Optimal, "decomposition"), (plan.Status, plan.Stats.Method));
        Assert.True(scenario.Check(plan).Holds);
    }
}

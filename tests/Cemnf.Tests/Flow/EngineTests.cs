using Cemnf.Flow;
using Cemnf.Planning;
using Cemnf.Planning.Families;
using Cemnf.Planning.Validation;

namespace Cemnf.Tests.Flow;

public class EngineTests
{
    private const long Unlimited = Arc.Unlimited;

    [Fact]
    public void Parallel_arcs_each_get_their_own_flow()
    {
        FlowSolution solution = Given.Network([5, -5], new Arc(0, 1, 0, 2, 7), new Arc(0, 1, 0, 4, 2), new Arc(0, 1, 0, 0, 1)).Solve();

        Assert.Equal([1, 4, 0], solution.Flows);
        Assert.Equal(7, solution.Prices[1] - solution.Prices[0]);
    }

    [Fact]
    public void An_empty_network_costs_nothing() => Assert.Equal("0", Given.Network([]).Solve().ExactTotalCost);

    [Fact]
    public void Totals_and_flows_keep_every_digit()
    {
        const long Flow = 100_000_000_000_000_001;
        FlowSolution solution = Given.Network([Flow, -Flow], new Arc(0, 1, 0, Unlimited, 10_000_000_000_000_003)).Solve();

        Assert.Equal("1000000000000000310000000000000003", solution.ExactTotalCost);
        Assert.Equal([Flow], solution.ScaledFlows);
    }

    [Theory]
    [InlineData(long.MaxValue / 2, 1, "quantities")]
    [InlineData(1, long.MaxValue / 2, "costs")]
    [InlineData(1, 1L << 58, "costs")]
    public void Numbers_that_would_overflow_are_refused(long supply, long cost, string kind)
    {
        FlowNetwork chain = Given.Network(
            [supply, .. new long[39], -supply], Enumerable.Range(0, 40).Select(node => new Arc(node, node + 1, 0, Unlimited, cost)));

        string message = Assert.Throws<InputException>(() => chain.Solve()).Message;

        Assert.Contains($"too large to solve exactly: the {kind}", message);
        Assert.Contains($"the largest cost is {cost}", message);
    }

    [Fact]
    public void A_tiny_surplus_does_not_circle_a_huge_negative_cycle()
    {
        const long Huge = 1_000_000_000_000_000;
        FlowNetwork network = Given.Network([1, 0, -1], new Arc(0, 1, 0, Huge, -3), new Arc(1, 2, 0, Huge, 1), new Arc(2, 0, 0, Huge, 1));

        Assert.Equal($"{-Huge - 1}", network.Solve().ExactTotalCost);
    }

    [Fact]
    public void An_infeasible_network_with_a_negative_cycle_is_infeasible_and_not_unbounded()
    {
        FlowSolution solution = Given.Network([0, 0, 1, -1], new Arc(0, 1, 0, Unlimited, -2), new Arc(1, 0, 0, Unlimited, 1)).Solve();

        Assert.Equal(SolveStatus.Infeasible, solution.Status);
        Assert.Equal("node 3 has 1 too much\n  its supply is 1\n  no arc leaves it", solution.Diagnosis.Findings[0].Message);
    }

    [Fact]
    public void Free_lines_carry_no_flow_in_circles()
    {
        Scenario scenario = PlanarFamily.Generate(400, seed: 3);
        foreach (Line line in scenario.Lines)
        {
            (line.Cost, line.Expansion) = (0, null);
        }

        var used = scenario.Lines.Zip(scenario.Solve().Lines).Where(pair => pair.Second.Flow != 0)
            .Select(pair => pair.Second.Flow > 0 ? (pair.First.From, pair.First.To) : (From: pair.First.To, To: pair.First.From)).ToList();
        Assert.NotEmpty(used);

        // Peeling off the lines that start where none ends empties the list only if there is no cycle.
        for (int before = -1; before != used.Count;)
        {
            before = used.Count;
            HashSet<string> entered = [.. used.Select(line => line.To)];
            used.RemoveAll(line => !entered.Contains(line.From));
        }

        Assert.Empty(used);
    }

    [Fact]
    public void The_plan_is_the_same_on_any_number_of_threads()
    {
        Scenario scenario = PlanarFamily.Generate(12_000, seed: 5);
        Plan[] plans = [scenario.Solve(threads: 1), scenario.Solve(threads: 2), scenario.Solve(threads: 2), scenario.Solve(threads: 5)];

        Assert.Equal(2, plans[1].Stats.Threads);
        Assert.All(plans, plan => Assert.Equal(plans[0].Stats.Pushes, plan.Stats.Pushes));
        Array.ForEach(plans, plan => plan.Stats = null);
        Assert.All(plans, plan => Assert.True(plans[0].Equals(plan)));
    }

    [Fact]
    public void Progress_shows_epsilon_falling_to_the_exact_finish()
    {
        var steps = new List<PhaseProgress>();
        Plan plan = Planner.Solve(
            PlanarFamily.Generate(2000, seed: 1), new SolveSettings { Progress = steps.Add }, TestContext.Current.CancellationToken);

        Assert.Equal(Enumerable.Range(1, plan.Stats.Phases), steps.Select(step => step.Phase).Distinct());
        Assert.True(steps[0].Epsilon > steps.First(step => step.Phase == 2).Epsilon);
        Assert.Contains(steps, step => step.Excess > 0);
        Assert.Equal(0, steps[^1].Epsilon);
    }

    [Fact]
    public void Cancelling_in_the_middle_stops_the_solve()
    {
        using var cancellation = new CancellationTokenSource();
        var settings = new SolveSettings { Threads = 2, Progress = _ => cancellation.Cancel() };

        Plan plan = Planner.Solve(PlanarFamily.Generate(8000, seed: 1), settings, cancellation.Token);

        Assert.Equal((SolveStatus.Stopped, 1), (plan.Status, plan.Stats.Phases));
        Assert.Empty(plan.Lines);
    }

    [Fact]
    public void A_failure_on_a_helper_thread_reaches_the_caller()
    {
        using var workers = new Workers(2);
        using var bothStarted = new System.Threading.Barrier(2);

        Assert.Throws<TimeZoneNotFoundException>(() => workers.Run(2, (_, worker) =>
        {
            bothStarted.SignalAndWait(TestContext.Current.CancellationToken);
            if (worker == 1)
            {
                throw new TimeZoneNotFoundException();
            }
        }));
    }
}

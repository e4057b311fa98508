using Cemnf.Flow.Distributed;
using Cemnf.Planning;
using Cemnf.Planning.Decomposition;

namespace Cemnf.Tests.Periods;

public class DecompositionTests
{
    private const string Nights = """
        {'nodes': [{'id': 'town', 'demand': 10, 'demandProfile': 'load'}, {'id': 'isle'}],
         'generators': [{'id': 'sun', 'node': 'town', 'capacity': 'Infinity', 'availabilityProfile': 'sun'},
                        {'id': 'gas', 'node': 'town', 'cost': 50, 'expansion': {'cost': 100, 'limit': 15}}],
         'periods': [{'id': 'day', 'weight': 12}, {'id': 'dusk', 'weight': 4}, {'id': 'night', 'weight': 8}],
         'profiles': [{'id': 'sun', 'values': [0.6, 0, 0]}, {'id': 'load', 'values': [1, 1.2, 0.9]}]}
        """;

    [Fact]
    public void A_peak_of_no_weight_pays_for_what_it_has_built()
    {
        Plan plan = Given.Scenario("""
            {'nodes': [{'id': 'town', 'demand': 100, 'demandProfile': 'load'}],
             'generators': [{'id': 'gas', 'node': 'town', 'capacity': 50, 'cost': 80, 'expansion': {'cost': 6000}}],
             'periods': [{'id': 'year', 'weight': 1000}, {'id': 'peak', 'weight': 0}], 'profiles': [{'id': 'load', 'values': [0.6, 1]}]}
            """).Solve();

        Given.AssertClose(80 + (6000 / 1000), plan.Nodes[0].Price);
    }

    [Fact]
    public void A_sine_gives_no_sun_at_sunset()
    {
        Scenario scenario = Given.Scenario(Nights);
        (scenario.Generators[0].Capacity, scenario.Generators[0].Expansion) = (0, new Expansion { Cost = 1 });
        (scenario.Profiles[0].Values[1], scenario.Generators[1].Expansion.Limit) = (Math.Sin(Math.PI), 11);

        Assert.Equal(["dusk"], scenario.Solve().Diagnosis.Findings.Single().Periods);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Random_scenarios_match_the_plain_LP_within_the_gap(bool splitsFirst)
    {
        int infeasible = 0;
        for (int seed = 0; seed < 600; seed++)
        {
            Scenario scenario = RandomPeriods.Next(seed);
            double gap = seed % 2 == 0 ? 1e-4 : 1e-6;

            Plan plan = Solve(scenario, new SolveSettings { Gap = gap, Threads = 1, SplitsFirst = splitsFirst });

            double? optimum = PlainLp.Optimum(scenario);
            Assert.True(plan.Status == (optimum is null ? SolveStatus.Infeasible : SolveStatus.Optimal), $"Seed {seed}: {plan.Diagnosis}");
            Assert.True(scenario.Check(plan).Holds, $"Seed {seed}");
            infeasible += optimum is null ? 1 : 0;
            AssertBrackets(optimum ?? 0, plan, gap, $"Seed {seed}.");
        }

        Assert.InRange(infeasible, 100, 300);
    }

    [Fact]
    public void One_period_is_solved_exactly_in_both_forms_with_its_requirements()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            Scenario scenario = RandomPeriods.Next(seed, periods: 1);

            Plan plan = scenario.Solve(seed % 2 == 0 ? Form.Compact : Form.Subnodes);

            double? optimum = PlainLp.Optimum(scenario);
            Assert.Equal((optimum is null, false), (plan.Status == SolveStatus.Infeasible, plan.HasGap));
            Given.AssertClose(optimum ?? 0, plan.TotalCost, context: $"Seed {seed}.");
            Assert.True(scenario.Check(plan).Holds, $"Seed {seed}");
        }
    }

    [Fact]
    public void The_period_that_decides_what_is_built_pays_for_it()
    {
        Scenario scenario = Given.Scenario(Nights);

        Plan plan = scenario.Solve();

        Assert.Equal((7200, 12, 120), (plan.TotalCost, plan.Generators[1].Built, plan.Generators[1].Output));
        Assert.Equal([0, 75, 50], StoredPlan.Periods(scenario, plan)!.Read(0, 3).Select(period => Math.Round(period.Prices[0], 6)));
        Assert.Equal(700 / 24.0, plan.Nodes[0].Price, tolerance: 1e-6);
        Assert.Equal([false, true], plan.Nodes.Select(node => node.Exhausted));
    }

    [Fact]
    public void A_diagnosis_names_the_periods_and_the_cut()
    {
        Scenario scenario = Given.Scenario(Nights);
        scenario.Nodes[0].Demand = 20;

        Plan plan = scenario.Solve();

        Assert.Equal(
            "2 of 3 periods cannot be served, whatever is built\nin period dusk, town lacks 9\n  it needs 24\n  generators sun and gas "
            + "can make at most 15\n  likewise in period night",
            plan.Diagnosis.Summary);
        plan.Diagnosis.Findings[0].Periods.Add("day");
        Assert.Contains("proves nothing", scenario.Check(plan).Faults.Single());
    }

    [Fact]
    public void The_checker_rejects_a_damaged_plan()
    {
        Scenario scenario = Given.Scenario(Nights);
        Plan sound = scenario.Solve();
        (Action<Plan> Damage, string Fault)[] damages =
        [
            (plan => plan.Generators[1].Built = 11, "in period \"dusk\", generator \"gas\" has output 12, outside its bounds"),
            (plan => plan.Generators[1].Built = 16, "outside its bounds"),
            (plan => plan.Generators[0].Output += 1, "and its periods give"),
            (plan => plan.TotalCost -= 1, "totalCost"),
            (plan => plan.Nodes[0].Price += 1, "node \"town\" has price"),
            (plan => plan.Schedule.Chunks[0].PeriodCount = 2, "proves nothing"),
            (plan => plan.Schedule.Chunks[0].Values = Google.Protobuf.ByteString.CopyFromUtf8("no zlib"), "damaged"),
            (plan => (plan.Schedule, plan.Proof) = (null, new Proof { Groups = { plan.Proof.Groups } }), "and the prices give"),
            (plan => (plan.Schedule, plan.Proof.Groups[0].Periods[0]) = (null, 7), "proves nothing"),
            (plan => (plan.Schedule, plan.Proof) = (null, null), "proves nothing"),
        ];

        Assert.All(damages, each =>
        {
            Plan plan = sound.Clone();
            each.Damage(plan);
            Assert.Contains(scenario.Check(plan).Faults, fault => fault.Contains(each.Fault));
        });
    }

    [Fact]
    public void A_stopped_solve_returns_its_best_plan_and_another_goes_on_from_its_cuts()
    {
        Scenario scenario = Given.Example("aldermark-year");
        using var stop = new CancellationTokenSource();
        var settings = new SolveSettings { Checkpoints = new Shelf(), CheckpointInterval = TimeSpan.Zero };

        Plan stopped = Planner.Solve(
            scenario, settings with { RoundProgress = bounds => (bounds.Round == 6 ? stop : null)?.Cancel() }, stop.Token);
        var rounds = new List<Bounds>();
        Plan resumed = Solve(scenario, settings with { RoundProgress = rounds.Add });

        Assert.Equal((SolveStatus.Stopped, SolveStatus.Optimal, 6), (stopped.Status, resumed.Status, rounds[0].Round));
        Assert.True(stopped.Gap > 1e-4 && stopped.LowerBound <= resumed.TotalCost && scenario.Check(stopped).Holds);
        Assert.All(rounds, bounds => Assert.InRange(resumed.TotalCost, bounds.Lower, bounds.Upper * 1.0001));
    }

    [Fact]
    public void Threads_do_not_change_the_plan_and_any_page_of_periods_adds_up_to_it()
    {
        Scenario scenario = RandomPeriods.Next(seed: 40, periods: 150);
        Adjustments.Apply(scenario, 1, shortfallCost: 500);
        scenario.Generators.Add(scenario.Nodes.Select(node => new Generator { Id = $"sink {node.Id}", Node = node.Id, MinOutput = -500 }));

        (Plan one, Plan two) = (scenario.Solve(threads: 1), scenario.Solve(threads: 2));

        (one.Stats, two.Stats) = (null, null);
        Assert.Equal(one, two);
        var results = StoredPlan.Periods(scenario, one)!;
        List<PeriodResult> paged = [.. results.Read(0, 45), .. results.Read(45, 150)];
        Assert.Equal(results.Read(0, 150), paged);
        Assert.All(one.Lines.Index(), line => Given.AssertClose(line.Item.Flow, paged.Sum(each => each.Weight * each.Flows[line.Index])));
    }

    internal static void AssertBrackets(double optimum, Plan plan, double gap, string context)
    {
        double noise = (1e-9 * Math.Abs(optimum)) + 1e-6;
        Assert.True(
            plan.LowerBound <= optimum + noise && plan.TotalCost >= optimum - noise
            && plan.TotalCost - plan.LowerBound <= (gap * Math.Abs(plan.TotalCost)) + noise,
            $"{context} The optimum is {optimum:R}, and the bounds are {plan.LowerBound:R} and {plan.TotalCost:R}.");
    }

    private static Plan Solve(Scenario scenario, SolveSettings settings) =>
        Planner.Solve(scenario, settings, TestContext.Current.CancellationToken);

    private sealed class Shelf : ICheckpoints
    {
        private byte[]? saved;

        public byte[]? LoadCheckpoint() => saved;

        public void SaveCheckpoint(byte[] checkpoint) => saved = checkpoint;
    }
}

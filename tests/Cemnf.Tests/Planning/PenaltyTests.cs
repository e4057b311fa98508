using Cemnf.Planning;
using Cemnf.Tests.Periods;
using Cemnf.Tests.Systems;

namespace Cemnf.Tests.Planning;

/// <summary>Huge penalties, in any units. The plain LP never sees one: it is given the scenario with the penalised ways shut.</summary>
public class PenaltyTests
{
    private const int Count = 1000;

    [Theory]
    [InlineData(Method.Auto)]
    [InlineData(Method.Barrier)]
    [InlineData(Method.Simplex)]
    public void No_scenario_is_wrong_or_refused(Method method)
    {
        List<string> wrong = [];
        int paid = 0;
        for (int seed = 0; seed < Count; seed++)
        {
            var random = new Random(seed);
            Scenario plain = (seed % 3) switch
            {
                0 => new RandomScenarios(seed).Next(),
                1 => RandomPeriods.Next(seed, random.Next(2, 9)),
                _ => new RandomSystems(seed).Next(),
            };
            plain.Periods.Where(period => period is { HasWeight: true, Weight: 0 }).ToList().ForEach(period => period.Weight = 1);
            plain.Nodes.ToList().ForEach(node => node.ClearShortfallCost());
            (double penalty, double quantity, double cost) = (Power(random, 9, 20), Power(random, -6, 6), Power(random, -6, 6));
            (double? optimum, bool pays) = Optimum(plain, penalty);
            paid += pays ? 1 : 0;
            Scenario scenario = RandomSystems.Scaled(WithPenalty(plain, penalty), quantity, cost);

            Exception? failure = Record.Exception(() =>
            {
                Plan plan =
                    Planner.Solve(scenario, new SolveSettings { Method = method, Threads = 1 }, TestContext.Current.CancellationToken);
                Assert.Equal(
                    optimum is null ? SolveStatus.Infeasible : double.IsFinite(optimum.Value) ? SolveStatus.Optimal : SolveStatus.Unbounded,
                    plan.Status);
                double tolerance = plan.Gap + (pays ? 1e-6 : 1e-7);
                Given.AssertClose(plan.Costs is null ? 0 : optimum!.Value, plan.TotalCost / quantity / cost, tolerance);
                Assert.True(!plan.HasGap || plan.TotalCost - plan.LowerBound <= (plan.Gap + 1e-12) * Math.Abs(plan.TotalCost));
                Assert.Empty(scenario.Check(plan).Faults);
            });
            wrong.AddRange(failure is null ? [] : [$"Seed {seed}, {penalty:G3}, paid {pays}: {failure.Message.ReplaceLineEndings(" ")}"]);
        }

        Assert.True(wrong.Count == 0, $"{wrong.Count} failed.\n{string.Join('\n', wrong.Take(20))}");
        Assert.InRange(paid, Count / 10, Count * 2 / 3);
    }

    [Fact]
    public void Plants_keep_their_merit_order_beside_a_penalty_that_is_paid()
    {
        Plan plan = Given.Scenario("""
            {'nodes': [{'id': 'town', 'demand': 10}, {'id': 'hut', 'demand': 1, 'shortfallCost': 1e20}],
             'generators': [{'id': 'oil', 'node': 'town', 'capacity': 8, 'cost': 0.7}, {'id': 'gas', 'node': 'town', 'capacity': 8, 'cost': 0.3}]}
            """).Solve();

        Assert.Equal([2, 8], plan.Generators.Select(generator => generator.Output));
        Assert.Equal([0.7, 1e20], plan.Nodes.Select(node => node.Price), (one, other) => Math.Abs(one - other) < 1e-9 * one);
    }

    private static double Power(Random random, int least, int most) => Math.Pow(10, random.Next(least, most + 1));

    private static Scenario WithPenalty(Scenario plain, double penalty)
    {
        Scenario scenario = plain.Clone();
        scenario.Nodes.ToList().ForEach(node => node.ShortfallCost = penalty);
        scenario.Generators.Add(new Generator { Id = "last resort", Node = "n0", Capacity = 1000, Cost = penalty });
        return scenario;
    }

    /// <summary>
    /// Where the penalty must be paid, the optimum is a straight line in it once it is high enough. Two moderate penalties give that line.
    /// </summary>
    private static (double? Optimum, bool Pays) Optimum(Scenario plain, double penalty)
    {
        if (PlainLp.Optimum(plain) is double unpaid)
        {
            return (unpaid, false);
        }

        (double? low, double? high) = (PlainLp.Optimum(WithPenalty(plain, 1e6)), PlainLp.Optimum(WithPenalty(plain, 2e6)));
        return (low is null or double.NegativeInfinity ? low : low + ((high - low) * (penalty - 1e6) / 1e6), low is not null);
    }
}

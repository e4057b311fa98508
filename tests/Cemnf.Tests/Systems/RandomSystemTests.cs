using Cemnf.Planning;

namespace Cemnf.Tests.Systems;

public class RandomSystemTests
{
    private const int Count = 1000;

    private static readonly Lazy<(Scenario Scenario, double? Optimum)[]> Systems = new(() =>
        [.. Enumerable.Range(0, Count).Select(seed => new RandomSystems(seed).Next()).Select(each => (each, PlainLp.Optimum(each)))]);

    [Fact]
    public void The_systems_use_every_field_and_a_quarter_of_them_are_infeasible()
    {
        string all = string.Concat(Systems.Value.Select(each => each.Scenario.ToString()));
        Assert.All(
            new[] { Generator.Descriptor, Converter.Descriptor, Outlet.Descriptor, Line.Descriptor, Store.Descriptor, Limit.Descriptor,
                Period.Descriptor }
                .SelectMany(message => message.Fields.InDeclarationOrder()),
            field => Assert.Contains($"\"{field.JsonName}\":", all));
        Assert.InRange(Systems.Value.Count(each => each.Optimum is null), 0.22 * Count, 0.3 * Count);
        Assert.InRange(Systems.Value.Count(each => each.Optimum == double.NegativeInfinity), 5, 0.1 * Count);
    }

    [Theory]
    [InlineData(Method.Simplex, 1, 1)]
    [InlineData(Method.Simplex, 1e-6, 1e6)]
    [InlineData(Method.Barrier, 1, 1)]
    [InlineData(Method.Barrier, 1e-6, 1e6)]
    [InlineData(Method.Barrier, 1e6, 1e-6)]
    [InlineData(Method.Barrier, 1e-6, 1e-6)]
    [InlineData(Method.Barrier, 1e6, 1e6)]
    [InlineData(Method.Barrier, 1, 1, 1e12)]
    public void They_agree_with_the_plain_LP(Method method, double quantity, double cost, double unpaidPenalty = 0)
    {
        List<string> wrong = [];
        List<int> fellBack = [];
        foreach ((int seed, (Scenario system, double? optimum)) in Systems.Value.Index())
        {
            Scenario scenario = RandomSystems.Scaled(system, quantity, cost);
            if (unpaidPenalty > 0 && optimum is not null && !scenario.Periods.Any(period => period is { HasWeight: true, Weight: 0 }))
            {
                scenario.Nodes.Where(node => !node.HasShortfallCost).ToList().ForEach(node => node.ShortfallCost = unpaidPenalty);
                scenario.Generators.Add(new Generator { Id = "last resort", Node = "n0", Capacity = 1000, Cost = unpaidPenalty });
            }

            Exception? failure = Record.Exception(() =>
            {
                Plan plan =
                    Planner.Solve(scenario, new SolveSettings { Method = method, Threads = 1 }, TestContext.Current.CancellationToken);
                Assert.Equal(optimum switch
                {
                    null => SolveStatus.Infeasible,
                    double.NegativeInfinity => SolveStatus.Unbounded,
                    _ => SolveStatus.Optimal
                }, plan.Status);
                Given.AssertClose(plan.Costs is null ? 0 : optimum!.Value, plan.TotalCost / quantity / cost, 1.001e-6);
                Assert.Empty(scenario.Check(plan).Faults);
                fellBack.AddRange(Enum.Parse<Method>(plan.Stats.Method, true) == method ? [] : [plan.Costs is null ? -seed : seed]);
            });
            wrong.AddRange(failure is null ? [] : [$"Seed {seed}: {failure.Message.ReplaceLineEndings(" ")}"]);
        }

        Assert.True(wrong.Count == 0, $"{wrong.Count} failed.\n{string.Join('\n', wrong.Take(20))}");
        Assert.True(fellBack.Count(seed => seed > 0) < 0.007 * Count && fellBack.Count < 0.02 * Count,
            $"These fell back, those with no optimum negated: {string.Join(' ', fellBack)}.");
    }
}

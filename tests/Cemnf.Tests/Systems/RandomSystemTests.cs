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
    public void They_agree_with_the_plain_LP(Method method, double quantity, double cost)
    {
        List<string> wrong = [];
        foreach ((int seed, (Scenario system, double? optimum)) in Systems.Value.Index())
        {
            Scenario scenario = RandomSystems.Scaled(system, quantity, cost);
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
            });
            wrong.AddRange(failure is null ? [] : [$"Seed {seed}: {failure.Message.ReplaceLineEndings(" ")}"]);
        }

        Assert.True(wrong.Count == 0, $"{wrong.Count} failed.\n{string.Join('\n', wrong.Take(20))}");
    }
}

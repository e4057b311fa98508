using Grpc.Core;

namespace Cemnf.Tests.Serving;

public sealed class SweepTests(LocalServer server) : IClassFixture<LocalServer>
{
    /// <summary>The town needs 10. Wind costs 5 to build and 1 to run, but the line brings only 6. The rest is gas at 20.</summary>
    private static readonly Scenario Town = Given.Scenario("""
        {'nodes': [{'id': 'hill'}, {'id': 'town', 'demand': 10}], 'lines': [{'id': 'link', 'from': 'hill', 'to': 'town', 'capacity': 6}],
         'generators': [{'id': 'w', 'node': 'hill', 'commodity': 'wind', 'cost': 1, 'expansion': {'cost': 5}},
                        {'id': 'g', 'node': 'town', 'commodity': 'gas', 'capacity': 14, 'cost': 20}]}
        """);

    [Theory]
    [InlineData(LeverKind.LineCapacity, "link", 0, 200, 10, 60)]
    [InlineData(LeverKind.BuildingCost, "wind", 2, 146, 4, 200)]
    [InlineData(LeverKind.RunningCost, "wind", 0, 110, 3, 128)]
    [InlineData(LeverKind.AllCosts, "wind", 0.5, 98, 2, 152)]
    [InlineData(LeverKind.Demand, "", 0.5, 30, 3, null)]
    public async Task Each_lever_changes_what_it_names(
        LeverKind kind, string target, double low, double lowCost, double high, int? highCost)
    {
        StartSweepRequest request = await RequestAsync(kind, target, high, low);
        Sweep sweep = (await server.Client.Sweeps.StartSweepAsync(request, cancellationToken: Client.Stop)).Sweep;

        await Client.UntilAsync("its runs end", async () =>
            (sweep = (await server.Client.Sweeps.GetSweepAsync(new() { Id = sweep.Id })).Sweep).Points.All(point => point.Status != 0));
        await server.Client.Sweeps.DeleteSweepAsync(new() { Id = sweep.Id }, cancellationToken: Client.Stop);

        Assert.Equal([(low, lowCost), (high, highCost)], sweep.Points.Select(point => (point.Value, point.Figures?.TotalCost)));
        await Client.FailsAsync(StatusCode.NotFound, () => server.Client.Solver.GetRunAsync(new() { Id = sweep.Points[0].RunId }));
    }

    [Theory]
    [InlineData("none", 1, "no such limit, line")]
    [InlineData("link", double.NaN, "finite numbers")]
    [InlineData("link", -1, "capacity")]
    public async Task A_sweep_that_is_refused_leaves_no_runs(string line, double value, string message)
    {
        StartSweepRequest request = await RequestAsync(LeverKind.LineCapacity, line, 5, value);

        RpcException refusal = await Client.FailsAsync(StatusCode.InvalidArgument, () => server.Client.Sweeps.StartSweepAsync(request));

        Assert.Contains(message, refusal.Message);
        Assert.Empty((await server.Client.Solver.ListRunsAsync(new ListRunsRequest(), cancellationToken: Client.Stop)).Runs);
    }

    private async Task<StartSweepRequest> RequestAsync(LeverKind kind, string target, params double[] values) => new()
    {
        ScenarioId = (await server.Client.Scenarios.CreateScenarioAsync(new() { Scenario = Town })).Info.Id,
        Lever = new Lever { Kind = kind, Target = target },
        Values = { values },
    };
}

using Cemnf.Formats;
using Cemnf.Planning;
using Cemnf.Tests.Cli;
using Cemnf.Tests.Systems;
using Grpc.Core;

namespace Cemnf.Tests.Serving;

public class SystemServingTests(LocalServer server) : IClassFixture<LocalServer>
{
    private Client Client => server.Client;

    [Fact]
    public async Task A_runs_schedule_is_sent_on_request_and_paged()
    {
        Run run = await Client.StartAsync(new() { Scenario = Islands.Scenario });

        Plan brief = (await Client.ResultAsync(run.Id)).Plan;
        Plan whole =
            (await Client.Solver.GetRunResultAsync(new() { Id = run.Id, WithSchedule = true }, cancellationToken: Client.Stop)).Plan;
        ListRunPeriodsResponse page =
            await Client.Solver.ListRunPeriodsAsync(new() { Id = run.Id, FirstPeriod = 1 }, cancellationToken: Client.Stop);

        Assert.Null(brief.Schedule);
        Assert.Empty(Islands.Scenario.Check(whole).Faults);
        Assert.Equal(StoredPlan.Periods(Islands.Scenario, whole)!.Read(1, 3), page.Periods);
        Given.AssertClose(2, page.Periods[^1].Levels[1], 1e-6);
    }

    [Fact]
    public async Task The_barriers_blocks_run_as_grains_and_its_iterations_are_told()
    {
        Scenario month = Barrier.Seasons.Of(403);
        Run run = await Client.StartAsync(new() { Scenario = month, Options = new() { Engine = Engine.Cluster, Threads = 2 } });

        Plan plan = (await Client.ResultAsync(run.Id)).Plan;

        Given.AssertClose(PlainLp.Optimum(month)!.Value, plan.TotalCost, 1.001e-6);
        Assert.Equal(("barrier", 2), (plan.Stats.Method, plan.Stats.Grains));
        Progress[] history = [.. (await Client.GetAsync(run.Id)).History];
        Assert.Equal(Enumerable.Range(1, plan.Stats.Iterations), history.Select(step => step.Phase).Distinct());
        Assert.True(history[0].Imbalance > history[^1].Imbalance);
        Given.AssertClose(plan.TotalCost, history[^1].Cost, 1e-5);
        Given.AssertClose(plan.TotalCost, history[^1].LowerBound, 1e-5);
    }

    [Fact]
    public void Any_outcome_from_a_server_is_verified() => Assert.All(Enumerable.Range(0, 20), seed =>
    {
        using var scratch = new Scratch();
        new OutputFile(scratch["s.json"], ".json").Write(new RandomSystems(seed).Next());

        Command.Cemnf("solve", scratch["s.json"], "--server", $"{server.Settings.GrpcUrl}", "--out", scratch["plan.zip"]);

        Command.Cemnf("verify", scratch["s.json"], scratch["plan.zip"]).Expect(0);
    });

    [Fact]
    public async Task A_small_input_whose_method_would_not_fit_in_memory_is_refused()
    {
        var scenario = new Scenario
        {
            Nodes = { Enumerable.Range(0, 9000).Select(node => new Node { Id = $"{node}", Demand = 1 }) },
            Stores = { new Store { Id = "tank", Node = "0" } },
            Periods = { Enumerable.Range(0, 100_000).Select(period => new Period { Id = $"{period}" }) },
        };

        RpcException refusal = await Assert.ThrowsAsync<RpcException>(() => Client.StartAsync(new() { Scenario = scenario }));

        Assert.Equal(StatusCode.ResourceExhausted, refusal.StatusCode);
        Assert.Contains("would need about", refusal.Status.Detail);
    }
}

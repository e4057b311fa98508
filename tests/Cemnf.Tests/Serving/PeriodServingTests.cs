using Cemnf.Planning;
using Cemnf.Tests.Periods;
using Grpc.Core;

namespace Cemnf.Tests.Serving;

public class PeriodServingTests(LocalServer server) : IClassFixture<LocalServer>
{
    private Client Client => server.Client;

    [Theory]
    [MemberData(nameof(PeriodCaseTests.Rows), MemberType = typeof(PeriodCaseTests))]
    public void A_case_has_its_known_answer_on_grains(string file, string flags, string status, string cost) =>
        PeriodCaseTests.Check(file, flags, status, cost, 1e-4, "--server", $"{server.Settings.GrpcUrl}", "--engine", "cluster");

    [Fact]
    public Task Grains_give_the_very_plan_that_threads_do() => Parallel.ForAsync(0, 60, Client.Stop, async (seed, _) =>
    {
        Scenario scenario = RandomPeriods.Next(seed, periods: seed % 6 == 0 ? 1 : null);
        Plan expected = scenario.Solve();

        Plan plan = await Client.SolveAsync(scenario, Client.InCluster);

        Assert.Equal(expected.Diagnosis, plan.Diagnosis);
        Given.AssertClose(expected.TotalCost, plan.TotalCost);
        Assert.Equal(expected.Proof, plan.Proof);
    });

    [Fact]
    public async Task A_years_periods_come_in_pages_and_its_history_has_both_bounds()
    {
        Scenario scenario = Given.Example("aldermark-year");
        Run run = await Client.StartAsync(new() { Scenario = scenario, Options = new SolveOptions { Gap = 0.01 } });
        Plan plan = (await Client.ResultAsync(run.Id)).Plan;

        List<ListRunPeriodsResponse> pages = [];
        for (string? token = null; token != ""; token = pages[^1].NextPageToken)
        {
            pages.Add(
                await Client.Solver.ListRunPeriodsAsync(new() { Id = run.Id, PageToken = token ?? "" }, cancellationToken: Client.Stop));
        }

        Assert.True(pages.Count > 2);
        Assert.Equal(StoredPlan.Periods(scenario, plan)!.Read(0, 8760), pages.SelectMany(page => page.Periods));
        var brief = new ListRunPeriodsRequest { Id = run.Id, PageSize = 2, TotalsOnly = true };
        Assert.Equal(
            [0, 0],
            (await Client.Solver.ListRunPeriodsAsync(brief, cancellationToken: Client.Stop)).Periods.Select(each => each.Flows.Count));
        await Client.FailsAsync(
            StatusCode.InvalidArgument, () => Client.Solver.ListRunPeriodsAsync(new() { Id = run.Id, PageToken = "8760" }));
        Assert.All((await Client.GetAsync(run.Id)).History, step => Assert.True(step.LowerBound <= plan.TotalCost && step.HasUpperBound));
        Assert.NotEmpty((await Client.GetAsync(run.Id)).History);
    }

    [Fact]
    public async Task A_stopped_run_finishes_with_its_best_plan()
    {
        Scenario scenario = Given.Example("aldermark-year");
        Run run = await Client.StartAsync(
            new() { Scenario = scenario, Options = new SolveOptions { Gap = 0, Threads = 1, Engine = Engine.Cluster } });
        await Client.UntilAsync(run.Id, "it has a plan", each => each.Progress?.HasUpperBound == true);

        await Client.Solver.StopRunAsync(new StopRunRequest { Id = run.Id }, cancellationToken: Client.Stop);

        Plan plan = (await Client.ResultAsync(run.Id)).Plan;
        Assert.Equal(SolveStatus.Stopped, plan.Status);
        Assert.True(plan.Gap > 0 && scenario.Check(plan).Holds);
    }
}

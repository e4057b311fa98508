using Cemnf.Formats;
using Cemnf.Solver.Cluster;
using Cemnf.Solver.Storage;
using Cemnf.Tests.Cli;
using Cemnf.Tests.Planning;
using Google.Protobuf;
using Microsoft.Extensions.DependencyInjection;

namespace Cemnf.Tests.Serving;

public class ClusterEngineTests(LocalServer server) : IClassFixture<LocalServer>
{
    private static readonly SolveOptions OneSubnodeEach = new() { Form = Form.Subnodes, SubnodesPerGrain = 1 };

    [Theory]
    [MemberData(nameof(ReferenceCaseTests.Rows), MemberType = typeof(ReferenceCaseTests))]
    public void A_reference_case_has_its_known_answer_on_grains(string file, string status, string cost)
    {
        string[] remote = ["--server", server.Settings.GrpcUrl.ToString(), "--engine", "cluster"];
        ReferenceCaseTests.Check(file, status, cost, remote);
        if (new FileInfo(Given.Case(file)).Length < 12_000)
        {
            ReferenceCaseTests.Check(file, status, cost, [.. remote, "--form", "subnodes", "--subnodes-per-grain", "1"]);
        }
    }

    [Fact]
    public Task Random_scenarios_have_the_local_engines_answers() => Parallel.ForAsync(0, 2000, Client.Stop, async (seed, _) =>
    {
        Scenario scenario = new RandomScenarios(seed).Next();
        Plan expected = scenario.Solve();
        Plan plan = await server.Client.SolveAsync(scenario, seed % 15 == 0 ? OneSubnodeEach : Client.InCluster);

        Assert.Equal((expected.Status, expected.Diagnosis?.Summary), (plan.Status, plan.Diagnosis?.Summary));
        Given.AssertClose(expected.TotalCost, plan.TotalCost, context: $"Seed {seed}.");
    });

    [Fact]
    public async Task Grains_do_the_relaxation_and_are_released()
    {
        var scenario = (Scenario)InputFile.Read(Checkout.Example("aldermark.json"), new ReadOptions()).Content;

        Stats stats = (await server.Client.SolveAsync(scenario, OneSubnodeEach)).Stats;

        Assert.InRange(stats.Grains, scenario.Transform(Form.Subnodes).Nodes.Count / 2, scenario.Transform(Form.Subnodes).Nodes.Count);
        Assert.True(stats.FinishPushes < stats.Pushes / 2, stats.ToString());
        IManagementGrain silo = server.App.Services.GetRequiredService<SiloKeeper>().Silo!.GetRequiredService<IGrainFactory>()
            .GetGrain<IManagementGrain>(0);
        await Client.UntilAsync("no grain of ours is left", async () =>
            !(await silo.GetSimpleGrainStatistics()).Any(kind => kind.GrainType.Contains("Cemnf") && kind.ActivationCount > 0));
    }

    [Fact]
    public async Task A_fault_in_a_grain_is_told_from_a_lost_part_and_keeps_its_cause()
    {
        IServiceProvider silo = server.App.Services.GetRequiredService<SiloKeeper>().Silo!;
        IGrainFactory grains = silo.GetRequiredService<IGrainFactory>();
        var crew = new Crew(
            new Attempt("run", 1), [silo.GetRequiredService<Silos>().Local], grains, silo.GetRequiredService<RunQueue>(), Client.Stop);

        var fault = await Assert.ThrowsAsync<PartFaultException>(() => Task.Run(() => crew.Hire<IPeriodGrain>([[0xFF]])));
        await Assert.ThrowsAsync<ClusterException>(() => Task.Run(() => crew.Execute([(grains.GetGrain<IPeriodGrain>("run/1/9/0"), [])])));

        Assert.Contains("InvalidProtocolBufferException", fault.Message);
    }

    [Fact]
    public async Task A_time_limit_counts_the_attempts_before()
    {
        var input = new GetRunInputResponse { Scenario = Given.Example("aldermark-year") };
        var resumed = new Run { Options = new SolveOptions { TimeLimitSeconds = 3600, Gap = 0 }, SecondsSpent = 3600 };

        Run run = await server.App.Services.GetRequiredService<RunStore>().CreateAsync(resumed, input.ToByteArray(), transient: false);

        Assert.Equal(SolveStatus.Stopped, (await server.Client.ResultAsync(run.Id)).Plan.Status);
        Assert.True((await server.Client.GetAsync(run.Id)).SecondsSpent > 3600);
    }

    [Fact]
    public async Task Too_many_grains_are_refused_before_the_run_is_queued()
    {
        Scenario large = Cemnf.Planning.Families.PlanarFamily.Generate(4000, seed: 1);
        var request = new StartRunRequest { Scenario = large, Options = OneSubnodeEach };

        var failure = await Client.FailsAsync(Grpc.Core.StatusCode.InvalidArgument, () => server.Client.Solver.StartRunAsync(request));

        Assert.Contains("limit of 20,000 grains", failure.Status.Detail);
    }
}

using Cemnf.Formats;
using Cemnf.Planning.Families;

namespace Cemnf.Tests.Serving;

public sealed class SiloFailureTests : FailureTests
{
    [Theory]
    [InlineData("rts-8784", 3, 1_110_417_478, 1e-4)]
    [InlineData("green-672", 25, 2_555_526_179.9, 1e-6)]
    public async Task Periods_go_on_from_a_checkpoint_when_a_silo_is_killed(string name, int step, double optimum, double gap)
    {
        var year = (Scenario)InputFile.Read(Given.Case($"periods/{name}.json"), new ReadOptions()).Content;
        (Func<Task<ServerProcess>> join, _) = await ClusterAsync();
        ServerProcess[] silos = [await join(), await join()];
        await AllAtWorkAsync(silos[0], count: 2);
        Client client = Keep(new Client(silos[0].Grpc));
        Run run = await client.StartAsync(new() { Scenario = year, Options = Client.InCluster });
        run = await client.UntilAsync(run.Id, "it is under way", each => each.Progress?.Phase > step);
        ILookup<bool, ServerProcess> owns =
            silos.ToLookup(silo => run.Progress.Silos[0].EndsWith($":{silo.SiloPort}", StringComparison.Ordinal));

        owns[false].Single().Dispose();

        client = Keep(new Client(owns[true].Single().Grpc));
        Plan plan = (await client.ResultAsync(run.Id)).Plan;
        Periods.DecompositionTests.AssertBrackets(optimum, plan, gap, "");
        run = await client.GetAsync(run.Id);
        Assert.True(run.Attempts > 1 && run.History[0].Phase > 1, $"{run}");
    }

    [Fact]
    public async Task A_flow_survives_the_loss_of_the_silo_that_is_to_hold_a_subtree()
    {
        Scenario grid = PlanarFamily.Generate(40_000, seed: 1);
        (Func<Task<ServerProcess>> join, _) = await ClusterAsync();
        ServerProcess[] silos = [await join(), await join()];
        await AllAtWorkAsync(silos[0], count: 2);
        Client client = Keep(new Client(silos[0].Grpc));
        Run run = await client.StartAsync(new() { Scenario = grid, Options = Client.InCluster });
        run = await client.UntilAsync(run.Id, "it has its silos", each => each.Progress is not null);
        ServerProcess owner = silos.Single(silo => run.Progress.Silos[0].EndsWith($":{silo.SiloPort}", StringComparison.Ordinal));

        silos.Single(silo => silo != owner).Dispose();

        client = Keep(new Client(owner.Grpc));
        Plan plan = (await client.ResultAsync(run.Id)).Plan;
        Assert.True(plan.Status == SolveStatus.Optimal && grid.Check(plan).Holds);
        Assert.True((await client.GetAsync(run.Id)).Attempts > 1);
    }

    [Fact]
    public async Task A_part_of_over_100_MB_reaches_another_silo()
    {
        Scenario scenario = Given.Scenario("""
            {'nodes': [{'id': 'a', 'demand': 10, 'demandProfile': 'p'}], 'generators': [{'id': 'g', 'node': 'a', 'capacity': 50, 'cost': 3}],
             'periods': [{'id': 'day'}, {'id': 'night'}], 'profiles': [{'id': 'p', 'values': [1, 2]}]}
            """);
        scenario.Lines.Add(new Line { Id = "l", From = "a", To = "a", Commodity = new string('x', 110_000_000) });
        (Func<Task<ServerProcess>> join, _) = await ClusterAsync();
        ServerProcess[] silos = [await join(), await join()];
        await AllAtWorkAsync(silos[0], count: 2);
        Client client = Keep(new Client(silos[0].Grpc));

        Run run = await client.StartAsync(new() { Scenario = scenario, Options = Client.InCluster });

        Plan plan = (await client.ResultAsync(run.Id)).Plan;
        Assert.Equal((90, 2), (plan.TotalCost, plan.Stats.Silos));
        Assert.True(plan.Stats.BytesSent > 2 * 110_000_000);
    }

    [Fact]
    public async Task A_cluster_survives_the_loss_of_any_silo_and_of_all()
    {
        (Func<Task<ServerProcess>> join, _) = await ClusterAsync();
        List<ServerProcess> silos = [await join()];
        string scenario = await StoreAsync(silos[0]);
        ServerProcess At(string address) => silos.Single(silo => address.EndsWith($":{silo.SiloPort}", StringComparison.Ordinal));
        async Task<ServerProcess> Kill(ServerProcess silo)
        {
            silo.Dispose();
            silos.Remove(silo);
            return silos.Count > 0 ? silos[0] : await join();
        }

        await DisturbAsync(silos[0], scenario, async _ =>
        {
            silos.Add(await join());
            return silos[1];
        }, interrupts: false);
        await AllAtWorkAsync(silos[0], count: 2);

        await DisturbAsync(silos[0], scenario, atWork => Kill(At(atWork[1])));
        silos.Add(await join());
        await AllAtWorkAsync(silos[0], count: 2);

        await DisturbAsync(silos[0], scenario, atWork => Kill(At(atWork[0])));
        silos.Add(await join());
        await AllAtWorkAsync(silos[0], count: 2);

        await DisturbAsync(silos[0], scenario, async _ => await Kill(await Kill(silos[0])));
    }
}

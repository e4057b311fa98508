namespace Cemnf.Tests.Serving;

public sealed class OutageFailureTests : FailureTests
{
    [Fact]
    public async Task A_single_server_finishes_its_runs_after_a_kill_and_after_a_stop()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It sends POSIX signals.");
        ServerProcess server = await ServeAsync("--data", Keep(new Scratch()).Folder);
        string scenario = await StoreAsync(server);

        await DisturbAsync(server, scenario, async _ =>
        {
            server.Dispose();
            return await server.StartAsync();
        });

        // Within one process the grains must be smaller still, or the run could end before the signal is handled.
        await DisturbAsync(server, scenario, async _ =>
        {
            server.Process.Signal("TERM");
            Assert.Equal(0, await server.Process.ExitAsync());
            return await server.StartAsync();
        }, grain: 60);
    }

    [Fact]
    public async Task A_cluster_survives_a_paused_silo_and_restarts_of_its_backends()
    {
        (Func<Task<ServerProcess>> join, Backends backends) = await ClusterAsync();
        ServerProcess[] silos = [await join(), await join()];
        string scenario = await StoreAsync(silos[0]);
        await AllAtWorkAsync(silos[0], count: 2);

        await DisturbAsync(silos[0], scenario, async atWork =>
        {
            ServerProcess[] ownerFirst = [.. silos.OrderBy(silo => !atWork[0].EndsWith($":{silo.SiloPort}", StringComparison.Ordinal))];
            ownerFirst[0].Process.Signal("STOP");
            Client other = Keep(new Client(ownerFirst[1].Grpc));
            await Client.UntilAsync("the other silo goes on alone", async () =>
                (await other.Solver.ListRunsAsync(new() { PageSize = 1 })).Runs[0]
                    is { Progress.Silos.Count: 1 } or { State: RunState.Finished });
            ownerFirst[0].Process.Signal("CONT");
            return ownerFirst[1];
        });
        await AllAtWorkAsync(silos[0], count: 2);

        foreach (Func<Task> restart in new[] { backends.RestartPostgresAsync, backends.RestartRedisAsync })
        {
            await DisturbAsync(silos[0], scenario, async _ =>
            {
                await restart();
                return silos[1];
            }, interrupts: false);
        }

        // Only silos that are in Redis's new table can be found by a newcomer.
        await AllAtWorkAsync(await join(), count: 3);
    }
}

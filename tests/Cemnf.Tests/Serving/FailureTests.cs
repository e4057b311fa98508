using Cemnf.Planning.Families;

namespace Cemnf.Tests.Serving;

/// <summary>Real processes are killed, paused and restarted in the middle of a run.</summary>
public abstract class FailureTests : IDisposable
{
    /// <summary>Small grains make many rounds, so that the run lasts long enough to be disturbed.</summary>
    private static readonly Scenario Scenario = PlanarFamily.Generate(3000, seed: 1);

    private readonly Stack<IDisposable> started = new();
    private readonly List<ServerProcess> servers = [];

    public void Dispose()
    {
        servers.ForEach(server => TestContext.Current.TestOutputHelper?.WriteLine(server.Process.Printed));
        while (started.TryPop(out IDisposable? each))
        {
            each.Dispose();
        }

        GC.SuppressFinalize(this);
    }

    private protected T Keep<T>(T thing)
        where T : IDisposable
    {
        started.Push(thing);
        return thing;
    }

    private protected Task<ServerProcess> ServeAsync(params string[] options)
    {
        servers.Add(Keep(new ServerProcess(Given.Program, options)));
        return servers[^1].StartAsync();
    }

    /// <summary>The backends and a transform process, and a way to add a solver.</summary>
    private protected async Task<(Func<Task<ServerProcess>> Join, Backends Backends)> ClusterAsync()
    {
        Assert.SkipUnless(Backends.AreInstalled, "PostgreSQL and Redis are not installed.");
        Backends backends = Keep(await Backends.StartAsync());
        ServerProcess transform = await ServeAsync("--role", "transform");
        return (() => ServeAsync("--role", "solver", "--transform-url", $"{transform.Grpc}", "--redis", backends.Redis, "--database",
            backends.Database), backends);
    }

    private protected async Task<string> StoreAsync(ServerProcess server) =>
        (await Keep(new Client(server.Grpc)).Scenarios.CreateScenarioAsync(new() { Scenario = Scenario })).Info.Id;

    private protected async Task AllAtWorkAsync(ServerProcess server, int count)
    {
        Client client = Keep(new Client(server.Grpc));
        await Client.UntilAsync($"{count} silos share a run", async () =>
            (await client.SolveAsync(Given.Example("aldermark.json"), Client.InCluster)).Stats.Silos == count);
    }

    /// <summary>Starts a run, disturbs it once it is under way, and expects the right plan from the server that is left.</summary>
    private protected async Task DisturbAsync(
        ServerProcess server, string scenario, Func<IList<string>, Task<ServerProcess>> disturb, bool interrupts = true, int grain = 300)
    {
        Client client = Keep(new Client(server.Grpc));
        Run run = await client.StartAsync(new() { ScenarioId = scenario, Options = new() { SubnodesPerGrain = grain } });
        run = await client.UntilAsync(run.Id, "it is under way", each => each.Progress?.Phase > 0 || each.EndTime is not null);
        Assert.Equal(RunState.Running, run.State);

        client = Keep(new Client((await disturb(run.Progress.Silos)).Grpc));

        Plan plan = (await client.ResultAsync(run.Id)).Plan;
        Assert.Equal(Scenario.Solve().TotalCost, plan.TotalCost, tolerance: 1e-4);
        Assert.True(Scenario.Check(plan).Holds);
        Assert.True(!interrupts || (await client.GetAsync(run.Id)).Attempts > run.Attempts);
        Assert.Equal(Scenario, (await client.Scenarios.GetScenarioAsync(new() { Id = scenario })).Scenario);
    }
}

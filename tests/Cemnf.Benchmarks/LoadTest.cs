using System.Diagnostics;
using Cemnf.Hosting;
using Cemnf.Reference;
using Grpc.Core;
using Grpc.Net.Client;

namespace Cemnf.Benchmarks;

/// <summary>Waves of 1,000 small runs from 50 clients against one server, and then its health checks during a large solve.</summary>
internal static class LoadTest
{
    private const int Clients = 50;
    private const int RunsEach = 20;

    public static async Task RunAsync(Instance large, int waves)
    {
        string data = Directory.CreateTempSubdirectory("cemnf-load-").FullName;
        using (var server = new ServerProcess(Workshop.Cemnf.Value, "--data", data))
        {
            await server.StartAsync();
            var small = (Scenario)Instance.Read(Checkout.Example("three-towns.json"));
            Console.WriteLine("| Wave | Seconds | Resident MB |\n|--:|--:|--:|");
            for (int wave = 1; wave <= waves; wave++)
            {
                var clock = Stopwatch.StartNew();
                await Task.WhenAll(Enumerable.Range(0, Clients).Select(client => ActAsClientAsync(server.Grpc, small, client)));
                Console.WriteLine($"| {wave} | {clock.Elapsed.TotalSeconds:0.0} | {server.Process.ResidentBytes >> 20} |");
            }

            await ProbeAsync(
                server, Task.Run(() => Workshop.Run([Workshop.Cemnf.Value, "solve", large.File, "--server", $"{server.Grpc}"])));
            Console.WriteLine($"The server then held {server.Process.ResidentBytes >> 20} MB.");
        }

        Directory.Delete(data, recursive: true);
    }

    private static async Task ActAsClientAsync(Uri server, Scenario small, int client)
    {
        using GrpcChannel channel = Channels.To(server);
        var solver = new SolverService.SolverServiceClient(channel);
        for (int number = client * RunsEach; number < (client + 1) * RunsEach; number++)
        {
            // The town's price is 52 over this whole range of demand.
            Scenario scenario = small.Clone();
            scenario.Nodes[2].Demand += number / 100.0;
            Run run = (await solver.StartRunAsync(new StartRunRequest { Scenario = scenario })).Run;
            using var watch = solver.WatchRun(new WatchRunRequest { Id = run.Id });
            await watch.ResponseStream.ReadAllAsync().LastAsync();
            Plan plan = (await solver.GetRunResultAsync(new GetRunResultRequest { Id = run.Id })).Plan;
            if (Math.Abs(plan.TotalCost - 5860 - (0.52 * number)) > 1e-6)
            {
                throw new InvalidOperationException($"Run {number} came back with {plan.TotalCost}.");
            }
        }
    }

    private static async Task ProbeAsync(ServerProcess server, Task solve)
    {
        using var http = new HttpClient { BaseAddress = server.Http };
        var waits = new List<double>();
        for (; !solve.IsCompleted; await Task.Delay(50))
        {
            var clock = Stopwatch.StartNew();
            await http.GetStringAsync("/readyz");
            waits.Add(clock.Elapsed.TotalMilliseconds);
        }

        await solve;
        Console.WriteLine($"\nDuring the large solve, {waits.Count} readiness checks took a median of {Race.Median(waits):0} ms, "
            + $"and at most {waits.Max():0} ms.");
    }
}

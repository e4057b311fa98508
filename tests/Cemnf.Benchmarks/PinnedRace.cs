using Cemnf.Reference;

namespace Cemnf.Benchmarks;

/// <summary>Shows what a second silo gains. Each silo is pinned to a core of its own, as if it had its own machine.</summary>
internal static class PinnedRace
{
    public static async Task RunAsync(Instance instance, int runs)
    {
        using Backends alone = await Backends.StartAsync(), shared = await Backends.StartAsync();
        using ServerProcess single = await StartAsync(alone, core: 0);
        using ServerProcess first = await StartAsync(shared, core: 0), second = await StartAsync(shared, core: 1);
        Plan Solve(ServerProcess server) => Workshop.Solve(instance, "--server", $"{server.Grpc}", "--engine", "cluster");

        // The first round warms the silos up, and is not counted.
        (Plan One, Plan Two)[] rounds = [.. Enumerable.Range(0, runs + 1).Select(_ => (Solve(single), Solve(first))).ToList().Skip(1)];
        if (rounds.Any(round => round.Two.Stats.Silos != 2 || !Workshop.Agree(round.One, round.Two)))
        {
            throw new InvalidOperationException("The optima differ, or not both silos did work.");
        }

        double one = Race.Median(rounds.Select(round => round.One.Stats.SolveSeconds));
        double two = Race.Median(rounds.Select(round => round.Two.Stats.SolveSeconds));
        Stats last = rounds[^1].Two.Stats;
        Console.WriteLine("| Input | One silo, s | Two silos, s | Gain | MB sent |");
        Console.WriteLine("|---|--:|--:|--:|--:|");
        Console.WriteLine(
            $"| {instance.Name} | {one:0.00} | {two:0.00} | {one / two:0.00} | {last.BytesSent / 1e6:0} |");
    }

    private static Task<ServerProcess> StartAsync(Backends backends, int core) =>
        new ServerProcess(Workshop.Cemnf.Value, "--redis", backends.Redis, "--database", backends.Database) { Core = core }.StartAsync();
}

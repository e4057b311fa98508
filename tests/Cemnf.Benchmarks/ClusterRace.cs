using Cemnf.Reference;

namespace Cemnf.Benchmarks;

/// <summary>Solves one input on a growing cluster of silo processes, with both engines, and in the command's own process.</summary>
internal static class ClusterRace
{
    public static async Task RunAsync(Instance instance, int runs)
    {
        using Backends backends = await Backends.StartAsync();
        var silos = new List<ServerProcess>();
        try
        {
            Console.WriteLine(
                "| Silos | Engine | Solve s | ÷ local | ÷ in process | Grains | Rounds | MB sent | Finish's share of pushes |");
            Console.WriteLine("|--:|---|--:|--:|--:|--:|--:|--:|--:|");
            foreach (int count in (int[])[1, 2, 4])
            {
                while (silos.Count < count)
                {
                    silos.Add(new ServerProcess(Workshop.Cemnf.Value, "--redis", backends.Redis, "--database", backends.Database));
                    await silos[^1].StartAsync();
                }

                Compare(instance, silos[0].Grpc, count, runs);
            }
        }
        finally
        {
            silos.ForEach(silo => silo.Dispose());
        }
    }

    private static void Compare(Instance instance, Uri server, int silos, int runs)
    {
        Plan Solve(params string[] options) => Workshop.Solve(instance, options);

        // The first round warms the silos up, and is not counted.
        Plan[][] rounds = [.. Enumerable.Range(0, runs + 1)
            .Select(_ => new[] { Solve(), Solve("--server", $"{server}", "--engine", "local"),
                Solve("--server", $"{server}", "--engine", "cluster") }).ToList().Skip(1)];
        Stats last = rounds[^1][2].Stats;
        if (last.Silos != silos || !rounds.SelectMany(round => round).All(plan => Workshop.Agree(rounds[0][0], plan)))
        {
            throw new InvalidOperationException($"The optima differ, or not all {silos} silos did work.");
        }

        double[] seconds = [.. Enumerable.Range(0, 3).Select(way => Race.Median(rounds.Select(round => round[way].Stats.SolveSeconds)))];
        Console.WriteLine($"| {silos} | local | {seconds[1]:0.00} | 1.00 | {seconds[1] / seconds[0]:0.00} | | | | |");
        Console.WriteLine($"| {silos} | cluster | {seconds[2]:0.00} | {seconds[2] / seconds[1]:0.00} | {seconds[2] / seconds[0]:0.00} | "
            + $"{last.Grains} | {last.Rounds:N0} | {last.BytesSent / 1e6:0} | {last.FinishPushes / Math.Max(last.Pushes, 1.0):P0} |");
    }
}

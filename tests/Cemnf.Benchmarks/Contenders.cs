using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Cemnf.Benchmarks;

/// <summary>What one process did.</summary>
/// <param name="Cost">The optimum, in the scenario's units.</param>
/// <param name="Seconds">The solve alone, by the solver's own clock.</param>
/// <param name="WallSeconds">The whole process.</param>
/// <param name="Megabytes">The peak resident memory of the whole process.</param>
/// <param name="Threads">Those that did work, where the solver says.</param>
/// <param name="Gap">How far above the optimum the cost may be, relatively.</param>
internal sealed record Measurement(double Cost, double Seconds, double WallSeconds, double Megabytes, int? Threads, double Gap);

/// <summary>Starts each solver in a fresh process, under GNU time, and reads what it prints.</summary>
internal static class Contenders
{
    public static string[] Names { get; } =
        ["cemnf", "cemnf-1", "barrier", "lemon-simplex", "lemon-scaling", "ortools", "highs", "highs-ipm", "glop", "lp_solve"];

    /// <summary>Returns null if the solver ran out of time.</summary>
    public static Measurement? Measure(string solver, Instance instance, int repeats, TimeSpan timeout)
    {
        (string[] command, double scale) = Command(solver, instance, repeats);
        var clock = Stopwatch.StartNew();
        if (Workshop.Run(["/usr/bin/time", "--format", "peak %M", .. command], timeout) is not { } printed)
        {
            return null;
        }

        double wall = clock.Elapsed.TotalSeconds;
        double[] Numbers(string before) =>
            [.. Regex.Matches(printed, $"{before} *(-?[0-9.]+(?:[eE][-+]?[0-9]+)?)").Select(
                match => double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture))];

        double[] seconds = Numbers("(?:\"solveSeconds\":|result \\S+|CPU Time for solving:)");
        double cost = Numbers("(?:\"totalCost\":|result|Value of objective function:)")[0] / scale;
        int? threads = Numbers("\"threads\":") is [double count] ? (int)count : null;
        double gap = Numbers("\"gap\":").FirstOrDefault();
        return new Measurement(cost, Race.Median(seconds[(seconds.Length / 2)..]), wall, Numbers("peak")[^1] / 1024, threads, gap);
    }

    private static (string[] Command, double Scale) Command(string solver, Instance instance, int repeats)
    {
        string[] Child(string path) => [Environment.ProcessPath!, "child", solver, path, $"{repeats}"];

        return solver switch
        {
            "cemnf" or "cemnf-1" when repeats == 1 =>
                ([Workshop.Cemnf.Value, "solve", instance.File, "--json", "--threads", solver == "cemnf" ? "2" : "1"], 1),
            "barrier" => ([Workshop.Cemnf.Value, "solve", instance.File, "--json", "--threads", "2", "--method", "barrier"], 1),
            "lemon-simplex" or "lemon-scaling" =>
                ([Workshop.Lemon.Value, solver["lemon-".Length..], instance.Dimacs.Value.Path, $"{repeats}"], instance.Dimacs.Value.Scale),
            "ortools" => (Child(instance.Dimacs.Value.Path), instance.Dimacs.Value.Scale),
            "lp_solve" => (["lp_solve", "-S3", "-time", "-fmps", instance.Mps.Value], 1),
            _ => (Child(instance.File), 1),
        };
    }
}

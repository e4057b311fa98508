using System.Diagnostics;
using Cemnf.Reference;

namespace Cemnf.Benchmarks;

/// <summary>The folder that holds the benchmark's inputs and programs, and the way that programs are run.</summary>
internal static class Workshop
{
    private static readonly string Folder = Directory.CreateDirectory(Path.Combine(Checkout.Root, "artifacts", "benchmark")).FullName;

    /// <summary>The tool as users get it: packed and installed.</summary>
    public static Lazy<string> Cemnf { get; } = new(() =>
    {
        foreach (string stale in new[] { PathOf("feed"), PathOf("tool") }.Where(Directory.Exists))
        {
            Directory.Delete(stale, recursive: true);
        }

        Run(["dotnet", "pack", Path.Combine(Checkout.Root, "services", "Cemnf.Cli"), "--output", PathOf("feed"), "--artifacts-path",
            PathOf("build")]);
        Run(["dotnet", "tool", "install", "Cemnf.Cli", "--source", PathOf("feed"), "--tool-path", PathOf("tool")]);
        return Path.Combine(PathOf("tool"), "cemnf");
    });

    public static Lazy<string> Lemon { get; } = new(() =>
    {
        string source = Path.Combine(Checkout.Root, "tests", "Cemnf.Benchmarks", "lemon_driver.cpp");
        Run(["g++", "-O3", "-march=native", "-DNDEBUG", "-w", source, "-o", PathOf("lemon_driver"), "-llemon"]);
        return PathOf("lemon_driver");
    });

    public static string PathOf(string name) => Path.Combine(Folder, name);

    /// <summary>Runs <c>cemnf solve</c>, and keeps only the plan's cost, gap and statistics.</summary>
    public static Plan Solve(Instance instance, params string[] options)
    {
        Run([Cemnf.Value, "solve", instance.File, "--out", PathOf("plan.binpb"), .. options]);
        Plan plan = Plan.Parser.ParseFrom(File.ReadAllBytes(PathOf("plan.binpb")));
        return new Plan { TotalCost = plan.TotalCost, Gap = plan.Gap, Stats = plan.Stats };
    }

    public static bool Agree(Plan one, Plan other) =>
        Math.Abs((other.TotalCost / one.TotalCost) - 1) <= 1e-8 + Math.Max(one.Gap, other.Gap);

    /// <summary>Runs a program to its end, and returns all that it printed; null if it ran out of time.</summary>
    public static string? Run(string[] command, TimeSpan? timeout = null)
    {
        var start = new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true, RedirectStandardError = true };
        using Process process = Process.Start(start)!;
        (Task<string> output, Task<string> error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!process.WaitForExit(timeout ?? Timeout.InfiniteTimeSpan))
        {
            process.Kill(entireProcessTree: true);
            process.WaitForExit();
            return null;
        }

        return process.ExitCode == 0
            ? $"{output.Result}\n{error.Result}"
            : throw new InvalidOperationException(
                $"`{string.Join(' ', command)}` failed.\n{error.Result}{output.Result[^Math.Min(output.Result.Length, 2000)..]}");
    }
}

using Cemnf.Checking;
using Cemnf.Flow;
using Cemnf.Formats;
using Cemnf.Planning;
using Cemnf.Planning.Transform;
using Cemnf.Planning.Validation;

namespace Cemnf.Tests;

/// <summary>Short ways to state an input and put it through the product.</summary>
internal static class Given
{
    /// <summary>The command in its own output folder. The copy beside the tests lacks its native libraries.</summary>
    public static string Program { get; } = Path.Combine(
        AppContext.BaseDirectory.Replace(Path.Combine("tests", "Cemnf.Tests"), Path.Combine("services", "Cemnf.Cli")), "Cemnf.Cli");

    public static string? OnPath(string program) => Environment.GetEnvironmentVariable("PATH")?.Split(Path.PathSeparator)
        .Select(folder => Path.Combine(folder, program)).FirstOrDefault(File.Exists);

    /// <summary>A scenario from JSON with single quotes, by protobuf's own parser.</summary>
    public static Scenario Scenario(string json) => V1.Scenario.Parser.ParseJson(json.Replace('\'', '"'));

    public static Scenario Example(string name) => (Scenario)InputFile.Read(Checkout.Example(name), new ReadOptions()).Content;

    /// <summary>The path of a reference case. The test is skipped where they are absent.</summary>
    public static string Case(string name)
    {
        Assert.SkipUnless(Checkout.HasCases, "The reference cases are absent; set CEMNF_CASES to their folder.");
        return Path.Combine(Checkout.Cases, name);
    }

    /// <summary>Runs Python with Debian's xarray, and returns what it prints. The arguments are in the list <c>a</c>.</summary>
    public static string Python(string code, params string[] arguments)
    {
        Assert.SkipUnless(
            Directory.Exists("/usr/lib/python3/dist-packages/xarray"), "Debian's python3-xarray and python3-netcdf4 are not installed.");
        using var python =
            new Daemon(["/usr/bin/python3", "-W", "ignore", "-c", $"import sys, netCDF4, xarray; a = sys.argv[1:]\n{code}", .. arguments]);
        Assert.True(python.ExitAsync().GetAwaiter().GetResult() == 0, python.Printed);
        return python.Printed;
    }

    public static FlowNetwork Network(long[] supply, params IEnumerable<Arc> arcs) => new()
    {
        Nodes = { supply.Select(amount => new FlowNode { Supply = amount }) },
        Arcs =
        {
            arcs.Select(arc => arc.IsUnlimited
                ? new FlowArc { From = arc.From, To = arc.To, Lower = arc.Lower, Cost = arc.Cost }
                : new FlowArc { From = arc.From, To = arc.To, Lower = arc.Lower, Upper = arc.Upper, Cost = arc.Cost }),
        },
    };

    public static Plan Solve(this Scenario scenario, Form form = Form.Compact, int threads = 1, int? blockSize = null) =>
        Planner.Solve(
            scenario, new SolveSettings { Form = form, Threads = threads, BlockSize = blockSize }, TestContext.Current.CancellationToken);

    public static FlowSolution Solve(this FlowNetwork network, int threads = 1, int? blockSize = null) =>
        NetworkSolver.Solve(network, new SolveSettings { Threads = threads, BlockSize = blockSize }, TestContext.Current.CancellationToken);

    public static ValidScenario Validate(this Scenario scenario)
    {
        using var workers = new Workers(1);
        return ScenarioValidator.Validate(scenario, Limits.Default, workers);
    }

    public static FlowNetwork Transform(this Scenario scenario, Form form)
    {
        using var workers = new Workers(1);
        return NetworkMessage.Of(Planner.Transform(scenario.Validate(), form, workers));
    }

    public static Verdict Check(this Scenario scenario, Plan plan)
    {
        using var workers = new Workers(1);
        return StoredPlan.Verify(scenario.Validate(), plan, workers);
    }

    public static Verdict Check(this FlowNetwork network, FlowSolution solution) =>
        ValidNetwork.Of(network, Limits.Default).Check(solution);

    public static void AssertClose(double expected, double actual, double tolerance = 1e-8, string context = "") =>
        Assert.True(
            Math.Abs(expected - actual) <= (tolerance * Math.Abs(expected)) + 1e-9, $"Expected {expected:R}, got {actual:R}. {context}");
}

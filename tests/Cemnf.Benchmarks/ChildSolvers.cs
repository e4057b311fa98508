using System.Diagnostics;
using Cemnf.Planning;
using Cemnf.Reference;
using Google.OrTools.Graph;
using Google.Protobuf;

namespace Cemnf.Benchmarks;

/// <summary>
/// The solvers that are .NET libraries. Each runs in a child process of the benchmark, and prints as the LEMON driver does.
/// </summary>
internal static class ChildSolvers
{
    public static int Run(string solver, string path, int repeats)
    {
        IMessage input = Instance.Read(path);
        for (int run = 0; run < repeats; run++)
        {
            (double cost, double seconds) = solver switch
            {
                "ortools" => OrTools((FlowNetwork)input),
                "highs" => Lp((Scenario)input, "HIGHS_LP", "solver=simplex"),
                "highs-ipm" => Lp((Scenario)input, "HIGHS_LP", "solver=ipm"),
                "glop" => Lp((Scenario)input, "GLOP", "use_dual_simplex:true"),
                _ => Ours(input, threads: solver == "cemnf-1" ? 1 : 2),
            };
            Console.WriteLine($"result {cost:R} {seconds:R}");
        }

        return 0;
    }

    private static (double, double) Ours(IMessage input, int threads)
    {
        var settings = new SolveSettings { Threads = threads };
        if (input is Scenario scenario)
        {
            Plan plan = Planner.Solve(scenario, settings);
            return (plan.TotalCost, plan.Stats.SolveSeconds);
        }

        FlowSolution solution = NetworkSolver.Solve((FlowNetwork)input, settings);
        return (solution.TotalCost, solution.Stats.SolveSeconds);
    }

    /// <summary>OR-Tools has no lower bounds and no unlimited arcs, so those are shifted and capped before the clock starts.</summary>
    private static (double, double) OrTools(FlowNetwork network)
    {
        using var solver = new MinCostFlow();
        long[] supply = [.. network.Nodes.Select(node => node.Supply)];
        long ample = supply.Sum(Math.Abs) + network.Arcs.Sum(arc => Math.Abs(arc.Lower));
        foreach (FlowArc arc in network.Arcs)
        {
            solver.AddArcWithCapacityAndUnitCost(arc.From, arc.To, arc.HasUpper ? arc.Upper - arc.Lower : ample, arc.Cost);
            supply[arc.From] -= arc.Lower;
            supply[arc.To] += arc.Lower;
        }

        for (int node = 0; node < supply.Length; node++)
        {
            solver.SetNodeSupply(node, supply[node]);
        }

        var clock = Stopwatch.StartNew();
        MinCostFlowBase.Status status = solver.Solve();
        double seconds = clock.Elapsed.TotalSeconds;
        return status == MinCostFlowBase.Status.OPTIMAL
            ? (network.Arcs.Select((arc, index) => (double)arc.Cost * (arc.Lower + solver.Flow(index))).Sum(), seconds)
            : throw new InvalidOperationException($"OR-Tools ended with {status}.");
    }

    private static (double, double) Lp(Scenario scenario, string backend, string settings)
    {
        using var lp = new PlainLp(scenario, backend);
        lp.Solver.SetSolverSpecificParametersAsString(settings);
        var clock = Stopwatch.StartNew();
        return (lp.Solve() ?? double.NaN, clock.Elapsed.TotalSeconds);
    }
}

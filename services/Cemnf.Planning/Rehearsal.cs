using Cemnf.V1;

namespace Cemnf.Planning;

/// <summary>
/// Solves a toy problem while the real input is still being read. In a fresh process, loading types and binding methods takes
/// longer than solving a network of thousands of nodes, and a second core would be idle meanwhile.
/// </summary>
internal static class Rehearsal
{
    /// <summary>The toy is a square grid with this many nodes a side.</summary>
    private const int Side = 7;

    private static SolveSettings InBlocks => new() { Threads = 2, BlockSize = Side * 2, ReportsCommodities = true };

    public static Thread Start(Action toy)
    {
        void Rehearse()
        {
            try
            {
                toy();
            }
            catch (Exception)
            {
                // It only saves time. Whatever made it fail is for the real solve to meet and report.
            }
        }

        var thread = new Thread(Rehearse) { IsBackground = true, Name = "cemnf rehearsal" };
        thread.Start();
        return thread;
    }

    /// <summary>Runs the staging, the barrier and the checker, with one element of each kind.</summary>
    public static (Scenario Scenario, Plan Plan) RunBarrier()
    {
        static Expansion At(double cost) => new() { Cost = cost };
        static Line Between(string id, string from, string to) =>
            new() { Id = id, From = from, To = to, Capacity = 2, Bidirectional = true, Reactance = 1, Expansion = At(1) };
        var scenario = new Scenario
        {
            Periods = { new Period { Id = "day" }, new Period { Id = "night" } },
            Profiles = { new Profile { Id = "sun", Values = { 1, 0.1 } } },
            Nodes = { new Node { Id = "a" }, new Node { Id = "b", Demand = 5, DemandProfile = "sun" }, new Node { Id = "c", Demand = 3 } },
            Generators =
            {
                new Generator { Id = "sun", Node = "a", AvailabilityProfile = "sun", Expansion = At(2) },
                new Generator { Id = "gas", Node = "b", Capacity = 9, Cost = 3, Emissions = 1 },
            },
            Lines = { Between("ab", "a", "b"), Between("bc", "b", "c"), Between("ca", "c", "a") },
            Converters =
                { new Converter { Id = "link", From = "a", Outlets = { new Outlet { Node = "c", Ratio = 0.9 } }, Expansion = At(1) } },
            Stores = { new Store { Id = "battery", Node = "c", Hours = 2, ChargeEfficiency = 0.9, Expansion = At(1) } },
            Limits = { new Limit { Id = "cap", Measure = Measure.Emissions, Max = 1 } },
        };
        return (scenario, Planner.Solve(scenario, new SolveSettings { Threads = 1, Method = Method.Barrier, ReportsCommodities = true }));
    }

    /// <summary>Runs most of the paper's method: the transform, folding, several blocks and phases, the finish and the checker.</summary>
    public static (Scenario Scenario, Plan Plan) RunFlow()
    {
        var scenario = new Scenario();
        for (int node = 0; node < Side * Side; node++)
        {
            scenario.Nodes.Add(new Node { Id = $"{node}", Demand = node % 5 * 2.5, ShortfallCost = 9000 });
            if (node % 3 == 1)
            {
                var expansion = new Expansion { Limit = 20, Cost = 30 - (node % 7) };
                scenario.Generators.Add(
                    new Generator { Id = $"{node}", Node = $"{node}", Capacity = 9, Cost = node, Expansion = expansion });
            }
        }

        ForEachLink((from, to) => scenario.Lines.Add(new Line
        {
            Id = $"{scenario.Lines.Count}",
            From = $"{from}",
            To = $"{to}",
            Capacity = 4,
            Cost = from * to % 11 / 8.0,
            Bidirectional = true,
            Expansion = new Expansion { Cost = 2 },
        }));
        return (scenario, Planner.Solve(scenario, InBlocks));
    }

    /// <summary>The same for a flow network, which has a checker of its own.</summary>
    public static FlowSolution RunNetwork()
    {
        var network = new FlowNetwork();
        for (int node = 0; node < Side * Side; node++)
        {
            network.Nodes.Add(new FlowNode { Supply = node == 0 ? (Side * Side) - 1 : -1 });
        }

        ForEachLink((from, to) => network.Arcs.Add(new FlowArc { From = from, To = to, Upper = 99, Cost = from * to % 11 }));
        return NetworkSolver.Solve(network, InBlocks);
    }

    /// <summary>The grid has gaps, so that there are chains to fold.</summary>
    private static void ForEachLink(Action<int, int> link)
    {
        for (int node = 1; node < Side * Side; node++)
        {
            if (node % Side > 0 && node % 4 > 0)
            {
                link(node - 1, node);
            }

            link(node < Side ? node - 1 : node - Side, node);
        }
    }
}

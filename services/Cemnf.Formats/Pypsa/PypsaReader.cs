using Cemnf.Barrier;
using Cemnf.Formats.Tables;
using Cemnf.V1;

namespace Cemnf.Formats.Pypsa;

/// <summary>Turns the tables of a PyPSA network into a scenario. Nothing that would change the answer is dropped silently.</summary>
internal static class PypsaReader
{
    public const string Tool = "PyPSA";

    public static bool Recognises(TableSet tables) => tables.Has("buses") && !tables.Has("nodes");

    public static Import Read(TablePass pass, SourceMap map)
    {
        var import = new Import(pass, map);
        ReadBuses(import);
        ReadLoads(import);
        var plants = new Plants(import);
        plants.ReadGenerators();
        new Branches(import).Read();
        plants.ReadLinks();
        new Storage(import).Read();
        import.Constraints.Read();
        import.Finish();
        import.Scenario.Origin = new Origin { Tool = Tool, ObjectiveOffset = import.Investments.ObjectiveOffset };
        import.Scenario.Units = new UnitNames { Power = "MW", Energy = "MWh", Money = "currency", Emissions = "t" };
        return import;
    }

    private static void ReadBuses(Import import)
    {
        foreach (ComponentRow row in import.Rows("buses"))
        {
            // PyPSA puts a bus whose place it does not know at 0, 0.
            (double x, double y) = (row.Number("x") ?? 0, row.Number("y") ?? 0);
            import.Scenario.Nodes.Add(
                x == 0 && y == 0 ? new Node { Id = row.Name } : new Node { Id = row.Name, Longitude = x, Latitude = y });
            import.Buses[row.Name] = (row.Text("carrier") is { Length: > 0 } carrier ? carrier : "AC", row.Number("v_nom") ?? 1);
            import.Place("nodes", row);
            import.Constraints.ReadBus(row);
        }
    }

    /// <summary>The loads at a bus are added up. Where they vary, the demand is their peak and a profile scales it.</summary>
    private static void ReadLoads(Import import)
    {
        Dictionary<string, Series> demands = [];
        foreach (ComponentRow row in import.Rows("loads"))
        {
            string bus = row.Text("bus");
            Series load = import.Varying(row, "p_set", 0);
            import.Loads.Add((row.Name, load));
            demands[bus] = demands.GetValueOrDefault(bus) + (-(row.Number("sign") ?? -1) * load);
            if (!import.Buses.ContainsKey(bus))
            {
                row.Fail("bus", $"found {Wording.Quote(bus)}; expected the name of a bus.");
            }
        }

        foreach (Node node in import.Scenario.Nodes.Where(node => demands.ContainsKey(node.Id)))
        {
            Series demand = demands[node.Id];
            node.Demand = (demand.Highest >= -demand.Lowest ? demand.Highest : demand.Lowest) + 0;
            node.DemandProfile = demand.Values is null
                ? ""
                : import.AddProfile($"load {node.Id}", demand.Values.Select(value => demand.Scale * value / node.Demand));
        }
    }
}

using Cemnf.Formats.Tables;
using Cemnf.V1;

namespace Cemnf.Formats.Pypsa.Writing;

/// <summary>The islands that lines and transformers join, and what PyPSA works out for them: slack buses, impedances and angles.</summary>
internal sealed class SubNetworks
{
    private readonly Dataset dataset;
    private readonly string[] buses;
    private readonly Dictionary<string, int> busAt;
    private readonly List<(Component Component, Line Line, Reading Flow)> branches;

    /// <summary>By bus: its island, counted in the order of the islands' first buses.</summary>
    private readonly int[] islands;

    /// <summary>The branches that reach each bus from its island's first, each after the one that it goes on from.</summary>
    private readonly List<(int Bus, int Parent, int Branch)> forest = [];

    public SubNetworks(Dataset dataset, Correspondence results)
    {
        this.dataset = dataset;
        buses = dataset.Names("buses");
        busAt = buses.Index().ToDictionary(each => each.Item, each => each.Index);
        branches = results.Branches.ConvertAll(each => (each, (Line)each.Element, results.Power(each.Element)));
        islands = [.. buses.Select(_ => -1)];
        ILookup<int, int> touching = branches.Index().Where(each => each.Item.Line.HasReactance)
            .SelectMany(each => (string[])[each.Item.Line.From, each.Item.Line.To], (each, bus) => (Bus: busAt[bus], Branch: each.Index))
            .ToLookup(end => end.Bus, end => end.Branch);
        for (int root = 0, count = 0; root < buses.Length; root++)
        {
            if (islands[root] < 0)
            {
                Span(root, count++, touching);
            }
        }
    }

    /// <param name="rows">Gives the schedule's rows.</param>
    public void Write(Func<IEnumerable<double[]>> rows)
    {
        dataset.SetSeries("buses", "p", buses, () => rows().Select(Injections));
        dataset.SetSeries("buses", "v_ang", forest.Count > 0 ? buses : [], () => rows().Select(Angles));
        if (forest.Count > 0)
        {
            WriteIslands();
            WriteBranches("lines");
            WriteBranches("transformers");
        }
    }

    private void Span(int root, int island, ILookup<int, int> touching)
    {
        islands[root] = island;
        var queue = new Queue<int>([root]);
        while (queue.TryDequeue(out int bus))
        {
            foreach (int branch in touching[bus])
            {
                int other = busAt[branches[branch].Line.From] + busAt[branches[branch].Line.To] - bus;
                if (islands[other] < 0)
                {
                    islands[other] = island;
                    forest.Add((other, bus, branch));
                    queue.Enqueue(other);
                }
            }
        }
    }

    /// <summary>What each bus puts into its lines and transformers.</summary>
    private double[] Injections(double[] row, int period)
    {
        double[] given = new double[buses.Length];
        foreach ((_, Line line, Reading flow) in branches)
        {
            given[busAt[line.From]] += flow(period, row);
            given[busAt[line.To]] -= flow(period, row);
        }

        return given;
    }

    /// <summary>In radians. An island's add up to 0.</summary>
    private double[] Angles(double[] row, int period)
    {
        double[] angles = new double[buses.Length];
        foreach ((int bus, int parent, int branch) in forest)
        {
            (_, Line line, Reading flow) = branches[branch];
            double drop = (line.Reactance * flow(period, row)) + line.PhaseShift;
            angles[bus] = angles[parent] + (line.From == buses[parent] ? -drop : drop);
        }

        Dictionary<int, double> means = islands.Zip(angles).GroupBy(each => each.First, each => each.Second)
            .ToDictionary(island => island.Key, island => island.Average());
        return [.. angles.Select((angle, bus) => angle - means[islands[bus]])];
    }

    /// <summary>An island's slack is its first generator, unless the network names one.</summary>
    private void WriteIslands()
    {
        string[] generators = dataset.Names("generators");
        int[] homes = [.. dataset.Cells("generators_bus").Select(bus => busAt.GetValueOrDefault(bus.Text))];
        string[] controls = [.. dataset.Cells("generators_control").Select(cell => cell.Text)];
        int[] joined = [.. forest.Select(branch => islands[branch.Bus]).Distinct().Order()];
        ILookup<int, int> inIsland = Enumerable.Range(0, homes.Length).OrderBy(at => controls.ElementAtOrDefault(at) != "Slack")
            .ToLookup(at => islands[homes[at]]);
        Dictionary<int, int> slacks =
            joined.ToDictionary(island => inIsland[island].Select(at => homes[at]).FirstOrDefault(Array.IndexOf(islands, island)),
            island => inIsland[island].FirstOrDefault(-1));

        dataset.Variables.Keys.Where(name => name.StartsWith("sub_networks_", StringComparison.Ordinal)).ToList()
            .ForEach(name => dataset.Variables.Remove(name));
        dataset.Set("sub_networks_i", [.. joined.Select(island => $"{island}")]);
        dataset.Set("sub_networks_slack_bus", [.. slacks.Keys.Select(bus => buses[bus])]);
        dataset.Set("sub_networks_obj", [.. joined.Select(_ => double.NaN)]);
        dataset.Set("buses_sub_network", [.. islands.Select(island => $"{island}")]);
        dataset.Set("buses_generator",
            [.. buses.Select((_, bus) => generators.ElementAtOrDefault(slacks.GetValueOrDefault(bus, -1)) ?? "")]);
        if (!dataset.Variables.ContainsKey("buses_control"))
        {
            dataset.Set("buses_control", [.. buses.Select((_, bus) => slacks.ContainsKey(bus) ? "Slack" : "PQ")]);
        }

        if (controls.Length == 0 && generators.Length > 0)
        {
            HashSet<int> chosen = [.. slacks.Values];
            dataset.Set("generators_control", [.. generators.Select((_, at) => chosen.Contains(at) ? "Slack" : "PQ")]);
        }
    }

    private void WriteBranches(string table)
    {
        string[] names = dataset.Names(table);
        if (names.Length == 0)
        {
            return;
        }

        Dictionary<string, Component> byName =
            branches.Select(each => each.Component).Where(each => each.Table == table).ToDictionary(each => each.Name);
        (double R, double X, double Tap)[] impedances = [.. names.Select(name => byName.GetValueOrDefault(name)?.Impedance ?? default)];
        int[] homes = [.. dataset.Cells($"{table}_bus0").Select(bus => busAt.GetValueOrDefault(bus.Text))];
        dataset.Set($"{table}_sub_network", [.. homes.Select(bus => $"{islands[bus]}")]);
        dataset.Set($"{table}_r_pu", [.. impedances.Select(each => each.R)]);
        dataset.Set($"{table}_x_pu", [.. impedances.Select(each => each.X)]);
        dataset.Set($"{table}_r_pu_eff", [.. impedances.Select(each => each.R * each.Tap)]);
        dataset.Set($"{table}_x_pu_eff", [.. impedances.Select(each => each.X * each.Tap)]);
        if (table == "lines" && !dataset.Variables.ContainsKey("lines_v_nom"))
        {
            Cell[] voltages = [.. dataset.Cells("buses_v_nom")];
            dataset.Set("lines_v_nom",
                [.. homes.Select(bus => voltages.ElementAtOrDefault(bus) is { IsEmpty: false } cell ? cell.Number : 1)]);
        }
    }
}

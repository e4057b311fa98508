using Cemnf.Barrier;
using Cemnf.Planning.Staging;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Formats.Pypsa.Writing;

/// <summary>Translates a scenario into a PyPSA network with the same optimum, and lists what PyPSA cannot say.</summary>
internal sealed class Export
{
    private const double Endless = double.PositiveInfinity;

    private readonly Scenario scenario;
    private readonly Profiles profiles;
    private readonly OrderedDictionary<string, List<string>> unsaid = [];

    public Export(Timeline timeline)
    {
        scenario = timeline.Source;
        Results = new Correspondence(timeline);
        profiles = Results.Profiles;
        AddSnapshots(timeline);
        scenario.Nodes.Index().ToList().ForEach(each => AddNode(each.Item, each.Index));
        scenario.Generators.ToList().ForEach(AddGenerator);
        scenario.Converters.ToList().ForEach(AddConverter);
        scenario.Lines.ToList().ForEach(new ExportedLines(this).Add);
        scenario.Stores.ToList().ForEach(new ExportedStores(this).Add);
        new ExportedLimits(this).Add();
        Tables.WriteTo(Dataset, timeline.Count);
    }

    public Dataset Dataset { get; } = new();

    public Correspondence Results { get; }

    public NewTables Tables { get; } = new();

    /// <summary>The components that stand for an element's size. A generator may have two.</summary>
    public List<(ISized Element, NewRow Row)> Sized { get; } = [];

    /// <summary>A sentence for each kind of thing that was left out.</summary>
    public List<string> Unsaid => [.. unsaid.Select(each => $"PyPSA cannot say {each.Key}: {Wording.List(each.Value)}.")];

    /// <summary>What was said in a way that its owner may not expect.</summary>
    public List<string> Remarks { get; } = [];

    public void Note(bool present, string what, string id)
    {
        if (present)
        {
            unsaid.TryAdd(what, []);
            unsaid[what].Add(id);
        }
    }

    /// <summary>With what exists as both its present and its least size, so that PyPSA's objective is our total.</summary>
    public NewRow AddSized(string table, ISized element, string nominal, double? existing = null, string suffix = "")
    {
        double capacity = existing ?? element.Capacity;
        NewRow row = Tables.Add(table, element.Id + suffix).Set(nominal, capacity).Set("carrier", element.Commodity);
        Sized.Add((element, row));
        if (element.Expansion is { } expansion && double.IsFinite(capacity))
        {
            Results.ObjectiveConstant += expansion.Cost * capacity;
            row.Set($"{nominal}_extendable", true).Set($"{nominal}_min", capacity)
                .Set($"{nominal}_max", capacity + expansion.Most, Endless).Set("capital_cost", expansion.Cost);
        }

        return row;
    }

    /// <summary>A component that only helps to say an element, and is never extended.</summary>
    public NewRow AddFixed(string table, string name, double size, string commodity)
    {
        NewRow row = Tables.Add(table, name).Set("p_nom", size).Set("carrier", commodity);
        Results.AddColumn(table, "p_nom_opt", row.Name, _ => size);
        return row;
    }

    /// <summary>A link that is no element of its own.</summary>
    public NewRow AddLink(
        string name, ISized owner, (string From, string To) ends, double size, double efficiency, double cost, Reading drawn)
    {
        NewRow row = AddFixed("links", name, size, owner.Commodity)
            .Set("bus0", ends.From).Set("bus1", ends.To).Set("efficiency", efficiency, 1).Set("marginal_cost", cost);
        Results.AddLink(row.Name, drawn, (1, efficiency));
        return row;
    }

    /// <summary>A bus inside an element. It stands at one of the scenario's nodes, and is given that node's price.</summary>
    public string AddBus(string name, int node)
    {
        NewRow row = Tables.Add("buses", name).Set("x", scenario.Nodes[node].Longitude).Set("y", scenario.Nodes[node].Latitude);
        Results.AddBus(row.Name, node);
        return row.Name;
    }

    /// <summary>Has the results of a component that is all of an element.</summary>
    public void Whole(NewRow row, ISized element, int outlets = 1, double reactance = 0) =>
        Results.Add(new Component(row.Table, row.Name, element.Home, element, new Sizing(0, 0))
        {
            Ports = [.. Enumerable.Range(1, outlets)],
            Impedance = (0, reactance, 1),
        });

    private void AddSnapshots(Timeline timeline)
    {
        Dataset.Attributes["network_name"] = scenario.DisplayName;
        Dataset.Attributes["network_pypsa_version"] = "1.3.0";
        Dataset.Attributes["network__multi_invest"] = 0L;
        Dataset.Attributes["meta"] = "{}";
        Dataset.SetSnapshots([.. scenario.Periods.Select(period => period.Id).DefaultIfEmpty("now")]);
        Dataset.Set("snapshots_objective", timeline.Weights);
        Dataset.Set("snapshots_stores", timeline.Hours);
        Dataset.Set("snapshots_generators", timeline.LimitWeights);
    }

    /// <summary>Demand that may go unserved is met by a generator at that cost.</summary>
    private void AddNode(Node node, int at)
    {
        AddBus(node.Id, at);
        Series demand = node.Demand * profiles[node.DemandProfile];
        if (!demand.IsZero)
        {
            Tables.Add("loads", node.Id).Set("bus", node.Id).Set("p_set", demand);
            Results.Add("loads", "p", node.Id, (period, _) => demand[period]);
        }

        if (node.HasShortfallCost && demand.Highest is > 0 and double peak)
        {
            NewRow row = AddFixed("generators", $"{node.Id} shortfall", peak, "shortfall").Set("bus", node.Id)
                .Set("p_max_pu", demand.Map(amount => Math.Max(amount, 0) / peak), 1).Set("marginal_cost", node.ShortfallCost);
            Results.Add("generators", "p", row.Name, Results.Shortfall(at));
        }
    }

    private Series Available(IPlant plant) => plant.OwnAvailability * profiles.Availability(plant.AvailabilityProfile);

    private NewRow Run(NewRow row, IPlant plant, bool withRamps = true) => row
        .Set("p_max_pu", Available(plant), 1)
        .Set("p_min_pu", plant.MinLoad * profiles[plant.MinLoadProfile])
        .Set("marginal_cost", plant.Cost * profiles[plant.CostProfile])
        .Set("ramp_limit_up", withRamps && plant.HasRampUp ? plant.RampUp : double.NaN, double.NaN)
        .Set("ramp_limit_down", withRamps && plant.HasRampDown ? plant.RampDown : double.NaN, double.NaN);

    /// <summary>PyPSA's least output is a share of the size. So where the size is not fixed, what has one is a generator apart.</summary>
    private void AddGenerator(Generator generator)
    {
        Series least = generator.MinOutput * profiles.Availability(generator.AvailabilityProfile);
        bool isLimited = double.IsFinite(generator.Capacity);
        if (least.IsZero || (isLimited && generator is { Expansion: null, Capacity: > 0 }))
        {
            NewRow only = Run(AddSized("generators", generator, "p_nom"), generator).Set("bus", generator.Node);
            Whole(least.IsZero ? only : only.Set("p_min_pu", least * (1 / generator.Capacity)), generator);
            return;
        }

        Note(generator.HasRampUp || generator.HasRampDown, "a ramp beside a least output, on what has no fixed size", generator.Id);
        double size = isLimited && generator.Capacity > 0 ? generator.Capacity : Math.Abs(generator.MinOutput);
        Series most = isLimited ? Available(generator) * generator.Capacity : least.Positive();
        NewRow first = Run(AddFixed("generators", generator.Id, size, generator.Commodity), generator, withRamps: false)
            .Set("bus", generator.Node).Set("p_min_pu", least * (1 / size)).Set("p_max_pu", most * (1 / size), 1);
        Sized.Add((generator, first));
        NewRow rest = Run(AddSized("generators", generator, "p_nom", isLimited ? 0 : Endless, " added"), generator, withRamps: false)
            .Set("bus", generator.Node);

        Reading output = Results.Power(generator);
        Results.Add("generators", "p", first.Name, (period, row) => Math.Min(output(period, row), most[period]));
        Results.Add("generators", "p", rest.Name, (period, row) => Math.Max(output(period, row) - most[period], 0));
        Results.AddColumn("generators", "p_nom_opt", rest.Name, schedule => isLimited ? Results.Built(generator, schedule) : Endless);
    }

    /// <summary>A link must have a bus1, so one that delivers nothing delivers that to its own bus.</summary>
    private void AddConverter(Converter converter)
    {
        NewRow row = Run(AddSized("links", converter, "p_nom"), converter).Set("bus0", converter.From).Set("length", converter.Length);
        foreach ((int at, Outlet outlet) in converter.Outlets.DefaultIfEmpty(new Outlet { Node = converter.From, Ratio = 0 }).Index())
        {
            row.Set($"bus{at + 1}", outlet.Node).Set(at == 0 ? "efficiency" : $"efficiency{at + 1}", Results.Ratio(outlet), 1);
        }

        Whole(row, converter, converter.Outlets.Count);
    }
}

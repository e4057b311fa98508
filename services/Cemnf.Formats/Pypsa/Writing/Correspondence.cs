using Cemnf.Barrier;
using Cemnf.Checking.Schedules;
using Cemnf.Planning.Staging;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Formats.Pypsa.Writing;

/// <summary>One of PyPSA's results in a period, from that period's row of a schedule.</summary>
internal delegate double Reading(int period, double[] row);

/// <summary>Says where each of a PyPSA network's results is to be found in a scenario's schedule, under PyPSA's names and signs.</summary>
internal sealed class Correspondence
{
    private readonly Dictionary<ISized, int> positions = new(ReferenceEqualityComparer.Instance);
    private readonly Scenario scenario;
    private readonly RowLayout layout;

    public Correspondence(Timeline timeline)
    {
        Timeline = timeline;
        Profiles = new Profiles(timeline);
        scenario = timeline.Source;
        layout = new RowLayout(scenario);
        for (int element = 0; element < scenario.SizedCount; element++)
        {
            positions[scenario.Sized(element)] = element;
        }
    }

    public Timeline Timeline { get; }

    public Profiles Profiles { get; }

    /// <summary>By table and attribute, and then by name.</summary>
    public OrderedDictionary<(string Table, string Attribute), Dictionary<string, Reading>> Series { get; } = [];

    /// <summary>Likewise.</summary>
    public OrderedDictionary<(string Table, string Attribute), Dictionary<string, Func<Schedule, double>>> Columns { get; } = [];

    /// <summary>PyPSA's lines and transformers.</summary>
    public List<Component> Branches { get; } = [];

    /// <summary>PyPSA's objective, less our total cost.</summary>
    public double ObjectiveOffset { get; init; }

    /// <inheritdoc cref="Investments.ObjectiveConstant"/>
    public double ObjectiveConstant { get; set; }

    public static Correspondence Of(Import import, Timeline timeline)
    {
        var results = new Correspondence(timeline)
        {
            ObjectiveOffset = import.Investments.ObjectiveOffset,
            ObjectiveConstant = import.Investments.ObjectiveConstant,
        };
        import.Scenario.Nodes.Index().ToList().ForEach(node => results.AddBus(node.Item.Id, node.Index));
        import.Loads.ForEach(load => results.Add("loads", "p", load.Name, (period, _) => load.Power[period]));
        import.Components.ForEach(results.Add);

        // PyPSA's mu is what raising the constant would cost, so that of a cap is negative.
        import.Scenario.Limits.Index().ToList().ForEach(
            limit => results.AddColumn("global_constraints", "mu", limit.Item.Id, schedule => schedule.LimitPrices[limit.Index]));
        return results;
    }

    public void Add(string table, string attribute, string name, Reading reading)
    {
        Series.TryAdd((table, attribute), []);
        Series[(table, attribute)][name] = reading;
    }

    public void AddColumn(string table, string attribute, string name, Func<Schedule, double> value)
    {
        Columns.TryAdd((table, attribute), []);
        Columns[(table, attribute)][name] = value;
    }

    public void AddBus(string name, int node) => Add("buses", "marginal_price", name, At(layout.Prices, node));

    /// <summary>PyPSA counts a link's flows as leaving their buses.</summary>
    public void AddLink(string name, Reading drawn, params IEnumerable<(int Port, Series Ratio)> outlets)
    {
        Add("links", "p", name, drawn);
        Add("links", "p0", name, drawn);
        foreach ((int port, Series ratio) in outlets)
        {
            Add("links", $"p{port}", name, (period, row) => -ratio[period] * drawn(period, row));
        }
    }

    public void Add(Component component)
    {
        (string table, string name, ISized element) = (component.Table, component.Name, component.Element);
        string nominal = table switch { "lines" or "transformers" => "s", "stores" => "e", _ => "p" };
        AddColumn(table, $"{nominal}_nom_opt", name, schedule => (element.Capacity + Built(element, schedule)) / Math.Abs(component.Unit));
        Reading power = Power(element);
        switch (element)
        {
            case Generator:
                Add(table, "p", name, (period, row) => power(period, row) / component.Unit);
                break;
            case Converter converter:
                AddLink(name, power, component.Ports.Zip(converter.Outlets, (port, outlet) => (port, Ratio(outlet))));
                break;
            case Line when table == "links":
                Reading back = component.Reverse is { } reverse ? Power(reverse) : (_, _) => 0;
                AddLink(name, (period, row) => power(period, row) - back(period, row), (1, 1));
                break;
            case Line line:
                AddBranch(component, line, power);
                break;
            case Store store:
                AddStore(table, name, store, power);
                break;
        }
    }

    public Series Ratio(Outlet outlet) => (outlet.HasRatio ? outlet.Ratio : 1) * Profiles[outlet.RatioProfile];

    public double Built(ISized element, Schedule schedule) => schedule.Built[positions[element]];

    /// <summary>An element's position among those of its kind.</summary>
    public int Row(ISized element) => positions[element] - element switch
    {
        Generator => 0,
        Line => scenario.Generators.Count,
        Converter => scenario.FirstConverter,
        _ => scenario.FirstStore,
    };

    /// <summary>An element's entry in one part of a schedule's rows.</summary>
    public Reading At(Func<RowLayout, Segment> part, ISized element) => At(part(layout), Row(element));

    public Reading Shortfall(int node) => At(layout.Shortfalls, node);

    /// <summary>An output, a flow or an input; or what a store gives, less what it takes.</summary>
    public Reading Power(ISized element)
    {
        int at = Row(element);
        return element switch
        {
            Generator => At(layout.Outputs, at),
            Line => At(layout.Flows, at),
            Converter => At(layout.Inputs, at),
            _ => (_, row) => row[layout.Discharges.Start + at] - row[layout.Charges.Start + at],
        };
    }

    private static Reading At(Segment segment, int at) => (_, row) => row[segment.Start + at];

    private void AddBranch(Component component, Line line, Reading flow)
    {
        Branches.Add(component);
        Add(component.Table, "p0", component.Name, flow);
        Add(component.Table, "p1", component.Name, (period, row) => -flow(period, row));
        if (component.Table == "transformers")
        {
            Add(component.Table, "phase_shift_opt", component.Name, (_, _) => Math.Round(double.RadiansToDegrees(line.PhaseShift), 12));
        }
    }

    private void AddStore(string table, string name, Store store, Reading given)
    {
        Add(table, "p", name, given);
        Add(table, table == "stores" ? "e" : "state_of_charge", name, At(row => row.Levels, store));
        if (table != "stores")
        {
            Add(table, "p_dispatch", name, At(row => row.Discharges, store));
            Add(table, "p_store", name, At(row => row.Charges, store));
            Add(table, "spill", name, At(row => row.Spills, store));
        }
    }
}

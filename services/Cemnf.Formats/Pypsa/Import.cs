using System.Runtime.CompilerServices;
using Cemnf.Barrier;
using Cemnf.Formats.Tables;
using Cemnf.V1;

namespace Cemnf.Formats.Pypsa;

/// <summary>One of PyPSA's components, and the element that it became.</summary>
/// <param name="Table">Such as generators.</param>
/// <param name="Name">PyPSA's, which the element's id may not be.</param>
/// <param name="Bus">Its bus, or its bus0.</param>
/// <param name="Element">What it became.</param>
/// <param name="Sizing">Its nominal size, as PyPSA counts that.</param>
internal sealed record Component(string Table, string Name, string Bus, ISized Element, Sizing Sizing)
{
    /// <summary>Our amounts are PyPSA's times this: a generator's sign.</summary>
    public double Unit { get; init; } = 1;

    public Series Efficiency { get; init; } = 1;

    /// <summary>For a link: the number of each outlet's bus.</summary>
    public int[] Ports { get; init; } = [1];

    /// <summary>For a link that became two lines: the second.</summary>
    public Line? Reverse { get; init; }

    /// <summary>For a line or a transformer: its resistance and reactance for each unit, without its tap ratio.</summary>
    public (double R, double X, double Tap) Impedance { get; init; }
}

/// <summary>What the readers of PyPSA's tables share while they build one scenario.</summary>
internal sealed class Import
{
    private readonly SourceMap map;
    private readonly Dictionary<string, RowPlaces> places = [];
    private readonly Dictionary<(string Table, string Attribute), SeriesFile> files = [];
    private readonly HashSet<(string Table, string Name)> names = [];
    private readonly HashSet<string> profiles = [];

    /// <summary>The file and column of each series, and of each profile that is one.</summary>
    private readonly ConditionalWeakTable<object, Tuple<SeriesFile, string>> sources = [];
    private long elements;

    public Import(TablePass pass, SourceMap map)
    {
        Pass = pass;
        this.map = map;
        SetPoints = new SetPoints(this);
        Unsupported = new Unsupported(pass);
        Snapshots = new Snapshots(pass, Places("periods"));
        Investments = new Investments(Snapshots.Years, Unsupported);
        Constraints = new Constraints(this);
        map.Tables["profiles"] = mistake =>
            sources.TryGetValue(Scenario.Profiles[mistake.Row!.Value], out Tuple<SeriesFile, string>? source)
            ? mistake with { Place = source.Item1.PlaceOf(source.Item2, mistake.Period), InTable = true }
            : mistake with { Place = map.File };
        Scenario.Periods.AddRange(Snapshots.Periods);
        foreach (ComponentRow row in ComponentRow.Of(pass, "network"))
        {
            Scenario.DisplayName = row.Name;
            SetPoints.BindStatically = row.Text("pypsa_version") is [not '0', ..];
        }
    }

    public TablePass Pass { get; }

    public Scenario Scenario { get; } = new();

    public Unsupported Unsupported { get; }

    public Snapshots Snapshots { get; }

    public Investments Investments { get; }

    public SetPoints SetPoints { get; }

    public Constraints Constraints { get; }

    public Dictionary<string, (string Carrier, double Voltage)> Buses { get; } = [];

    public List<Component> Components { get; } = [];

    public List<(string Name, Series Power)> Loads { get; } = [];

    /// <summary>The active rows of a table.</summary>
    public IEnumerable<ComponentRow> Rows(string table) => ComponentRow.Of(Pass, table).Where((row, position) =>
    {
        Pass.Options.Limits.EnforceRow(table is "buses" or "loads" or "carriers" ? "nodes" : table, position, ref elements);
        names.Add((table, row.Name));
        return row.Flag("active", byDefault: true);
    });

    /// <summary>Notes that the next element of one of our tables comes from a row.</summary>
    public void Place(string table, ComponentRow row) => Places(table).Add(row.Reader);

    /// <summary>A line, link or store with no carrier takes its bus's.</summary>
    public string Carrier(ComponentRow row, string bus) =>
        row.Text("carrier") is { Length: > 0 } own ? own : Buses.GetValueOrDefault(bus).Carrier ?? "";

    public SeriesFile File(string table, string attribute) => files.TryGetValue((table, attribute), out SeriesFile? known)
        ? known
        : files[(table, attribute)] = new SeriesFile(Pass, Snapshots, table, attribute);

    /// <summary>An attribute in each period. A series replaces the static value.</summary>
    public Series Varying(ComponentRow row, string attribute, double byDefault)
    {
        SeriesFile file = File(row.Table, attribute);
        if (file.Of(row.Name, byDefault) is not { } values)
        {
            return row.Static(attribute) ?? byDefault;
        }

        sources.Add(values, Tuple.Create(file, row.Name));
        return Series.Of(values);
    }

    /// <summary>An attribute that our model cannot vary. If it does, that is unsupported, and the static value stands in.</summary>
    public double Constant(ComponentRow row, string attribute, double byDefault)
    {
        Series value = Varying(row, attribute, byDefault);
        Unsupported.Note(value.Values is not null, row, $"a series of {attribute}");
        return value.Values is null ? value.Scale : row.Static(attribute) ?? byDefault;
    }

    /// <summary>A series as one of our numbers, and the id of the profile that multiplies it.</summary>
    public (double Number, string Profile) Split(Series series, string attribute, ComponentRow row)
    {
        if (series.Values is null)
        {
            return (series.Scale + 0, "");
        }

        string id = $"{attribute} {row.Name}";
        return (series.Scale, AddProfile(profiles.Contains(id) ? $"{row.Table} {id}" : id, series.Values));
    }

    /// <summary>The same for a share that is 1 by default, and is then left out.</summary>
    public string Split(Series share, string attribute, ComponentRow row, Action<double> set)
    {
        (double number, string profile) = Split(share, attribute, row);
        if (number != 1)
        {
            set(number);
        }

        return profile;
    }

    public string AddProfile(string id, IEnumerable<double> values)
    {
        profiles.Add(id);
        Scenario.Profiles.Add(new Profile { Id = id, Values = { values } });
        if (sources.TryGetValue(values, out Tuple<SeriesFile, string>? source))
        {
            sources.Add(Scenario.Profiles[^1], source);
        }

        return id;
    }

    /// <summary>Reports all that was left out.</summary>
    public void Finish()
    {
        SetPoints.Finish();
        foreach (string table in (string[])["loads", "generators"])
        {
            File(table, table == "loads" ? "p_set" : "p_max_pu");
        }

        files.Values.ToList().ForEach(file => file.Finish((table, name) => names.Contains((table, name))));
        Unsupported.Finish();
    }

    /// <summary>The column that one of our fields comes from, where there is only one that it can.</summary>
    private static string? ColumnOf(string? field) => field switch
    {
        "node" => "bus",
        "from" => "bus0",
        "to" or "outlets[0].node" => "bus1",
        "cost" => "marginal_cost",
        "expansion.cost" => "capital_cost",
        "leakage" => "standing_loss",
        "chargeEfficiency" => "efficiency_store",
        "dischargeEfficiency" => "efficiency_dispatch",
        _ => null,
    };

    private RowPlaces Places(string table)
    {
        if (places.TryAdd(table, new RowPlaces(ColumnOf)))
        {
            map.Tables[table] = places[table].Place;
        }

        return places[table];
    }
}

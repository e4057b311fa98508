using Cemnf.Formats.Tables;
using Cemnf.V1;

namespace Cemnf.Formats.Pypsa;

/// <summary>Turns the CSV folder of a PyPSA network into a scenario. Nothing that would change the answer is dropped silently.</summary>
internal sealed class PypsaReader
{
    private readonly TablePass pass;
    private readonly SourceMap map;
    private readonly Scenario scenario = new();
    private readonly Unsupported unsupported;
    private readonly Snapshots snapshots;
    private readonly Investments investments;
    private readonly HashSet<(string Table, string Name)> active = [];
    private readonly HashSet<string> lineIds = [];
    private readonly RowPlaces lines;

    /// <summary>From version 1.0, p_set fixes a dispatch. Before that only the power flow read it.</summary>
    private bool setPointsBind;
    private long elements;

    private PypsaReader(TablePass pass, SourceMap map)
    {
        (this.pass, this.map, unsupported) = (pass, map, new Unsupported(pass));
        (snapshots, lines) = (new Snapshots(pass, Places("periods")), Places("lines"));
        investments = new Investments(snapshots.Years, unsupported);
    }

    public static bool Recognises(TableSet tables) => tables.Has("buses") && !tables.Has("nodes");

    public static Scenario Read(TablePass pass, SourceMap map) => new PypsaReader(pass, map).Read();

    /// <summary>The column that one of our fields comes from, where there is only one that it can.</summary>
    private static string? ColumnOf(string? field) =>
        field switch { "node" => "bus", "from" => "bus0", "to" => "bus1", "cost" => "marginal_cost", _ => null };

    private Scenario Read()
    {
        foreach (ComponentRow row in ComponentRow.Of(pass, "network"))
        {
            (scenario.DisplayName, setPointsBind) = (row.Name, row.Text("pypsa_version") is [not '0', ..]);
        }

        scenario.Periods.AddRange(snapshots.Periods);
        ReadBuses();
        ReadLoads();
        ReadGenerators();
        ReadPassive("lines");
        ReadPassive("transformers");
        if (scenario.Lines.Count > 0)
        {
            pass.Warnings.Add("a PyPSA network is read as a transport model: its lines and transformers obey no voltage law.");
        }

        foreach (ComponentRow row in Rows("links"))
        {
            ReadLink(row);
        }

        pass.Skip(setPointsBind ? [] : ["generators-p_set", "links-p_set"]);
        unsupported.Finish(IsActive);
        pass.Warnings.AddRange(investments.Difference is { } difference ? [difference] : []);
        return scenario;
    }

    private RowPlaces Places(string table)
    {
        var places = new RowPlaces(ColumnOf);
        map.Tables[table] = places.Place;
        return places;
    }

    private IEnumerable<ComponentRow> Rows(string table) => ComponentRow.Of(pass, table).Select((row, position) =>
    {
        pass.Options.Limits.EnforceRow(table is "buses" or "loads" ? "nodes" : table, position, ref elements);
        active.Add((table, row.Name));
        return row;
    });

    private void ReadBuses()
    {
        RowPlaces places = Places("nodes");
        foreach (ComponentRow row in Rows("buses"))
        {
            // PyPSA puts a bus whose place it does not know at 0, 0.
            (double x, double y) = (row.Number("x") ?? 0, row.Number("y") ?? 0);
            scenario.Nodes.Add(x == 0 && y == 0 ? new Node { Id = row.Name } : new Node { Id = row.Name, Longitude = x, Latitude = y });
            unsupported.NoteBus(row);
            places.Add(row.Reader);
        }
    }

    /// <summary>The loads at a bus are added up. Where they vary, the demand is their peak and a profile scales it.</summary>
    private void ReadLoads()
    {
        var series = new SeriesFile(pass, snapshots, "loads", "p_set");
        Dictionary<string, Node> buses = scenario.Nodes.DistinctBy(node => node.Id).ToDictionary(node => node.Id);
        var varying = new OrderedDictionary<string, double[]>();
        foreach (ComponentRow row in Rows("loads"))
        {
            (string bus, double sign, double fixedLoad) = (row.Text("bus"), -(row.Number("sign") ?? -1), row.Number("p_set") ?? 0);
            if (!buses.TryGetValue(bus, out Node? node))
            {
                row.Fail("bus", $"found {Wording.Quote(bus)}; expected the name of a bus.");
            }
            else if (series.Of(row.Name) is { } values)
            {
                varying[bus] =
                    [.. values.Select((value, at) => (sign * (value ?? fixedLoad)) + (varying.GetValueOrDefault(bus)?[at] ?? 0))];
            }
            else
            {
                node.Demand += sign * fixedLoad;
            }
        }

        foreach ((string bus, double[] values) in varying)
        {
            (Node node, double steady) = (buses[bus], buses[bus].Demand);
            node.Demand = values.Select(value => value + steady).MaxBy(Math.Abs);
            node.DemandProfile = node.Demand == 0 ? "" : AddProfile($"load {bus}", values.Select(value => (value + steady) / node.Demand));
        }

        series.CheckNames(IsActive);
    }

    private void ReadGenerators()
    {
        var series = new SeriesFile(pass, snapshots, "generators", "p_max_pu");
        RowPlaces places = Places("generators");
        foreach (ComponentRow row in Rows("generators"))
        {
            (double most, double least) = (row.Number("p_max_pu") ?? 1, row.Number("p_min_pu") ?? 0);
            double[]? profile = series.Of(row.Name)?.Select(value => value ?? most).ToArray();
            (double capacity, Expansion? expansion) = investments.Read(row, "p_nom");
            bool scales = profile is not null || expansion is not null;
            unsupported.NoteDispatch(row, setPointsBind);
            unsupported.Note(row.Number("sign") is not (null or 1), row, "a sign other than 1");
            unsupported.Note(least != 0 && scales, row, "p_min_pu on an extendable generator, or with a series of p_max_pu,");
            unsupported.Note((profile?.Min() ?? most) < 0, row, "a negative p_max_pu");

            // What is built counts in nameplate units, so a constant p_max_pu on an extendable generator is a profile too.
            profile ??= scales && most != 1 ? [.. Enumerable.Repeat(most, snapshots.Count)] : null;
            scenario.Generators.Add(new Generator
            {
                Id = row.Name,
                Node = row.Text("bus"),
                Commodity = row.Text("carrier"),
                Cost = row.Number("marginal_cost") ?? 0,
                Capacity = scales ? capacity : most > 0 ? most * capacity : 0,
                MinOutput = scales || least == 0 ? 0 : least * capacity,
                AvailabilityProfile = profile is null
                    ? ""
                    : AddProfile($"p_max_pu {row.Name}", profile.Select(value => Math.Max(value, 0))),
                Expansion = expansion,
            });
            places.Add(row.Reader);
        }

        series.CheckNames(IsActive);
    }

    private void ReadPassive(string table)
    {
        foreach (ComponentRow row in Rows(table))
        {
            (double capacity, Expansion? expansion) = investments.Read(row, "s_nom", usable: row.Number("s_max_pu") ?? 1);
            bool isRatedByType = table == "transformers" && row.Text("type").Length > 0 && capacity == 0 && expansion is null;
            unsupported.Note(isRatedByType, row, "a standard type in place of s_nom");
            AddLine(row, table, new Line { Capacity = capacity, Expansion = expansion, Bidirectional = true });
        }
    }

    private void ReadLink(ComponentRow row)
    {
        (double most, double least, double cost) =
            (row.Number("p_max_pu") ?? 1, row.Number("p_min_pu") ?? 0, row.Number("marginal_cost") ?? 0);
        (double onward, double back) = (Math.Max(most, 0), Math.Max(-least, 0));
        (double capacity, Expansion? expansion) = investments.Read(row, "p_nom", usable: onward > 0 ? onward : back);
        bool uneven = onward > 0 && back > 0 && onward != back;
        unsupported.NoteDispatch(row, setPointsBind);
        unsupported.Note(row.Number("efficiency") is not (null or 1), row, "a lossy link's efficiency");
        unsupported.Note(Enumerable.Range(2, 8).Any(port => row.Text($"bus{port}").Length > 0), row, "a link's third bus");
        unsupported.Note(row.Number("delay") is not (null or 0), row, "a delay");
        unsupported.Note(least > 0 || most < 0, row, "a link's least flow");
        unsupported.Note(uneven && expansion is not null, row, "a smaller or larger limit against an extendable link's direction");

        // In PyPSA a flow against the direction earns the marginal cost.
        bool pays = cost < 0 || (cost > 0 && back > 0);
        unsupported.Note(pays, row, "a marginal cost that is negative, or on a two-way link,");
        var line = new Line { Capacity = capacity, Expansion = expansion, Cost = pays ? 0 : cost };
        line.Bidirectional = onward > 0 && back > 0 && (!uneven || expansion is not null);
        AddLine(row, "links", line, reversed: onward == 0 && back > 0);
        if (uneven && expansion is null)
        {
            AddLine(row, "links", new Line { Id = ".reverse", Capacity = back * (row.Bound("p_nom") ?? 0) }, reversed: true);
        }
    }

    /// <summary>PyPSA's names are unique only within a table, so one that is taken gets its kind before it.</summary>
    private void AddLine(ComponentRow row, string table, Line line, bool reversed = false)
    {
        string id = row.Name + line.Id;
        line.Id = lineIds.Add(id) || table == "lines" ? id : $"{table[..^1]} {id}";
        (line.From, line.To) = reversed ? (row.Text("bus1"), row.Text("bus0")) : (row.Text("bus0"), row.Text("bus1"));
        scenario.Lines.Add(line);
        lines.Add(row.Reader);
    }

    private string AddProfile(string id, IEnumerable<double> values)
    {
        scenario.Profiles.Add(new Profile { Id = id, Values = { values } });
        return id;
    }

    private bool IsActive(string table, string name) => active.Contains((table, name));
}

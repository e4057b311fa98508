using Cemnf.Planning.Validation;
using Cemnf.V1;
using static Cemnf.Formats.Tables.ColumnKind;
using static Cemnf.Formats.Tables.Need;

namespace Cemnf.Formats.Tables;

/// <summary>The tables of a scenario and their columns.</summary>
internal static class ScenarioTables
{
    /// <summary>Goes before the name of a profile whose column would otherwise be taken for another.</summary>
    public const string ProfilePrefix = "profile:";

    private static readonly Column Id = Of("id", Name, Required, "A name that no other row of the table has");

    private static readonly Column ExpansionLimit = Of(
        "expansion_limit", Bound, Optional, "The most capacity that can be added", "Unlimited; but if both are empty, none");

    private static readonly Column ExpansionCost = Of(
        "expansion_cost", Number, Optional, "The cost of a unit added, for the time that the periods stand for: for a year, an annuity",
            "0; but if both are empty, none is added");

    private static readonly Column Commodity = Of("commodity", Name, Optional, "Any word for its kind, which limits can refer to", "None");

    private static readonly Column Length = Of("length", Number, Rare, "For limits on what is built", "0");

    /// <summary>What generators and converters share.</summary>
    private static readonly Column[] Running =
    [
        Of("availability", Share, Rare, "The most that it runs, as a share of its size", "1"),
        .. Profiled("min_load", Share, Rare, "The least that it runs, as a share of its size; negative if it can run backwards", "0"),
        ProfileOf("cost"),
        .. Profiled("emissions", Number, Rare, "What it emits for each unit that it runs", "0"),
        Of("ramp_up", Share, Rare, "The largest rise from one period to the next, as a share of its size", "Any"),
        Of("ramp_down", Share, Rare, "The largest fall from one period to the next, as a share of its size", "Any"),
    ];

    public static MessageTable<Node> Nodes { get; } = new(
        "nodes",
        Id,
        Of("demand", Number, Usual, "What is consumed here; negative for an injection that must be carried away", "0"),
        Of("shortfall_cost", Number, Optional, "The cost of a unit of demand left unserved", "All of it must be served"),
        Of("demand_profile", Name, Optional, "A column of periods that multiplies the demand", "Constant demand"),
        Of("longitude", Number, Optional, "Degrees east, for maps", "Unknown"),
        Of("latitude", Number, Optional, "Degrees north, for maps", "Unknown"));

    public static MessageTable<Generator> Generators { get; } = new(
        "generators",
        [
            Id,
            Of("node", Name, Required, "The id of the node that it feeds"),
            Of("commodity", Name, Optional, "Any word for its kind, which requirements and limits can refer to", "None"),
            Of("capacity", Bound, Usual, "The capacity that exists; inf is unlimited", "0"),
            Of("cost", Number, Usual, "The cost of a unit of output; negative for a subsidy", "0"),
            Of("min_output", Number, Optional, "The least output, at most the capacity; negative for a pump", "0"),
            Of("availability_profile", Name, Optional, "A column of periods that multiplies capacity and least output", "Always available"),
            ExpansionLimit,
            ExpansionCost,
            .. Running,
        ]);

    public static MessageTable<Line> Lines { get; } = new(
        "lines",
        [
            Id,
            Of("from", Name, Required, "The id of the node that positive flow leaves"),
            Of("to", Name, Required, "The id of the node that positive flow enters"),
            Of("capacity", Bound, Usual, "The capacity that exists; inf is unlimited", "0"),
            Of("cost", Number, Optional, "The cost of a unit of flow, 0 or more", "0"),
            Of("bidirectional", Flag, Optional, "Whether flow may run both ways", "FALSE"),
            ExpansionLimit,
            ExpansionCost,
            Of("reactance", Number, Rare, "Radians of angle for each unit of flow", "It does not obey the voltage law"),
            Of("phase_shift", Number, Rare, "Radians that it takes off the angle across it", "0"),
            Of("loss", Share, Rare, "The share of what is sent that does not arrive", "0"),
            .. Profiled("availability", Share, Rare, "The most that it carries, as a share of its size", "1"),
            Commodity with { Need = Rare },
            Length,
        ]);

    public static MessageTable<Converter> Converters { get; } = new(
        "converters",
        [
            Id,
            Of("from", Name, Required, "The id of the node at which it draws"),
            .. Enumerable.Range(0, ElementRules.MostOutlets).SelectMany(Outlet),
            Commodity,
            Of("capacity", Bound, Usual, "The most that it can draw already; inf is unlimited", "0"),
            Of("cost", Number, Optional, "The cost of a unit drawn", "0"),
            ExpansionLimit,
            ExpansionCost,
            ProfileOf("availability"),
            .. Running,
            Length,
        ])
    {
        Tidy = converter =>
            converter.Outlets.Where(outlet => outlet.CalculateSize() == 0).ToList().ForEach(gap => converter.Outlets.Remove(gap)),
    };

    public static MessageTable<Store> Stores { get; } = new(
        "stores",
        [
            Id,
            Of("node", Name, Required, "The id of the node at which it charges and discharges"),
            Commodity,
            Of("capacity", Bound, Usual, "The size that exists: power if it has hours, and otherwise energy; inf is unlimited", "0"),
            Of("hours", Number, Optional, "It holds this many times its size", "It is a tank: it holds its size, and its rate is free"),
            Of("charge_efficiency", Share, Optional, "The share of what is charged that is kept", "1"),
            Of("discharge_efficiency", Share, Optional, "The share of what is taken out that is discharged", "1"),
            Of("initial_level", Number, Optional, "What it holds before the first period", "It starts from its last level"),
            ExpansionLimit,
            ExpansionCost,
            Of("leakage", Share, Rare, "The share of its level that is lost in an hour", "0"),
            .. Profiled("inflow", Number, Rare, "A rate that arrives by itself, and may be spilled", "0"),
            Of("cost", Number, Rare, "The cost of a unit discharged", "0"),
            Of("charge_cost", Number, Rare, "The cost of a unit charged", "0"),
            Of("holding_cost", Number, Rare, "The cost of a unit held, times the period's weight", "0"),
            Of("spill_cost", Number, Rare, "The cost of a unit spilled", "0"),
            .. Profiled("min_level", Share, Rare, "The least level, as a share of what it can hold", "0"),
            .. Profiled("max_level", Share, Rare, "The highest level, as a share of what it can hold", "1"),
            .. Profiled("max_charge", Share, Rare, "The most that it charges, as a share of its size", "1"),
            .. Profiled("max_discharge", Share, Rare, "The most that it discharges, as a share of its size", "1"),
            Of("emissions", Number, Rare, "What it emits for each unit by which it ends below its initial level", "0"),
        ]);

    public static MessageTable<Limit> Limits { get; } = new(
        "limits",
        Id,
        Of("measure", Name, Required, "What is summed: emissions, output, built, built_length, building_cost or level"),
        Of("min", Bound, Optional, "The least that the sum may be", "No bound"),
        Of("max", Bound, Optional, "The most that the sum may be", "No bound"),
        Of("commodities", List, Optional, "The commodities that count, with semicolons between them", "All"),
        Of("nodes", List, Optional, "The ids of the nodes that count", "All"),
        Of("elements", List, Optional, "The ids of the generators, lines, converters and stores that count", "All"),
        Of("factors", List, Rare, "For each of those elements: what its part of the sum is multiplied by", "1 for each"),
        Of("periods", List, Rare, "The ids of the periods that count, which a limit on levels must have", "All"));

    public static MessageTable<Requirement> Requirements { get; } = new(
        "requirements",
        Id,
        Of("commodities", List, Required, "The commodities whose output counts, with semicolons between them"),
        Of("min_share", Share, Usual, "The least share of demand that they must make, from 0 to 1", "0"),
        Of("node", Name, Optional, "The id of the node whose output and demand count", "The whole network"));

    /// <summary>Each of its other columns is a profile.</summary>
    public static MessageTable<Period> Periods { get; } = new(
        "periods",
        Id,
        Of("weight", Number, Optional, "What its running costs are multiplied by, such as its hours", "1"),
        Of("hours", Number, Rare, "How long it lasts, for stores", "Its weight"),
        Of("limit_weight", Number, Rare, "What it counts for in limits and requirements", "Its weight"));

    public static MessageTable<Scenario> About { get; } = new(
        "scenario",
        Of("display_name", Name, Optional, "A name for people", "None"),
        Of("description", Name, Optional, "Any notes, such as where the data came from", "None"),
        Of("origin_tool", Name, Rare, "The tool whose model this was imported from", "None"),
        Of("origin_objective_offset", Number, Rare, "That tool's objective, less our total cost", "0"),
        Of("units_power", Name, Optional, "A name for the unit of demands and capacities, such as MW. Nothing is converted", "None"),
        Of("units_energy", Name, Optional, "A name for the unit of sums over the periods, such as MWh", "None"),
        Of("units_money", Name, Optional, "A name for the unit of costs, such as €", "None"),
        Of("units_emissions", Name, Optional, "A name for the unit of emissions, such as t", "None"),
        Of("omissions", List, Rare, "What its import was told to go on without", "Nothing"));

    /// <summary>Each table's name and all its columns.</summary>
    public static IReadOnlyList<(string Name, IReadOnlyList<Column> Columns)> All { get; } =
    [
        (Nodes.Name, Nodes.Columns), (Generators.Name, Generators.Columns), (Lines.Name, Lines.Columns),
        (Converters.Name, Converters.Columns),
        (Stores.Name, Stores.Columns), (Requirements.Name, Requirements.Columns), (Limits.Name, Limits.Columns),
        (Periods.Name, Periods.Columns), (About.Name, About.Columns),
    ];

    /// <summary>Every table, the empty ones too, so that they replace older files and are there to be filled in.</summary>
    public static List<Table> Write(Scenario scenario) =>
    [
        Nodes.Write(scenario.Nodes),
        Generators.Write(scenario.Generators),
        Lines.Write(scenario.Lines),
        Converters.Write(scenario.Converters),
        Stores.Write(scenario.Stores),
        Requirements.Write(scenario.Requirements),
        Limits.Write(scenario.Limits),
        WritePeriods(scenario),
        About.Write([scenario]),
    ];

    private static Column Of(string name, ColumnKind kind, Need need, string meaning, string byDefault = "Not allowed") =>
        new(name, kind, need) { Meaning = meaning, Default = byDefault };

    private static Column ProfileOf(string name) =>
        Of($"{name}_profile", Name, Rare, $"A column of periods that multiplies {name}", "None");

    private static Column[] Profiled(string name, ColumnKind kind, Need need, string meaning, string byDefault) =>
        [Of(name, kind, need, meaning, byDefault), ProfileOf(name)];

    /// <summary>to, ratio and ratio_profile; then to2, ratio2 and ratio2_profile, and so on.</summary>
    private static Column[] Outlet(int position)
    {
        (string number, Need need) = position == 0 ? ("", Optional) : ($"{position + 1}", Rare);
        string path = $"outlets[{position}]";
        return
        [
            Of($"to{number}", Name, need, "The id of a node that it delivers to", "None") with { Path = $"{path}.node" },
            Of($"ratio{number}", Share, need, "What that node gets for each unit drawn; negative for a further input",
                "1") with { Path = $"{path}.ratio" },
            ProfileOf($"ratio{number}") with { Path = $"{path}.ratioProfile" },
        ];
    }

    private static Column ColumnOf(Profile profile) => new(
        Periods.Columns.Any(column => Names.Key(column.Name) == Names.Key(profile.Id)) || Names.Unit(profile.Id) == "%"
        || profile.Id.StartsWith(ProfilePrefix, StringComparison.Ordinal)
            ? ProfilePrefix + profile.Id
            : profile.Id,
        Share);

    /// <summary>Profiles with no periods have one value each, in a row with no id.</summary>
    private static Table WritePeriods(Scenario scenario)
    {
        Table own = Periods.Write(scenario.Profiles.Count > 0 ? scenario.Periods.DefaultIfEmpty(new Period()) : scenario.Periods);
        return new Table(
            own.Name,
            [.. own.Columns, .. scenario.Profiles.Select(ColumnOf)],
            own.Rows.Select((cells, row) => (Cell[])[.. cells, .. scenario.Profiles.Select(profile => (Cell)profile.Values[row])]));
    }
}

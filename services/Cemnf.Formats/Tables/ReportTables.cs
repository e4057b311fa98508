using Cemnf.Planning.Reporting;
using Cemnf.V1;

namespace Cemnf.Formats.Tables;

/// <summary>The columns that a plan's report adds to its tables. They follow from the rest, and are not read back.</summary>
internal static class ReportTables
{
    public const string Commodities = "commodities";

    private static readonly string[] Money = ["building_cost", "running_cost", "revenue"];

    private static readonly MessageTable<ElementReport> Elements = new(
        Commodities,
        new("element"),
        new("commodity"),
        Of("size", Quantity.Power, "Its capacity and what is built"),
        Of("built", Quantity.Power, "The capacity to add"),
        Of("energy", Quantity.Energy, "What generators make, converters draw, stores discharge, or lines send either way"),
        Share("capacity_factor", "Its energy over what its size could give in all the periods; for a line, its mean loading"),
        Of("curtailment", Quantity.Energy, "What it could have made and did not, if it varies or is free to run; or what it spills"),
        Of("cycles", Quantity.None, "How many times what it can hold is taken out of it"),
        Share("peak_loading", "The most that it sends in a period, as a share of its size"),
        Share("binding_share", "The share of the time in which it is congested: more capacity would save money"),
        Of("congestion_rent", Quantity.Money, "What one more unit of capacity would save, times what it sends"),
        Of("building_cost", Quantity.Money, "The cost of what is built"),
        Of("running_cost", Quantity.Money, "The cost of running it"),
        Of("revenue", Quantity.Money, "What it delivers, less what it draws, at the prices of the nodes' balances"),
        Of("emissions", Quantity.Emissions, "What it emits, by the periods' limit weights"));

    private static readonly MessageTable<NodeReport> Balances = new(
        "nodes",
        Of("demand", Quantity.Energy, "All that it asks for, which the five sums beside it add up to"),
        Of("generated", Quantity.Energy, "What its generators make"),
        Of("converted", Quantity.Energy, "What converters deliver here, less what they draw"),
        Of("discharged", Quantity.Energy, "What its stores give, less what they take"),
        Of("imported", Quantity.Energy, "What lines bring, less what they take away"),
        Of("payment", Quantity.Money, "What the demand that is served pays, at the price of its balance"));

    /// <summary>The report's columns for one of a plan's tables, if it has any.</summary>
    public static Table? For(string table, Report? report) => report is null ? null : table switch
    {
        "generators" => Only(report.Generators, ["size", "capacity_factor", "curtailment", .. Money, "emissions"]),
        "lines" => Only(report.Lines, ["size", "energy", "capacity_factor", "peak_loading", "binding_share", "congestion_rent", .. Money]),
        "converters" => Only(report.Converters, ["size", "capacity_factor", .. Money, "emissions"]),
        "stores" => Only(report.Stores, ["size", "capacity_factor", "cycles", .. Money, "emissions"]),
        "nodes" => Sums(report.Nodes),
        Commodities => Elements.Write(report.Commodities),
        _ => null,
    };

    private static Column Of(string name, Quantity quantity, string meaning) =>
        new(name, ColumnKind.Number) { Quantity = quantity, Meaning = meaning };

    private static Column Share(string name, string meaning) => new(name, ColumnKind.Share) { Meaning = meaning };

    /// <summary>A node's demand is a rate, and that column is there already. So its sum gets another name.</summary>
    private static Table Sums(IEnumerable<NodeReport> nodes)
    {
        Table sums = Balances.Write(nodes);
        return sums with { Columns = [sums.Columns[0] with { Name = "demand_sum" }, .. sums.Columns.Skip(1)] };
    }

    private static Table Only(IEnumerable<ElementReport> rows, string[] names) =>
        Elements.Write(rows, [.. Elements.Columns.Where(column => names.Contains(column.Name))]);
}

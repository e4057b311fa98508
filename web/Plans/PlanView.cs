using Cemnf.Formats.Tables;
using Cemnf.V1;
using Cemnf.Web.Charts;
using Cemnf.Web.Maps;
using Cemnf.Web.Shell;

namespace Cemnf.Web.Plans;

/// <summary>What one commodity has, builds and makes. An unlimited capacity is not counted.</summary>
internal sealed record Mix(string Commodity, double Existing, double Built, double Output);

/// <summary>A plan beside its scenario, with what the pages derive from the two. Each is worked out once, when it is first shown.</summary>
internal sealed class PlanView(Run run, Scenario scenario, Plan plan)
{
    private readonly Dictionary<string, (string[] Headings, List<object?[]> Rows)> tables = [];

    public Run Run => run;

    public Scenario Scenario => scenario;

    public Plan Plan => plan;

    public MapLayout Layout { get; } = new();

    /// <summary>Whether each period has a flow network to show.</summary>
    public bool IsFlow { get; } = !Planning.Validation.Flows.Obstacles(scenario).Any();

    public double BuildCost => plan.Costs.OfBuilding.Sum();

    public double Shortfall => plan.Nodes.Sum(node => node.Shortfall);

    /// <summary>The largest output first.</summary>
    public List<Mix> Mixes => field ??=
    [
        .. scenario.Generators.Zip(plan.Generators).GroupBy(each => each.First.Commodity).Select(same => new Mix(
            same.Key,
            same.Select(each => each.First.Capacity).Where(double.IsFinite).Sum(),
            same.Sum(each => each.Second.Built),
            same.Sum(each => each.Second.Output))).OrderByDescending(mix => mix.Output),
    ];

    public Palette Palette => field ??= new Palette(Mixes.Select(mix => mix.Commodity));

    public (string Part, double Cost)[] CostParts => [.. plan.Costs.Parts.Select(each => (Figures.Heading(each.Part), each.Cost))];

    /// <summary>One of the tables that a download has, without the columns that would say nothing to a planner.</summary>
    public (string[] Headings, List<object?[]> Rows) Table(string name)
    {
        if (!tables.TryGetValue(name, out var shown))
        {
            Table table = PlanTables.Write(scenario, plan).Single(each => each.Name == name);
            List<object?[]> rows = [.. table.Rows.Select(row => Array.ConvertAll(row, Plain))];
            int[] kept = [.. Enumerable.Range(0, table.Columns.Count).Where(column =>
                name == "build" || (table.Columns[column].Name != "balance_price" && rows.Exists(row => row[column] is not null)))];
            bool IsShare(int column) => table.Columns[column].Kind == ColumnKind.Share;
            tables[name] = shown = (
                Array.ConvertAll(kept, column => Figures.Heading(table.Columns[column].Name) + (IsShare(column) ? " (%)" : "")),
                rows.ConvertAll(row => Array.ConvertAll(kept, column => IsShare(column) ? 100 * (double?)row[column] : row[column])));
        }

        return shown;
    }

    private static object? Plain(Cell cell) => cell.Kind switch
    {
        CellKind.Number => cell.Number,
        CellKind.Flag => cell.Flag ? "yes" : null,
        _ => cell.Shown,
    };
}

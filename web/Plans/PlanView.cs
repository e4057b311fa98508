using Cemnf.Formats.Tables;
using Cemnf.Planning.Reporting;
using Cemnf.Planning.Results;
using Cemnf.V1;
using Cemnf.Web.Charts;
using Cemnf.Web.Maps;
using Cemnf.Web.Services;
using Cemnf.Web.Shell;

namespace Cemnf.Web.Plans;

/// <summary>What one commodity has, builds and makes. An unlimited capacity is not counted.</summary>
internal sealed record Mix(string Commodity, double Existing, double Built, double Output);

/// <summary>A plan beside its scenario, with what the pages derive from the two. Each is worked out once, when it is first shown.</summary>
internal sealed class PlanView(Run run, Scenario scenario, Plan plan)
{
    private readonly Dictionary<string, (string[] Headings, List<object?[]> Rows)> tables = [];
    private Task<IList<TimeSeries>>? series;

    public Run Run => run;

    public Scenario Scenario => scenario;

    public Plan Plan => plan;

    public MapLayout Layout { get; } = new();

    /// <summary>Whether each period has a flow network to show.</summary>
    public bool IsFlow { get; } = !Planning.Validation.Flows.Obstacles(scenario).Any();

    /// <summary>What is built, the dearest first.</summary>
    public List<Addition> Additions => field ??= Addition.Of(scenario, plan);

    public double BuildCost => plan.Costs.OfBuilding.Sum();

    public Captions Captions { get; } = new(scenario);

    /// <summary>By node.</summary>
    public double[] Shortfalls => field ??= plan.Shortfalls(scenario);

    public double Shortfall => Shortfalls.Sum();

    /// <summary>The largest output first.</summary>
    public List<Mix> Mixes => field ??=
    [
        .. scenario.Generators.Zip(plan.Generators).GroupBy(each => each.First.Commodity).Select(same => new Mix(
            same.Key,
            same.Select(each => each.First.Capacity).Where(double.IsFinite).Sum(),
            same.Sum(each => each.Second.Built),
            same.Sum(each => each.Second.Output))).OrderByDescending(mix => mix.Output),
    ];

    public Palette Palette => field ??= new Palette(
        plan.Report.Commodities.Where(row => row.Element != "line").OrderByDescending(row => Math.Abs(row.Energy))
            .Select(row => row.Commodity)
            .Distinct());

    public (string Part, double Cost)[] CostParts => [.. plan.Costs.Parts.Select(each => (Figures.Heading(each.Part), each.Cost))];

    /// <summary>The whole system's series.</summary>
    public Task<IList<TimeSeries>> SeriesAsync(Api api) => series = series is { IsFaulted: false } ? series : api.SeriesAsync(run.Id);

    /// <summary>One of the tables that a download has, without the columns that would say nothing to a planner.</summary>
    public (string[] Headings, List<object?[]> Rows) Table(string name)
    {
        if (!tables.TryGetValue(name, out var shown))
        {
            Table table = PlanTables.Write(scenario, plan).Single(each => each.Name == name);
            List<object?[]> rows = [.. table.Rows.Select(row => Array.ConvertAll(row, Figures.Plain))];
            Tidy(table, rows);
            int[] kept = [.. Enumerable.Range(0, table.Columns.Count).Where(column =>
                table.Columns[column].Name is not ("balance_price" or "congested_share")
                    && rows.Exists(row => row[column] is not null))];
            bool IsShare(int column) => table.Columns[column].Kind == ColumnKind.Share;
            tables[name] = shown = (
                Array.ConvertAll(kept, column => IsShare(column)
                    ? $"{Figures.Heading(table.Columns[column].Name)} (%)"
                    : Captions.Heading(Figures.Heading(table.Columns[column].Name), table.Columns[column].Quantity)),
                rows.ConvertAll(row => Array.ConvertAll(kept, column => IsShare(column) ? 100 * (double?)row[column] : row[column])));
        }

        return shown;
    }

    /// <summary>An interior point leaves traces where the answer is 0. A page leaves them out, and a download keeps them.</summary>
    private void Tidy(Table table, List<object?[]> rows)
    {
        foreach ((int at, Column column) in table.Columns.Index()
            .Where(each => plan.HasGap && (each.Item.Quantity is Quantity.Energy or Quantity.Money || each.Item.Kind == ColumnKind.Share)))
        {
            double trace = column.Kind == ColumnKind.Share ? 1e-6
                : 1e-9 * (column.Quantity == Quantity.Money ? Math.Abs(plan.TotalCost) : Mixes.Sum(mix => Math.Abs(mix.Output)));
            rows.Where(row => row[at] is double value && Math.Abs(value) < Math.Min(trace, 0.01)).ToList().ForEach(row => row[at] = 0.0);
        }
    }
}

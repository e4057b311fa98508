using Cemnf.Planning.Reporting;
using Cemnf.Planning.Results;
using Cemnf.V1;
using Google.Protobuf;
using static Cemnf.Formats.Tables.ColumnKind;

namespace Cemnf.Formats.Tables;

/// <summary>A plan as tables, with the scenario's own figures beside the results.</summary>
internal static class PlanTables
{
    public const string Summary = "summary";
    public const string Findings = "findings";
    public const string Cut = "cut";

    public static readonly string[] All =
        [Summary, "build", "generators", "lines", "converters", "stores", "nodes", "requirements", "limits", ReportTables.Commodities,
            Findings, Cut, Legend.Name];
    public static readonly Column[] SummaryColumns = [new("item", Need: Need.Required), new("value", Number, Need.Required)];
    public static readonly Column[] FindingColumns = [Needed("kind", Name), Needed("amount", Number), new("message")];
    public static readonly Column[] CutColumns = [Needed("finding", Number), Needed("element", Name), Needed("id", Name)];

    private static readonly Column Id = Needed("id", Name);
    private static readonly Column Built = Figure("built", Quantity.Power, "The capacity to add");

    /// <summary>The numbers of the summary, by the names of their rows.</summary>
    public static IReadOnlyList<(string Item, Func<Plan, double> Get, Action<Plan, double> Set)> Figures { get; } =
    [
        ("total_cost", plan => plan.TotalCost, (plan, value) => plan.TotalCost = value),
        ("lower_bound", plan => plan.LowerBound, (plan, value) => plan.LowerBound = value),
        ("generator_expansion_cost", plan => plan.Costs.GeneratorExpansion, (plan, value) => plan.Costs.GeneratorExpansion = value),
        ("line_expansion_cost", plan => plan.Costs.LineExpansion, (plan, value) => plan.Costs.LineExpansion = value),
        ("generation_cost", plan => plan.Costs.Generation, (plan, value) => plan.Costs.Generation = value),
        ("transmission_cost", plan => plan.Costs.Transmission, (plan, value) => plan.Costs.Transmission = value),
        ("shortfall_cost", plan => plan.Costs.Shortfall, (plan, value) => plan.Costs.Shortfall = value),
        ("converter_expansion_cost", plan => plan.Costs.ConverterExpansion, (plan, value) => plan.Costs.ConverterExpansion = value),
        ("store_expansion_cost", plan => plan.Costs.StoreExpansion, (plan, value) => plan.Costs.StoreExpansion = value),
        ("conversion_cost", plan => plan.Costs.Conversion, (plan, value) => plan.Costs.Conversion = value),
        ("storage_cost", plan => plan.Costs.Storage, (plan, value) => plan.Costs.Storage = value),
        ("emissions", plan => plan.Emissions, (plan, value) => plan.Emissions = value),
    ];

    /// <summary>The lists of ids in a finding, by the word for one of them.</summary>
    public static IReadOnlyList<(string Element, Func<Finding, IList<string>> Ids)> CutElements { get; } =
    [
        ("node", finding => finding.Nodes),
        ("line", finding => finding.Lines),
        ("generator", finding => finding.Generators),
        ("converter", finding => finding.Converters),
        ("store", finding => finding.Stores),
        ("requirement", finding => finding.Requirements),
        ("limit", finding => finding.Limits),
        ("period", finding => finding.Periods),
    ];

    public static MessageTable<GeneratorPlan> Generators { get; } =
        new("generators", Id, Built, Figure("output", Quantity.Energy, "What it makes"));

    public static MessageTable<LinePlan> Lines { get; } = new(
        "lines",
        Id,
        Built,
        Figure("flow", Quantity.Energy, "What it sends, less what it sends back"),
        new("congested_share", Share) { Meaning = "The share of the time in which it is full" });

    public static MessageTable<NodePlan> Nodes { get; } = new(
        "nodes",
        Id,
        Figure("price", Quantity.MeanPrice, "The cost of one more unit of demand"),
        Figure("shortfall", Quantity.Energy, "Demand that is not served"),
        Figure("balance_price", Quantity.MeanPrice, "The price of its balance, where that differs") with { Need = Need.Optional },
        new("exhausted", Flag));

    public static MessageTable<RequirementPlan> Requirements { get; } =
        new("requirements", Id, Needed("share", Share), Figure("price", Quantity.Price, "The cost of requiring one more unit"));

    public static MessageTable<ConverterPlan> Converters { get; } =
        new("converters", Id, Built, Figure("input", Quantity.Energy, "What it draws"));

    public static MessageTable<StorePlan> Stores { get; } = new(
        "stores",
        Id,
        Built,
        Figure("charged", Quantity.Energy, "What it takes from its node"),
        Figure("discharged", Quantity.Energy, "What it gives to its node"),
        Figure("spilled", Quantity.Energy, "The part of its inflow that it lets go"));

    public static MessageTable<LimitPlan> Limits { get; } = new(
        "limits",
        Id,
        Figure("value", Quantity.Sum, "The sum that it bounds, in the unit of its measure"),
        Figure("price", Quantity.None, "What tightening it by one unit would cost"),
        new("at_min", Flag));

    public static List<Table> Write(Scenario scenario, Plan plan)
    {
        List<Table> tables = [new Table(Summary, SummaryColumns, SummaryRows(scenario, plan))];
        tables.AddRange(plan.Costs is null ? Diagnosis(plan.Diagnosis) :
        [
            new Table("build", [new("element"), Id, new("where"), new("commodity"),
                Figure("existing", Quantity.Power, "Its capacity; for a tank, what it holds"), Built,
                Figure("cost", Quantity.Money, "The cost of what is built")],
                Addition.Of(scenario, plan).Select(each => (Cell[])
                    [each.Element.Noun, each.Element.Id, each.Where("to", "and"), each.Element.Commodity, each.Element.Capacity, each.Built,
                        each.Cost])),
            Beside(Generators, plan.Generators, ScenarioTables.Generators, scenario.Generators, "node", "commodity", "capacity"),
            Beside(Lines, plan.Lines, ScenarioTables.Lines, scenario.Lines, "from", "to", "capacity"),
            Beside(Nodes, plan.Nodes, ScenarioTables.Nodes, scenario.Nodes, "demand"),
            Beside(Requirements, plan.Requirements, ScenarioTables.Requirements, scenario.Requirements, "min_share"),
            .. new[]
            {
                Beside(Converters, plan.Converters, ScenarioTables.Converters, scenario.Converters, "from", "to", "commodity", "capacity"),
                Beside(Stores, plan.Stores, ScenarioTables.Stores, scenario.Stores, "node", "commodity", "capacity", "hours"),
                Beside(Limits, plan.Limits, ScenarioTables.Limits, scenario.Limits, "measure", "min", "max"),
            }.Where(table => table.Rows.Any()),
            .. ReportTables.For(ReportTables.Commodities, plan.Report) is { } commodities ? [commodities] : (Table[])[],
        ]);
        return tables.ConvertAll(table => Finished(table, plan));
    }

    public static string Word(Enum choice) => choice.ToString().ToLowerInvariant();

    private static Column Needed(string name, ColumnKind kind) => new(name, kind, Need.Required);

    private static Column Figure(string name, Quantity quantity, string meaning) =>
        Needed(name, Number) with { Quantity = quantity, Meaning = meaning };

    private static Table Joined(Table left, Table right) =>
        new(right.Name, [.. left.Columns, .. right.Columns], left.Rows.Zip(right.Rows, (first, second) => (Cell[])[.. first, .. second]));

    /// <summary>With the report's columns, and each heading's kind.</summary>
    private static Table Finished(Table table, Plan plan)
    {
        Table whole = table.Name != ReportTables.Commodities && ReportTables.For(table.Name, plan.Report) is { } more ? Joined(table, more)
            : table;
        Column Kinded(Column column) => column switch
        {
            { Name: "capacity" or "built" or "size" } when table.Name == "stores" => column with { Quantity = Quantity.StoreSize },
            { Name: "capacity" or "demand" } => column with { Quantity = Quantity.Power },
            _ => column,
        };

        return whole with { Name = table.Name, IsResult = true, Columns = [.. whole.Columns.Select(Kinded)] };
    }

    private static List<Cell[]> SummaryRows(Scenario scenario, Plan plan) =>
    [
        ["scenario", scenario.DisplayName],
        ["status", Word(plan.Status)],
        .. plan.Costs is null ? [] : Figures.Select(figure => (Cell[])[figure.Item, figure.Get(plan)]),
        .. plan.HasGap ? [["gap", plan.Gap]] : (Cell[][])[],
        .. plan.HasSourceObjective ? [["source_objective", plan.SourceObjective]] : (Cell[][])[],
        .. plan.Report is { } report ? [["demand_payment", report.DemandPayment]] : (Cell[][])[],
        ["method", plan.Stats?.Method],
        ["solve_seconds", plan.Stats?.SolveSeconds],
        .. plan.Warnings.Select(warning => (Cell[])["warning", warning]),
    ];

    /// <summary>The id, then some columns of the scenario's table, then the results.</summary>
    private static Table Beside<TResult, TElement>(
        MessageTable<TResult> table, IList<TResult> results, MessageTable<TElement> source, IList<TElement> elements, params string[] names)
        where TResult : IMessage, new()
        where TElement : IMessage, new()
    {
        Table given = source.Write(elements, [.. source.Columns.Where(column => column.Name == "id" || names.Contains(column.Name))]);
        return Joined(given, table.Write(results, [.. table.Columns.Skip(1)]));
    }

    private static Table[] Diagnosis(Diagnosis diagnosis) =>
    [
        new Table(
            Findings, FindingColumns, diagnosis.Findings.Select(finding => (Cell[])[Word(finding.Kind), finding.Amount, finding.Message])),
        new Table(
            Cut,
            CutColumns,
            from each in diagnosis.Findings.Index()
            from list in CutElements
            from id in list.Ids(each.Item)
            select (Cell[])[$"{each.Index + 1}", list.Element, id]),
    ];
}

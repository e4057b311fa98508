using Cemnf.Checking.Schedules;
using Cemnf.Planning;
using Cemnf.Planning.Reporting;
using Cemnf.V1;
using Google.Protobuf;

namespace Cemnf.Formats.Tables;

/// <summary>A table with a row for each period, and a column for each element of one kind.</summary>
/// <param name="Name">Such as output_by_period.</param>
/// <param name="Ids">The headings after the first.</param>
/// <param name="Segment">Its part of a schedule's rows.</param>
/// <param name="Quantity">What kind of figures it holds.</param>
internal sealed record PeriodTable(string Name, IEnumerable<string> Ids, Segment Segment, Quantity Quantity = Quantity.Power);

/// <summary>The tables that hold a plan's schedule. Their rows are made as they are written.</summary>
internal static class PeriodTables
{
    /// <summary>What version 0.1 wrote in place of the prices that prove a plan.</summary>
    public const string Proof = "proof";

    /// <summary>A schedule that has no tables of its own, as a Plan in protobuf.</summary>
    public const string Certificate = "certificate";

    public const string Prices = "price_by_period";

    /// <summary>It is written only where the balances' prices are not those of demand.</summary>
    public const string BalancePrices = "balance_price_by_period";

    public static readonly Column[] PackedColumns = [new("base64", Need: Need.Required)];

    /// <summary>Within what a workbook's cell can hold.</summary>
    private const int PackedCellLength = 30_000;

    public static IEnumerable<string> All => ["periods", .. Of(new Scenario()).Select(table => table.Name), Proof, Certificate];

    public static PeriodTable[] Of(Scenario scenario)
    {
        var layout = new RowLayout(scenario);
        IEnumerable<string> generators = scenario.Generators.Select(each => each.Id);
        IEnumerable<string> lines = scenario.Lines.Select(each => each.Id);
        IEnumerable<string> nodes = scenario.Nodes.Select(each => each.Id);
        IEnumerable<string> converters = scenario.Converters.Select(each => each.Id);
        IEnumerable<string> stores = scenario.Stores.Select(each => each.Id);
        return
        [
            new("output_by_period", generators, layout.Outputs),
            new("flow_by_period", lines, layout.Flows),
            new(Prices, nodes, layout.Prices, Quantity.Price),
            new("shortfall_by_period", nodes, layout.Shortfalls),
            new("input_by_period", converters, layout.Inputs),
            new("charge_by_period", stores, layout.Charges),
            new("discharge_by_period", stores, layout.Discharges),
            new("spill_by_period", stores, layout.Spills),
            new("level_by_period", stores, layout.Levels, Quantity.Level),
            new("store_price_by_period", stores, layout.StorePrices, Quantity.Price),
            new("counterflow_by_period", lines, layout.Counterflows),
            new("voltage_price_by_period", lines, layout.VoltagePrices, Quantity.None),
            new("ramp_price_by_period", generators.Concat(converters), layout.RampPrices, Quantity.None),
            new(BalancePrices, nodes, layout.Prices, Quantity.Price),
        ];
    }

    /// <summary>A one-period flow needs none, since its plan says it all.</summary>
    public static List<Table> Write(Scenario scenario, Plan plan)
    {
        if (!plan.HasGap || StoredPlan.Periods(scenario, plan) is not { } results)
        {
            return plan.Schedule is null ? [] : [Packed(plan)];
        }

        IEnumerable<string> periods = scenario.Periods.Select(period => period.Id).DefaultIfEmpty("");
        IEnumerable<double[]> rows = results.Schedule.Read(0, results.Count);
        IEnumerable<double[]> prices = rows.Select((row, period) => results.PricesOf(period, row));
        IEnumerable<double[]> Part(Segment segment) => rows.Select(row => segment.Of(row).ToArray());
        Table ByPeriod(string name, IEnumerable<Column> columns, IEnumerable<double[]> values) => new(
            name,
            [new Column("period"), .. columns],
            periods.Zip(values, (period, numbers) => (Cell[])[period, .. numbers.Select(number => (Cell)number)]))
        {
            IsResult = true,
            Texts = periods,
        };

        bool IsNeeded(PeriodTable table, int position) => table.Name == BalancePrices
            ? rows.Where((row, period) => !table.Segment.Of(row).SequenceEqual(results.PricesOf(period, row))).Any()
            : table.Segment.Length > 0 || position < 2;

        return
        [
            ByPeriod(
                "periods",
                [
                    .. Figures(["weight"], Quantity.None), .. Figures(["demand", "shortfall"], Quantity.Power),
                        .. Figures(["price"], Quantity.Price),
                    .. Figures(results.Commodities.Select(commodity => $"output {commodity}".TrimEnd()), Quantity.Power),
                ],
                results.Read(0, results.Count, totalsOnly: true)
                    .Select(
                        period => (double[])[period.Weight, period.Demand, period.Shortfall, period.Price, .. period.CommodityOutputs])),
            .. Of(scenario).Where(IsNeeded)
            .Select(table => ByPeriod(table.Name, Figures(table.Ids, table.Quantity), table.Name == Prices ? prices : Part(table.Segment))),
        ];
    }

    /// <summary>For a diagnosis, and for a workbook that cannot hold all the tables.</summary>
    public static Table Packed(Plan plan)
    {
        var certificate = new Plan { Schedule = plan.Schedule, Proof = plan.Schedule is null ? plan.Proof : null };
        certificate.Diagnosis = plan.Diagnosis?.Ray is { } ray ? new Diagnosis { Ray = ray } : null;
        return new Table(
            Certificate, PackedColumns,
                certificate.ToByteString().ToBase64().Chunk(PackedCellLength).Select(part => (Cell[])[new string(part)]));
    }

    private static IEnumerable<Column> Figures(IEnumerable<string> names, Quantity quantity) =>
        names.Select(name => new Column(name, ColumnKind.Number) { Quantity = quantity });
}

using Cemnf.Planning;
using Cemnf.V1;
using Google.Protobuf;

namespace Cemnf.Formats.Tables;

/// <summary>The further tables of a plan with several periods. Each has a row for each period, which is made as it is written.</summary>
internal static class PeriodTables
{
    public const string Proof = "proof";

    public static readonly string[] All =
        ["periods", "output_by_period", "flow_by_period", "price_by_period", "shortfall_by_period", Proof];
    public static readonly Column[] ProofColumns = [new("base64", Need: Need.Required)];

    /// <summary>Within what a workbook's cell can hold.</summary>
    private const int ProofCellLength = 30_000;

    public static List<Table> Write(Scenario scenario, Plan plan)
    {
        if (plan.Proof is null)
        {
            return [];
        }

        (var results, string proof) = (StoredPlan.Periods(scenario, plan)!, plan.Proof.ToByteString().ToBase64());
        Table ByPeriod(string name, IEnumerable<string> columns, Func<PeriodResult, IEnumerable<double>> values) => new(
            name,
            [new Column("period"), .. columns.Select(column => new Column(column, ColumnKind.Number))],
            results.Read(0, results.Count).Select(period => (Cell[])[period.Id, .. values(period).Select(value => (Cell)value)]))
        {
            IsResult = true,
            Texts = scenario.Periods.Select(period => period.Id),
        };

        return
        [
            ByPeriod(
                All[0],
                ["weight", "demand", "shortfall", "price", .. results.Commodities.Select(commodity => $"output {commodity}".TrimEnd())],
                period => [period.Weight, period.Demand, period.Shortfall, period.Price, .. period.CommodityOutputs]),
            ByPeriod(All[1], scenario.Generators.Select(generator => generator.Id), period => period.Outputs),
            ByPeriod(All[2], scenario.Lines.Select(line => line.Id), period => period.Flows),
            ByPeriod(All[3], scenario.Nodes.Select(node => node.Id), period => period.Prices),
            ByPeriod(All[4], scenario.Nodes.Select(node => node.Id), period => period.Shortfalls),
            new Table(Proof, ProofColumns, proof.Chunk(ProofCellLength).Select(part => (Cell[])[new string(part)])),
        ];
    }
}

using Cemnf.Planning.Results;
using Cemnf.V1;
using Cemnf.Web.Charts;
using Cemnf.Web.Plans;
using Cemnf.Web.Scenarios;
using Cemnf.Web.Shell;

namespace Cemnf.Web.WhatIf;

/// <summary>How plan B differs from plan A. Their elements are matched by id, so the two scenarios need not be alike.</summary>
internal sealed class Comparison
{
    private const int MostCommodities = 10;

    public Comparison(PlanView a, PlanView b)
    {
        double change = b.Plan.TotalCost - a.Plan.TotalCost;
        Headline = $"{Figures.Signed(change)} against A{(a.Plan.TotalCost > 0 ? $", or {change / a.Plan.TotalCost:+0.0%;−0.0%;0%}" : "")}";
        Costs = [.. Match(a.CostParts.ToDictionary(), b.CostParts.ToDictionary())
            .Append((Key: "Total", A: a.Plan.TotalCost, B: b.Plan.TotalCost))
            .Concat((a.Plan.Emissions, b.Plan.Emissions) is (0, 0) ? [] : [(Key: "Emissions", A: a.Plan.Emissions, B: b.Plan.Emissions)])
            .Select(row => (object?[])[row.Key, row.A, row.B, Math.Abs(row.B - row.A) > 1e-12 * Math.Abs(row.A) ? row.B - row.A : 0])];
        Builds = [.. Match(Built(a), Built(b)).Where(row => Math.Abs(row.B - row.A) > 1e-6 * (row.A + row.B))
            .OrderByDescending(row => Math.Abs(row.B - row.A)).Select(row =>
                (object?[])[row.Key.Id, row.Key.Kind, row.A, row.B, row.B - row.A])];
        Inputs = Differences.Between(a.Scenario, b.Scenario);
        Output = PlanCharts.Pair([.. Match(Outputs(a), Outputs(b)).OrderByDescending(row => row.A + row.B).Take(MostCommodities)]);
    }

    public string Headline { get; }

    public List<object?[]> Costs { get; }

    public List<object?[]> Builds { get; }

    public List<object?[]> Inputs { get; }

    public Figure Output { get; }

    private static Dictionary<(string Id, string Kind), double> Built(PlanView view) =>
        view.Additions.ToDictionary(each => (each.Element.Id, Kind(each)), each => each.Built);

    private static string Kind(Addition addition) => addition.Element is Line ? Figures.Kind(addition) : addition.Element.Noun;

    private static Dictionary<string, double> Outputs(PlanView view) => view.Mixes.ToDictionary(mix => mix.Commodity, mix => mix.Output);

    private static IEnumerable<(T Key, double A, double B)> Match<T>(Dictionary<T, double> a, Dictionary<T, double> b)
        where T : notnull => a.Keys.Union(b.Keys).Select(key => (key, a.GetValueOrDefault(key), b.GetValueOrDefault(key)));
}

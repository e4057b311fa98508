using Cemnf.Planning.Reporting;
using Cemnf.Planning.Sweeping;
using Cemnf.V1;

namespace Cemnf.Formats.Tables;

/// <summary>A sweep, with a row for each run.</summary>
internal static class SweepTable
{
    public static Table Of(Sweep sweep)
    {
        var captions = Captions.For(sweep);
        Column Figure(string name, Quantity quantity) => new(captions.Heading(name, quantity), ColumnKind.Number);
        (string Element, string Commodity)[] built =
            [.. sweep.Points.SelectMany(point => point.Figures?.Built ?? []).Select(each => (each.Element, each.Commodity)).Distinct()];
        Cell[] Row(SweepPoint point) =>
        [
            point.Value,
            point.State == RunState.Finished ? PlanTables.Word(point.Status) : point.State == RunState.Unspecified ? "deleted"
                : PlanTables.Word(point.State),
            point.Figures?.TotalCost,
            point.Figures?.BuildingCost,
            point.Figures?.Emissions,
            point.Figures?.Shortfall,
            point.Figures is { HasLimitPrice: true } priced ? priced.LimitPrice : default(Cell),
            .. built.Select(kind =>
                (Cell)point.Figures?.Built.Where(each => (each.Element, each.Commodity) == kind).Sum(each => each.Amount)),
            point.RunId,
        ];

        return new Table(
            "sweep",
            [
                new(sweep.Lever.IsFactor() ? $"factor on {sweep.Lever.Name()}" : sweep.Lever.Name(), ColumnKind.Number),
                new("outcome"),
                Figure("total cost", Quantity.Money),
                Figure("building cost", Quantity.Money),
                Figure("emissions", Quantity.Emissions),
                Figure("shortfall", Quantity.Energy),
                Figure("price of the limit", Quantity.None),
                .. built.Select(kind =>
                    Figure($"built {kind.Element}s {kind.Commodity}".TrimEnd(), kind.Element == "store" ? Quantity.None : Quantity.Power)),
                new("run"),
            ],
            sweep.Points.Select(Row))
        { IsResult = true };
    }
}

using Cemnf.Planning.Reporting;
using Cemnf.Planning.Sweeping;
using Cemnf.V1;
using Cemnf.Web.Charts;

namespace Cemnf.Web.WhatIf;

/// <summary>The charts of a sweep.</summary>
internal static class SweepCharts
{
    public static Figure Costs(Sweep sweep) => new(
        [
            Line(sweep, "Total", Palette.Blue, each => each.TotalCost),
            Line(sweep, "Of which building", Palette.Orange, each => each.BuildingCost),
        ],
        Layout(sweep, Title(sweep, "Cost", Quantity.Money)));

    /// <summary>By cost, since a tank's size and a plant's are not in one unit.</summary>
    public static Figure Builds(Sweep sweep)
    {
        static string Name(Built built) => built.Commodity is "" ? $"{built.Element}s" : built.Commodity;
        List<string> names = [.. sweep.Points.SelectMany(point => point.Figures?.Built ?? []).Select(Name).Distinct()];
        var palette = new Palette(names);
        IEnumerable<object> bars = names.GroupBy(palette.Label).Select(same => new
        {
            type = "bar",
            name = Figure.Text(same.Key),
            x = sweep.Points.Select(point => point.Value),
            y = Series(sweep, each => each.Built.Where(built => same.Contains(Name(built))).Sum(built => built.Cost)),
            marker = new { color = palette[same.First()] },
        });
        return new Figure([.. bars], Layout(sweep, Title(sweep, "Cost of building", Quantity.Money)));
    }

    public static Figure Frontier(Sweep sweep) => new(
        [
            new
            {
                name = "Total cost",
                x = Series(sweep, each => each.Emissions),
                y = Series(sweep, each => each.TotalCost),
                mode = "lines+markers",
                line = new { color = Palette.Blue },
            },
        ],
        new
        {
            xaxis = new { title = Title(sweep, "Emissions", Quantity.Emissions) },
            yaxis = new { title = Title(sweep, "Total cost", Quantity.Money) },
        });

    public static Figure Prices(Sweep sweep) =>
        new([Line(sweep, "Price", Palette.Blue, each => each.LimitPrice)],
            Layout(sweep, Title(sweep, "Cost of one unit less", Quantity.Money)));

    private static object Title(Sweep sweep, string name, Quantity quantity) =>
        Figure.Titled(Figure.Caption(name, Captions.For(sweep).Unit(quantity)));

    private static double?[] Series(Sweep sweep, Func<SweepFigures, double> value) =>
        [.. sweep.Points.Select(point => point.Figures is { } figures ? value(figures) : (double?)null)];

    private static object Line(Sweep sweep, string name, string colour, Func<SweepFigures, double> value) => new
    {
        name,
        x = sweep.Points.Select(point => point.Value),
        y = Series(sweep, value),
        mode = "lines+markers",
        line = new { color = colour },
    };

    private static object Layout(Sweep sweep, object title)
    {
        (double first, double last, int count) = (sweep.Points[0].Value, sweep.Points[^1].Value, sweep.Points.Count);
        double margin = count > 1 ? 0.6 * (last - first) / (count - 1) : 0.5;
        return new
        {
            xaxis = new
            {
                title = Figure.Titled(sweep.Lever.IsFactor() ? "Factor" : Figure.Text(sweep.Lever.Name())),
                tickprefix = sweep.Lever.IsFactor() ? "× " : "",
                range = new[] { first - margin, last + margin },
            },
            yaxis = new { rangemode = "tozero", title },
            barmode = "stack",
            showlegend = true,
            annotations = sweep.Points.Where(point => point.Status == SolveStatus.Infeasible).Select(point =>
                new { x = point.Value, y = 0.5, yref = "paper", text = "infeasible", textangle = -90, showarrow = false }),
        };
    }
}

using Cemnf.Planning.Reporting;
using Cemnf.Planning.Validation;
using Cemnf.V1;
using Cemnf.Web.Plans;
using Cemnf.Web.Shell;

namespace Cemnf.Web.Charts;

/// <summary>The charts of a plan's series.</summary>
internal static class SeriesCharts
{
    private const int MostPoints = 750;

    /// <summary>At each end of a duration curve, this many periods are all kept.</summary>
    private const int Extremes = 200;

    private static readonly string[] Colours = [Palette.Blue, Palette.Orange, "#009E73", Palette.Red];

    public static IList<double> Named(this IList<TimeSeries> series, string figure) => series.First(each => each.Figure == figure).Values;

    /// <summary>Supply above zero and use below it, then what stores hold, then the price.</summary>
    public static TimeDrawing Dispatch(PlanView view, IList<TimeSeries> series)
    {
        // The steadiest go next to the axis, where they do not wobble with the rest.
        double trace = 1e-7 * series.Named("demand").Max(Math.Abs);
        IEnumerable<Trace> Areas(string figure) => series.Where(each => each.Figure == figure)
            .GroupBy(each => view.Palette.Label(each.Commodity))
            .Select(same => (Name: same.Key, Colour: view.Palette[same.First().Commodity], Values: Sum([.. same])))
            .Where(area => area.Values.Any(value => Math.Abs(value) > trace))
            .OrderBy(area => (area.Values.Max() - area.Values.Min()) / area.Values.Average(Math.Abs))
            .Select(area => Trace.Of(area.Name, area.Colour, area.Values, figure));

        Trace[] unserved = view.Shortfall > 0 ? [Trace.Of("unserved", Palette.Red, series.Named("shortfall"), "supply")] : [];
        return new TimeDrawing(
            view.Scenario,
            new Panel(
                Title(view, "Supply and use", Quantity.Power),
                [.. Areas("supply"), .. unserved, .. Areas("use"), Trace.Of("demand", "currentColor", series.Named("demand"))]),
            new Panel(Title(view, "Stored", Quantity.Level), [.. Areas("level")]),
            new Panel(Title(view, "Price", Quantity.Price), [Trace.Of("price", Palette.Orange, series.Named("price"))]));
    }

    /// <summary>One element's series, with a panel for each unit.</summary>
    public static TimeDrawing Own(PlanView view, IList<TimeSeries> series) => new(
        view.Scenario,
        series.Index()
            .Where(each => each.Item.Values.All(double.IsFinite) && (each.Index == 0 || each.Item.Values.Any(value => value != 0)))
            .GroupBy(each => QuantityOf(each.Item.Figure)).Select(alike => new Panel(
                Title(view, alike.Key == Quantity.Power ? "Rate" : $"{alike.Key}", alike.Key),
                [.. alike.Select(each => Trace.Of(Figures.Heading(each.Item.Figure), Colours[each.Index], each.Item.Values))])));

    /// <summary>A series' values from the highest down, against the share of the time.</summary>
    public static Figure Duration(PlanView view, TimeSeries series)
    {
        double[] weights = Timeline.WeightsOf(view.Scenario);
        (double total, double passed) = (Math.Max(weights.Sum(), double.Epsilon), 0);
        int stride = (weights.Length + MostPoints - 1) / MostPoints;
        List<(double X, double Y)> points = [.. series.Values.Zip(weights).OrderByDescending(period => period.First)
            .Select(period => (100 * (passed += period.Second) / total, period.First)).ToList()
            .Where((_, rank) => rank < Extremes || rank % stride == 0 || rank >= weights.Length - Extremes)];
        points.Insert(0, (0, points[0].Y));

        // A few hours of scarcity would flatten all the rest. The axis is then cut, and a double click shows the whole.
        double usual = points.Find(point => point.X >= 2).Y;
        bool cut = QuantityOf(series.Figure) == Quantity.Price && usual > 0 && points[0].Y > 5 * usual;
        string title = $"Share of the time at or above it{(cut ? $"; the peak is {points[0].Y:N0}" : "")}";
        string name = Figures.Heading(series.Figure);
        object curve = new
        {
            name,
            x = points.Select(point => point.X),
            y = points.Select(point => point.Y),
            mode = "lines",
            fill = "tozeroy",
            line = new { color = Palette.Blue, shape = "vh" },
        };
        return new Figure([curve], new
        {
            showlegend = false,
            xaxis = new { ticksuffix = "%", hoverformat = ".2f", title = Figure.Titled(title) },
            yaxis = new
            {
                range = cut ? new[] { Math.Min(points[^1].Y, 0), 2 * usual } : null,
                title = Figure.Titled(Title(view, name, QuantityOf(series.Figure))),
            },
        });
    }

    private static Quantity QuantityOf(string figure) =>
        figure switch { "price" or "line_price" => Quantity.Price, "level" => Quantity.Level, _ => Quantity.Power };

    private static string Title(PlanView view, string name, Quantity quantity) => Figure.Caption(name, view.Captions.Unit(quantity));

    private static double[] Sum(TimeSeries[] parts) => [.. parts[0].Values.Select((_, period) => parts.Sum(part => part.Values[period]))];
}

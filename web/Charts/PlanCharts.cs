using Cemnf.V1;
using Cemnf.Web.Plans;
using Cemnf.Web.Shell;

namespace Cemnf.Web.Charts;

/// <summary>The bar charts of a plan.</summary>
internal static class PlanCharts
{
    private const int MostBars = 14;

    public static Figure Costs(PlanView view)
    {
        (string Part, double Cost)[] parts = view.CostParts;
        return Bars(parts.Select(part => part.Part), Bar("Cost", parts.Select(part => part.Cost), Palette.Blue, labelled: true));
    }

    public static Figure Capacity(PlanView view)
    {
        List<Mix> mixes = Merged(view);
        return Bars(
            mixes.Select(mix => view.Palette.Label(mix.Commodity)),
            Bar("Existing", mixes.Select(mix => mix.Existing), Palette.Grey),
            Bar("Built", mixes.Select(mix => mix.Built), Palette.Blue));
    }

    public static Figure Output(PlanView view)
    {
        List<Mix> mixes = Merged(view);
        string[] colours = [.. mixes.Select(mix => view.Palette[mix.Commodity])];
        return Bars(
            mixes.Select(mix => view.Palette.Label(mix.Commodity)),
            Bar("Output", mixes.Select(mix => mix.Output), colours, labelled: true));
    }

    /// <summary>One of the report's figures, for each commodity that has it.</summary>
    public static Figure Reported(PlanView view, Func<ElementReport, double?> figure)
    {
        ElementReport[] rows =
            [.. view.Plan.Report.Commodities.Where(row => figure(row) is not (null or 0)).OrderByDescending(figure).Take(MostBars)];
        return Bars(
            rows.Select(row => row.Commodity is "" ? $"{row.Element}s" : row.Commodity),
            Bar("", rows.Select(row => figure(row)!.Value), rows.Select(row => view.Palette[row.Commodity]), labelled: true));
    }

    /// <summary>The same measure of two plans, bar beside bar.</summary>
    public static Figure Pair(IReadOnlyList<(string Label, double A, double B)> rows) => Bars(
        rows.Select(row => row.Label),
        stacked: false,
        [Bar("A", rows.Select(row => row.A), Palette.Blue), Bar("B", rows.Select(row => row.B), Palette.Orange)]);

    private static List<Mix> Merged(PlanView view) =>
    [
        .. view.Mixes.GroupBy(mix => view.Palette.Label(mix.Commodity)).Select(same =>
            new Mix(same.First().Commodity, same.Sum(mix => mix.Existing), same.Sum(mix => mix.Built), same.Sum(mix => mix.Output))),
    ];

    private static object Bar(string name, IEnumerable<double> values, object colour, bool labelled = false) => new
    {
        type = "bar",
        orientation = "h",
        name,
        x = values,
        marker = new { color = colour },
        text = labelled ? values.Select(value => Math.Abs(value) < 1e-7 * values.Max(Math.Abs) ? "0" : Figures.Short(value)) : null,
        textposition = "outside",
        textangle = 0,
        cliponaxis = false,
        hovertext = values.Select(Figures.Round),
        hoverinfo = "text+name",
    };

    private static Figure Bars(IEnumerable<string> labels, params object[] bars) => Bars(labels, stacked: true, bars);

    /// <summary>Bars are placed by number and only labelled by name, so that 7 and 007 stay two bars.</summary>
    private static Figure Bars(IEnumerable<string> labels, bool stacked, object[] bars) => new(bars, new
    {
        barmode = stacked ? "relative" : "group",
        showlegend = bars.Length > 1,
        hovermode = "closest",

        // A single series has its figures at the ends of its bars.
        margin = new { r = bars.Length == 1 ? 76 : 16 },
        yaxis = new
        {
            autorange = "reversed",
            tickvals = labels.Select((_, row) => row),
            ticktext = labels.Select(Figure.Text),
            showgrid = false,
            zeroline = false
        },
    });
}

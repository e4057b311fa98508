using Cemnf.Checking.Schedules;
using Cemnf.Planning.Results;
using Cemnf.Planning.Validation;
using Cemnf.V1;
using Figure = (string Name, System.Func<int, double[], double> Of);

namespace Cemnf.Planning.Reporting;

/// <summary>One node's or element's own figures, through all periods.</summary>
internal static class ElementSeries
{
    /// <exception cref="InputException">There is no such element.</exception>
    public static IEnumerable<TimeSeries> Of(PeriodResults periods, string element, string id)
    {
        Figure[] figures = Figures(periods, element, id);
        TimeSeries[] series = Array.ConvertAll(figures, figure => new TimeSeries { Figure = figure.Name });
        foreach ((int period, double[] row) in periods.Schedule.Read(0, periods.Count).Index())
        {
            for (int at = 0; at < series.Length; at++)
            {
                series[at].Values.Add(figures[at].Of(period, row));
            }
        }

        return series;
    }

    private static Figure[] Figures(PeriodResults periods, string element, string id)
    {
        (Timeline timeline, Schedule schedule) = (periods.Timeline, periods.Schedule);
        (Scenario scenario, RowLayout layout) = (timeline.Source, schedule.Layout);
        IEnumerable<string> ids = element == "node"
            ? scenario.Nodes.Select(node => node.Id)
            : scenario.AllSized.Where(each => each.Noun == element).Select(each => each.Id);
        int at = ids.ToList().IndexOf(id) is >= 0 and int found
            ? found
            : throw new InputException(
                [new Mistake($"the scenario has no {Wording.Name(element)} {Wording.Quote(id)}.", Field: "elementId")]);
        Figure In(string name, Segment segment) => (name, (_, row) => row[segment.Start + at]);
        var prices = new DemandPrices(timeline, schedule);
        return element switch
        {
            "node" =>
            [
                ("price", (period, row) => prices.Of(period, at, row[layout.Prices.Start + at])),
                ("demand", (period, _) => timeline.Demand(period, at)),
                In("shortfall", layout.Shortfalls),
            ],
            "generator" =>
                [In("output", layout.Outputs), ("available", (period, _) => timeline.MostOutput(period, at, schedule.Built[at]))],
            "line" => [In("flow", layout.Flows), ("line_price", (period, row) => LinePrices.Of(timeline, schedule, period, row, at))],
            "converter" => [In("input", layout.Inputs)],
            _ => [In("level", layout.Levels), In("discharge", layout.Discharges), In("charge", layout.Charges), In("spill", layout.Spills)],
        };
    }
}

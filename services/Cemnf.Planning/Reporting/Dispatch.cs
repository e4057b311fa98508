using Cemnf.Checking.Schedules;
using Cemnf.Flow;
using Cemnf.Planning.Results;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Planning.Reporting;

/// <summary>
/// How the whole system runs, by commodity. It counts what enters and leaves the grids that have demand. So gas that feeds a turbine, or
/// hydrogen that is only stored, is not counted a second time.
/// </summary>
internal sealed class Dispatch
{
    private readonly OrderedDictionary<(string Figure, string Commodity), double[]> series = [];
    private readonly Timeline timeline;
    private readonly Scenario scenario;
    private readonly RowLayout layout;

    /// <summary>By node: whether lines join it to any demand.</summary>
    private readonly bool[] isServing;

    private Dispatch(PeriodResults periods)
    {
        timeline = periods.Timeline;
        scenario = timeline.Source;
        layout = periods.Schedule.Layout;
        var grids = new DisjointSets(scenario.Nodes.Count);
        for (int line = 0; line < scenario.Lines.Count; line++)
        {
            grids.Join(timeline.Valid.LineFrom[line], timeline.Valid.LineTo[line]);
        }

        HashSet<int> serving =
            [.. Enumerable.Range(0, scenario.Nodes.Count).Where(node => scenario.Nodes[node].Demand != 0).Select(grids.Find)];
        isServing = [.. Enumerable.Range(0, scenario.Nodes.Count).Select(node => serving.Count == 0 || serving.Contains(grids.Find(node)))];
    }

    public static IEnumerable<TimeSeries> Of(PeriodResults periods)
    {
        var dispatch = new Dispatch(periods);
        foreach ((int period, double[] row) in periods.Schedule.Read(0, periods.Count).Index())
        {
            PeriodResult totals = periods.Describe(period, row, totalsOnly: true);
            dispatch.Series("demand")[period] = totals.Demand;
            dispatch.Series("shortfall")[period] = totals.Shortfall;
            dispatch.Series("price")[period] = totals.Price;
            dispatch.Add(period, row);
        }

        return dispatch.series.Select(each =>
            new TimeSeries { Figure = each.Key.Figure, Commodity = each.Key.Commodity, Values = { each.Value } });
    }

    private double[] Series(string figure, string commodity = "") =>
        series.TryGetValue((figure, commodity), out double[]? known) ? known : series[(figure, commodity)] = new double[timeline.Count];

    private void Add(int period, double[] row)
    {
        ValidScenario valid = timeline.Valid;
        double Into(int node, double rate) => isServing[node] ? rate : 0;
        void Count(ISized element, double rate)
        {
            if (rate != 0)
            {
                Series(rate > 0 ? "supply" : "use", element.Commodity)[period] += rate;
            }
        }

        foreach ((int at, Generator generator) in scenario.Generators.Index())
        {
            Count(generator, Into(valid.GeneratorNode[at], row[layout.Outputs.Start + at]));
        }

        foreach ((int at, Converter converter) in scenario.Converters.Index())
        {
            double delivered = converter.Outlets.Select((outlet, port) => Into(valid.OutletNodes[at][port], timeline.Ratio(period, outlet)))
                .Sum();
            Count(converter, (delivered - Into(valid.ConverterFrom[at], 1)) * row[layout.Inputs.Start + at]);
        }

        foreach ((int at, Store store) in scenario.Stores.Index())
        {
            Count(store, Into(valid.StoreNode[at], row[layout.Discharges.Start + at] - row[layout.Charges.Start + at]));
            Series("level", store.Commodity)[period] += row[layout.Levels.Start + at];
        }
    }
}

using Cemnf.Planning.Reporting;
using Cemnf.Planning.Validation;
using Cemnf.V1;
using Cemnf.Web.Plans;

namespace Cemnf.Web.Maps;

/// <summary>What the map shows of a plan: one of its periods, or the means of them all.</summary>
internal sealed class OperationMap
{
    /// <summary>Over several periods, a line is marked if it is congested for this share of the time.</summary>
    private const double Often = 0.05;

    private readonly PlanView view;
    private readonly Scenario scenario;
    private readonly Plan plan;
    private readonly PeriodResult shown;
    private readonly double[] demands;
    private readonly bool isMean;

    /// <param name="view">The plan.</param>
    /// <param name="period">A position in its periods, and what happens then. Null for the means.</param>
    public OperationMap(PlanView view, (int At, PeriodResult Result)? period = null)
    {
        (this.view, scenario, plan, isMean) = (view, view.Scenario, view.Plan, period is null);
        double weight = Math.Max(Timeline.WeightsOf(scenario).Sum(), double.Epsilon);
        Dictionary<string, double> levels = scenario.Profiles.ToDictionary(each => each.Id, each => each.Values[period?.At ?? 0]);
        demands = isMean
            ? Array.ConvertAll(Shortages.Demands(scenario), demand => demand / weight)
            : [.. scenario.Nodes.Select(node => node.Demand * levels.GetValueOrDefault(node.DemandProfile, 1))];
        shown = period?.Result ?? new PeriodResult
        {
            Prices = { plan.Nodes.Select(node => node.Exhausted ? double.NaN : node.Price) },
            Shortfalls = { plan.Nodes.Select(node => node.Shortfall / weight) },
            Outputs = { plan.Generators.Select(generator => generator.Output / weight) },
            Flows = { plan.Lines.Select(line => line.Flow / weight) },
            ConverterInputs = { plan.Converters.Select(converter => converter.Input / weight) },
            Charges = { plan.Stores.Select(store => store.Charged / weight) },
            Discharges = { plan.Stores.Select(store => store.Discharged / weight) },
        };
    }

    private bool HasSeveral => isMean && scenario.Periods.Count > 1;

    public MapDrawing Draw(bool byShortfall, PlanView? beside)
    {
        view.Layout.Fit(scenario);
        List<MapLine> lines = [.. Lines()];
        string? Key(Mark mark, string text) => lines.Exists(line => line.Mark == mark) ? text : null;
        string when = HasSeveral ? $" {Often:0%} of the time or more" : "";
        string[] sizes = [Label("Existing", Quantity.Power, false), Label("Built", Quantity.Power, false)];
        OperationMap? other = beside is null ? null : new OperationMap(beside);
        return new MapDrawing(view.Layout, [.. Nodes(byShortfall), .. Stores()], [.. lines, .. Converters()])
        {
            Facts = new()
            {
                ["node"] = [Label("Price", Quantity.Price), Label("Demand"), Label("Output"), sizes[1], Label("Unserved")],
                ["store"] = [Label("Level", Quantity.Level), Label("Discharge"), Label("Charge"), "Existing", "Built"],
                ["line"] = [Label("Flow"), .. sizes, "% of the time congested", Label("Price of congestion", Quantity.Price)],
                ["converter"] = [Label("Input"), .. sizes],
            },
            LineKeys = ["Flow", Key(Mark.Built, "Expanded"), Key(Mark.Congested, $"Congested{when}"),
                Key(Mark.BuiltAndCongested, $"Expanded, and congested{when}")],
            NodeKeys = [null, plan.Generators.Any(each => each.Built > 0) || plan.Stores.Any(each => each.Built > 0) ? "Builds" : null],
            Beside = [.. Enumerable.Range(0, other?.demands.Length ?? 0).Select(node => other!.Shade(node, byShortfall)).OfType<double>()
                .Take(MapDrawing.MostNodes).Select(value => (float)Math.Clamp(value, -1e38, 1e38))],
            Scale = byShortfall ? Label("Unserved") : Label("Price", Quantity.Price),
        };
    }

    /// <summary>A tooltip leaves out what is next to nothing.</summary>
    private static double Some(double value) => Math.Abs(value) < 1e-6 ? double.NaN : value;

    private string Label(string name, Quantity quantity = Quantity.Power, bool varies = true) =>
        (HasSeveral && varies ? $"Mean {name.ToLowerInvariant()}" : name)
            + (view.Captions.Unit(quantity) is { Length: > 0 } unit ? $" ({unit})" : "");

    private double? Shade(int node, bool byShortfall) => byShortfall
        ? plan.Real(shown.Shortfalls[node], demands[node]) is > 0 and double shortfall ? shortfall : null
        : double.IsNaN(shown.Prices[node]) ? null : shown.Prices[node];

    private IEnumerable<MapNode> Nodes(bool byShortfall)
    {
        ILookup<string, int> at = Enumerable.Range(0, scenario.Generators.Count).ToLookup(row => scenario.Generators[row].Node);
        return scenario.Nodes.Select((node, row) =>
        {
            (double output, double built) =
                (at[node.Id].Sum(each => shown.Outputs[each]), at[node.Id].Sum(each => plan.Generators[each].Built));
            return new MapNode(
                "node",
                node.Id,
                view.Layout.Nodes[row],
                Math.Max(Math.Abs(demands[row]), output),
                Shade(row, byShortfall),
                built > 0 ? Mark.Built : Mark.Plain,
                [shown.Prices[row], demands[row], Some(output), Some(built), Shade(row, byShortfall: true) ?? double.NaN]);
        });
    }

    private IEnumerable<MapNode> Stores() => scenario.Stores.Zip(plan.Stores).Index()
        .Where(each => each.Item.First.Capacity + each.Item.Second.Built > 0).Select(each =>
        {
            (int row, (Store store, StorePlan result)) = each;
            double[] facts =
                [isMean ? double.NaN : shown.Levels[row], Some(shown.Discharges[row]), Some(shown.Charges[row]), store.Capacity,
                    Some(result.Built)];
            return new MapNode(
                "store", store.Id, view.Layout.Stores[row]!.Value, 0, null, result.Built > 0 ? Mark.Built : Mark.Plain, facts);
        });

    /// <summary>A line is congested where more of it would save money. One that is merely full is not.</summary>
    private IEnumerable<MapLine> Lines() => scenario.Lines.Select((line, row) =>
    {
        (double flow, double built, double share) = (shown.Flows[row], plan.Lines[row].Built, plan.Report.Lines[row].BindingShare);
        double price = isMean ? 0 : shown.LinePrices[row];
        bool congested = isMean ? share >= Often : price > 0;
        return new MapLine(
            "line",
            line.Id,
            view.Layout.Ends[row],
            flow,
            flow != 0,
            congested ? built > 0 ? Mark.BuiltAndCongested : Mark.Congested : built > 0 ? Mark.Built : Mark.Plain,
            [Math.Abs(flow), line.Capacity, Some(built), HasSeveral ? Some(100 * share) : double.NaN, Some(price)]);
    });

    private IEnumerable<MapLine> Converters() => scenario.Converters.Zip(plan.Converters).Index()
        .Where(each => each.Item.First.Capacity + each.Item.Second.Built > 0).Select(each =>
        {
            (int row, (Converter converter, ConverterPlan result)) = each;
            double input = shown.ConverterInputs[row];
            Mark mark = result.Built > 0 ? Mark.Built : Mark.Plain;
            double[] facts = [input, converter.Capacity, Some(result.Built)];
            return new MapLine("converter", converter.Id, view.Layout.Ends[scenario.Lines.Count + row], input, input != 0, mark, facts);
        });
}

using Cemnf.Planning.Reporting;
using Cemnf.Planning.Results;
using Cemnf.V1;
using static Cemnf.Wording;

namespace Cemnf.Cli.Terminal;

/// <summary>A plan for people: what it costs and what to build, then how it runs, then the proof.</summary>
internal sealed class PlanSummary(TextWriter text, Scenario scenario, Plan plan, Report? report)
{
    private const int MostRows = 15;

    private readonly Captions captions = new(scenario);

    public void Write()
    {
        if (plan.Costs is null)
        {
            OutcomeSummary.WriteFailure(text, plan.Status, plan.Diagnosis, plan.Stats);
            return;
        }

        string name = scenario.DisplayName.Length > 0 ? $" for {Name(scenario.DisplayName)}" : "";
        string span = scenario.Periods.Count > 1 ? $" over {Count(scenario.Periods.Count, "period")}" : "";
        string title = plan.Diagnosis is null ? "Optimal plan" : "Best plan so far";
        text.WriteLine($"{title}{name}: total cost {captions.Amount(plan.TotalCost, Quantity.Money)}{span}");
        if (plan.HasSourceObjective)
        {
            text.WriteLine($"{Name(scenario.Origin.Tool)}'s objective for this plan is {Amount(plan.SourceObjective)}.");
        }

        WriteBuilds();
        WriteCosts();
        WriteOutput();
        WriteShortfall();
        Section(
            "Requirements", ["id", "share %", "least %", "price"], [.. plan.Requirements.Zip(scenario.Requirements, (result, requirement) =>
            new object[] { Name(result.Id), Math.Round(100 * result.Share, 2), 100 * requirement.MinShare, result.Price })]);
        WriteLimits();
        WritePrices();
        text.WriteLine($"Proof: the checker confirms every balance and bound, and that no plan costs less than {Amount(plan.LowerBound)}.");
        if (plan.HasGap)
        {
            text.WriteLine(plan.Diagnosis is null
                ? $"The gap between the two is {Percentage(plan.Gap)}."
                : $"Not proved optimal: {plan.Diagnosis.Summary}.");
        }

        text.WriteLine(OutcomeSummary.Effort(plan.Stats));
    }

    private void WriteBuilds()
    {
        List<Addition> builds = Addition.Of(scenario, plan);
        if (builds.Count == 0)
        {
            text.WriteLine($"{text.NewLine}Build nothing.");
            return;
        }

        Dictionary<string, int> counts = builds.CountBy(build => build.Element.Noun).ToDictionary();
        string[] kinds = ["generator", "line", .. counts.Keys.Except(["generator", "line"]).Order()];
        Section(
            $"Build {List([.. kinds.Select(noun => Count(counts.GetValueOrDefault(noun), noun))])}, for "
                + $"{Amount(plan.Costs.OfBuilding.Sum())}",
            ["what", "where", captions.Heading("existing", Quantity.Power), captions.Heading("add", Quantity.Power),
                captions.Heading("cost", Quantity.Money)],
            [.. builds.Take(MostRows).Select(each =>
                (object[])[$"{each.Element.Noun} {Name(each.Element.Id)}", Name(each.Where("→", "↔")), each.Element.Capacity, each.Built,
                    each.Cost])],
            builds.Count);
    }

    private void WriteCosts() =>
        Section(captions.Heading("Cost", Quantity.Money), null,
            [.. plan.Costs.Parts.Where(each => each.Cost != 0).Select(each => (object[])[each.Part, each.Cost])]);

    private void WriteOutput()
    {
        var factor = new Figure("capacity factor %", Quantity.None, each =>
            each.HasCapacityFactor ? Math.Round(100 * each.CapacityFactor, 1) : null);
        var revenue = new Figure("revenue", Quantity.Money, each => each.Revenue);
        var emissions = new Figure("emissions", Quantity.Emissions, each => each.Emissions == 0 ? null : each.Emissions);
        Figure Curtailed(string name) => new(name, Quantity.Energy, each => each.HasCurtailment ? each.Curtailment : null);

        ByCommodity("Output", "generator", "output", factor, Curtailed("curtailed"), revenue, emissions);
        ByCommodity("Converters", "converter", "input", factor, revenue, emissions);
        ByCommodity(
            "Stores", "store", "discharged", new("cycles", Quantity.None, each => each.HasCycles ? each.Cycles : null),
                Curtailed("spilled"), revenue);
        ByCommodity("Lines", "line", "sent", factor with { Name = "loading %" },
            new("congestion rent", Quantity.Money, each => each.CongestionRent));
    }

    /// <summary>A column that no commodity has a figure for is left out. A second row of headings has their kinds and units.</summary>
    private void ByCommodity(string title, string element, string energy, params Figure[] further)
    {
        List<ElementReport> rows =
            [.. (report?.Commodities ?? []).Where(each => each.Element == element).OrderByDescending(each => each.Energy)];
        Quantity size = element == "store" ? Quantity.StoreSize : Quantity.Power;
        Figure[] figures =
        [
            new("built", size, each => each.Built),
            new(energy, Quantity.Energy, each => each.Energy),
            .. further.Where(figure => rows.Exists(row => figure.Of(row) is not null)),
        ];
        double dust = rows.Count > 0 ? 1e-9 * Math.Max(rows[0].Energy, -rows[^1].Energy) : 0;
        object[] kinds = ["", .. figures.Select(figure => captions.Of(figure.Quantity))];
        Section(title, ["commodity", .. figures.Select(figure => figure.Name)],
        [
            .. rows.Count > 0 && kinds.Any(kind => kind is not "") ? [kinds] : (object[][])[],
            .. rows.Select(row => (object[])[row.Commodity.Length > 0 ? Name(row.Commodity) : "(none)",
                .. figures.Select(figure => Shown(figure.Of(row), dust))]),
        ]);
    }

    private static object Shown(double? figure, double dust) =>
        figure is double value ? Math.Abs(value) < Math.Min(dust, 1e-6) ? 0.0 : value : "";

    /// <summary>The dearest come first.</summary>
    private void WriteLimits()
    {
        static object Bound(double bound) => double.IsFinite(bound) ? bound : "";

        Section("Limits", ["id", "min", "value", "max", "price"],
        [
            .. plan.Limits
                .Zip(scenario.Limits,
                    (made, limit) => (object[])[Name(made.Id), Bound(limit.Least), made.Value, Bound(limit.Most), made.Price])
                .OrderByDescending(row => (double)row[^1]),
        ]);
        if (plan.Emissions != 0 || scenario.Generators.Any(generator => generator.Emissions != 0))
        {
            text.WriteLine($"{text.NewLine}{captions.Heading("Emissions", Quantity.Emissions)}: {Amount(plan.Emissions)}");
        }
    }

    private void WriteShortfall()
    {
        if (plan.Nodes.All(node => node.Shortfall == 0))
        {
            return;
        }

        double[] real = plan.Shortfalls(scenario);
        List<NodePlan> lacking = [.. plan.Nodes.Where((_, row) => real[row] > 0).OrderByDescending(node => node.Shortfall)];
        Section(
            $"{captions.Heading("Unserved demand", Quantity.Energy)}: {Amount(lacking.Sum(node => node.Shortfall))} at "
                + $"{Count(lacking.Count, "node")}",
            null,
            [.. lacking.Take(MostRows).Select(node => new object[] { Name(node.Id), node.Shortfall })],
            lacking.Count);
    }

    private void WritePrices()
    {
        List<NodePlan> open = [.. plan.Nodes.Where(node => !node.Exhausted)];
        text.WriteLine();
        if (open.MinBy(node => node.Price) is { } lowest && open.MaxBy(node => node.Price) is { } highest)
        {
            string costs = scenario.Periods.Count > 1 ? "costs, on average," : "costs";
            text.WriteLine(lowest.Price == highest.Price
                ? $"One more unit of demand {costs} {captions.Amount(lowest.Price, Quantity.Price)}."
                : $"One more unit of demand {costs} from {Amount(lowest.Price)} at {Name(lowest.Id)} to "
                    + $"{captions.Amount(highest.Price, Quantity.Price)} at "
                    + $"{Name(highest.Id)}.");
        }

        if (open.Count < plan.Nodes.Count)
        {
            text.WriteLine($"No more demand can be met at {List([.. plan.Nodes.Where(node => node.Exhausted).Select(node => node.Id)])}.");
        }
    }

    private void Section(string title, object[]? header, object[][] rows, int total = 0)
    {
        if (rows.Length == 0)
        {
            return;
        }

        text.WriteLine($"{text.NewLine}{title}");
        TextTable.Write(text, [.. header is null ? [] : (object[][])[header], .. rows.Take(MostRows)]);
        if (Math.Max(total, rows.Length) - MostRows is > 0 and int more)
        {
            text.WriteLine($"  and {more:N0} more; --json and --out list them all");
        }
    }

    private sealed record Figure(string Name, Quantity Quantity, Func<ElementReport, double?> Of);
}

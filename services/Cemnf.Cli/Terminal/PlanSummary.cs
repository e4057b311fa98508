using Cemnf.Planning.Results;
using Cemnf.V1;
using static Cemnf.Wording;

namespace Cemnf.Cli.Terminal;

/// <summary>A plan for people: what it costs and what to build, then how it runs, then the proof.</summary>
internal sealed class PlanSummary(TextWriter text, Scenario scenario, Plan plan)
{
    private const int MostRows = 15;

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
        text.WriteLine($"{title}{name}: total cost {Amount(plan.TotalCost)}{span}");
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
            ["what", "where", "existing", "add", "cost"],
            [.. builds.Take(MostRows).Select(each =>
                (object[])[$"{each.Element.Noun} {Name(each.Element.Id)}", Name(each.Where("→", "↔")), each.Element.Capacity, each.Built,
                    each.Cost])],
            builds.Count);
    }

    private void WriteCosts() =>
        Section("Cost", null, [.. plan.Costs.Parts.Where(each => each.Cost != 0).Select(each => (object[])[each.Part, each.Cost])]);

    private void WriteOutput()
    {
        ByCommodity(
            "Output", "output", scenario.Generators.Zip(plan.Generators, (each, made) => new Use(each.Commodity, made.Built, made.Output)));
        ByCommodity("Converters", "input",
            scenario.Converters.Zip(plan.Converters, (each, made) => new Use(each.Commodity, made.Built, made.Input)));
        ByCommodity(
            "Stores", "discharged", scenario.Stores.Zip(plan.Stores, (each, made) => new Use(each.Commodity, made.Built, made.Discharged)));
    }

    private void ByCommodity(string title, string amount, IEnumerable<Use> uses) => Section(title, ["commodity", "built", amount],
    [
        .. uses.GroupBy(use => use.Commodity)
            .Select(alike =>
                (object[])[alike.Key.Length > 0 ? Name(alike.Key) : "(none)", alike.Sum(use => use.Built), alike.Sum(use => use.Amount)])
            .OrderByDescending(row => (double)row[2]),
    ]);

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
            text.WriteLine($"{text.NewLine}Emissions: {Amount(plan.Emissions)}");
        }
    }

    private void WriteShortfall()
    {
        List<NodePlan> lacking = [.. plan.Nodes.Where(node => node.Shortfall > 0).OrderByDescending(node => node.Shortfall)];
        Section(
            $"Unserved demand: {Amount(lacking.Sum(node => node.Shortfall))} at {Count(lacking.Count, "node")}",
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
                ? $"One more unit of demand {costs} {Amount(lowest.Price)}."
                : $"One more unit of demand {costs} from {Amount(lowest.Price)} at {Name(lowest.Id)} to {Amount(highest.Price)} at "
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

    private sealed record Use(string Commodity, double Built, double Amount);
}

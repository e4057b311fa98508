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
        WriteBuilds();
        WriteCosts();
        WriteOutput();
        WriteShortfall();
        Section(
            "Requirements", ["id", "share %", "least %", "price"], [.. plan.Requirements.Zip(scenario.Requirements, (result, requirement) =>
            new object[] { Name(result.Id), Math.Round(100 * result.Share, 2), 100 * requirement.MinShare, result.Price })]);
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
        var builds = new List<Build>();
        for (int row = 0; row < plan.Generators.Count; row++)
        {
            if (plan.Generators[row].Built is > 0 and double built)
            {
                builds.Add(new Build(scenario.Generators[row], built, built * scenario.Generators[row].Expansion.Cost));
            }
        }

        int generators = builds.Count;
        for (int row = 0; row < plan.Lines.Count; row++)
        {
            if (plan.Lines[row].Built is > 0 and double built)
            {
                builds.Add(new Build(scenario.Lines[row], built, built * scenario.Lines[row].Expansion.Cost));
            }
        }

        if (builds.Count == 0)
        {
            text.WriteLine($"{text.NewLine}Build nothing.");
            return;
        }

        Section(
            $"Build {Count(generators, "generator")} and {Count(builds.Count - generators, "line")}, "
            + $"for {Amount(plan.Costs.GeneratorExpansion + plan.Costs.LineExpansion)}",
            ["what", "where", "existing", "add", "cost"],
            [.. builds.OrderByDescending(build => build.Cost).Take(MostRows).Select(build => build.Row())],
            builds.Count);
    }

    private void WriteCosts()
    {
        object[][] parts =
        [
            ["building generators", plan.Costs.GeneratorExpansion],
            ["building lines", plan.Costs.LineExpansion],
            ["running generators", plan.Costs.Generation],
            ["carrying flow", plan.Costs.Transmission],
            ["unserved demand", plan.Costs.Shortfall],
        ];
        Section("Cost", null, Array.FindAll(parts, part => part[1] is not 0.0));
    }

    private void WriteOutput() => Section("Output", ["commodity", "built", "output"],
    [
        .. plan.Generators.Select((result, row) => new { Result = result, scenario.Generators[row].Commodity })
            .GroupBy(each => each.Commodity, each => each.Result)
            .Select(group => new object[]
            {
                group.Key.Length > 0 ? Name(group.Key) : "(none)", group.Sum(each => each.Built), group.Sum(each => each.Output),
            })
            .OrderByDescending(row => (double)row[2]),
    ]);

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
            string costs = plan.HasGap ? "costs, on average," : "costs";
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

    private sealed record Build(object Element, double Added, double Cost)
    {
        public object[] Row() => Element switch
        {
            Generator generator => [$"generator {Name(generator.Id)}", Name(generator.Node), generator.Capacity, Added, Cost],
            Line line => [$"line {Name(line.Id)}", $"{Name(line.From)} {(line.Bidirectional ? '↔' : '→')} "
                + $"{Name(line.To)}", line.Capacity, Added, Cost],
            _ => [],
        };
    }
}

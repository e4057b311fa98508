using System.Globalization;
using Cemnf.Formats;
using Cemnf.Planning;
using Cemnf.Tests.Cli;

namespace Cemnf.Tests.Systems;

/// <summary>The reference cases that are no flows, and PyPSA's own objectives.</summary>
public class SystemCaseTests
{
    private const string WithSetPoints = "pypsa/storage-hvdc.nc";

    /// <summary>What the output must say, for the cases that ask for it.</summary>
    private static readonly Dictionary<string, string[]> Messages = new()
    {
        ["energy/carbon-cap-too-tight.json"] = ["limit CO2", "the least it could be is 8"],
        ["energy/store-runs-dry.json"] = ["island lacks 5", "store battery runs dry"],
        ["energy/lossy-both-ways.json"] = ["runs both ways at once"],
        ["pypsa/stochastic-network.nc"] = ["scenario"],
    };

    /// <summary>The larger cases that take only seconds. The benchmark has the rest.</summary>
    private static readonly string[] Quick = ["periods/green-168.json", "pypsa/eur-4-nodes-year.nc"];

    public static TheoryData<string, string, string, string> Rows => !Checkout.HasCases ? new() { { "", "", "", "" } } :
        [.. Table("expected.tsv").Where(cells => (cells[2] == "9" && cells[0] != WithSetPoints) || Quick.Contains(cells[0]))
            .Select(cells => (cells[0], cells[1], cells[3], cells[4]))];

    public static TheoryData<string, string, string> Objectives => !Checkout.HasCases ? new() { { "", "", "" } } :
        [.. Table("pypsa/checked/objectives.tsv").Select(cells => (cells[0], cells[1], cells[2]))];

    [Theory]
    [MemberData(nameof(Rows))]
    public void A_case_has_its_known_answer(string file, string flags, string status, string cost)
    {
        Check(file, flags, status, cost, plan => plan.TotalCost, "--method", "auto");
        Check(file, flags, status, cost, plan => plan.TotalCost, "--method", "barrier");
    }

    [Theory]
    [MemberData(nameof(Objectives))]
    public void A_network_has_the_objective_that_PyPSA_found(string file, string status, string objective)
    {
        Check($"pypsa/checked/{file}", "", status, objective, plan => plan.SourceObjective, "--method", "simplex");
        Check($"pypsa/checked/{file}", "", status, objective, plan => plan.SourceObjective, "--method", "barrier");
    }

    /// <summary>The table's cost for this case leaves out its two values of state_of_charge_set, which PyPSA obeys.</summary>
    [Theory]
    [InlineData(Method.Auto)]
    [InlineData(Method.Barrier)]
    public void Set_points_bind_extendable_stores(Method method)
    {
        var scenario = (Scenario)InputFile.Read(Given.Case(WithSetPoints), new ReadOptions()).Content;
        double Cost() => Planner.Solve(scenario, new SolveSettings { Method = method }, TestContext.Current.CancellationToken).TotalCost;

        Assert.Equal([50, 25], scenario.Limits.Where(limit => limit.Measure == Measure.Level).Select(limit => limit.Min));
        Given.AssertClose(PlainLp.Optimum(scenario)!.Value, Cost(), 1.01e-6);
        scenario.Limits.Where(limit => limit.Measure == Measure.Level).ToList().ForEach(limit => scenario.Limits.Remove(limit));
        Given.AssertClose(14_661_537.264087, Cost(), 1.01e-6);
    }

    [Fact]
    public void Prices_and_builds_are_those_that_the_cases_note()
    {
        static Plan Solve(string name) =>
            Plan.Parser.ParseJson(Command.Cemnf("solve", Given.Case($"energy/{name}.json"), "--json").Expect(0).Output);

        Given.AssertClose(25, Solve("carbon-cap").Limits[0].Price, 1e-5);
        Given.AssertClose(50, Solve("triangle").Nodes.Single(node => node.Id == "c").Price, 1e-5);
        Plan free = Solve("free-to-build");
        Given.AssertClose(10, free.Generators.Single(generator => generator.Id == "gas").Built, 1e-6);
        Assert.Equal(0, free.Stores[0].Built);
    }

    internal static void Check(string file, string flags, string status, string cost, Func<Plan, double> figure, params string[] options)
    {
        using var scratch = new Scratch();
        string[] input = [Given.Case(file), .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)];
        Command run = Command.Cemnf(["solve", .. input, "--json", .. options]);
        bool isRefused = status == "invalid" || (status == "either" && run.Status == 2);
        run.Expect(isRefused ? 2 : status == "infeasible" ? 3 : 0);
        Assert.All(
            Messages.GetValueOrDefault(file, isRefused ? ["is not supported"] : []), part => Assert.Contains(part, run.Output + run.Error));
        if (!isRefused)
        {
            Plan plan = Plan.Parser.ParseJson(run.Output);
            Given.AssertClose(cost.Length > 0 ? double.Parse(cost, CultureInfo.InvariantCulture) : 0, figure(plan), 1.01e-6);
            Command.Cemnf(["verify", input[0], scratch.Write("plan.json", run.Output), .. input[1..]]).Expect(0);
        }
    }

    private static IEnumerable<string[]> Table(string name) =>
        File.ReadLines(Path.Combine(Checkout.Cases, name)).Skip(1).Select(line => line.Split('\t'));
}

using System.Globalization;
using Cemnf.Formats;
using Cemnf.Tests.Cli;

namespace Cemnf.Tests.Periods;

public class PeriodCaseTests
{
    /// <summary>The optimum of the whole year is known only to lie at most this far below its listed cost.</summary>
    private const double YearsDoubt = 910;

    /// <summary>The rows of expected.tsv with periods: file, flags, status and total cost.</summary>
    public static TheoryData<string, string, string, string> Rows => !Checkout.HasCases ? new() { { "", "", "", "" } } :
    [
        .. File.ReadLines(Path.Combine(Checkout.Cases, "expected.tsv")).Select(line => line.Split('\t'))
            .Where(cells => cells[2] == "6").Select(cells => (cells[0], cells[1], cells[3], cells[4])),
    ];

    [Theory]
    [MemberData(nameof(Rows))]
    public void A_case_has_its_known_answer_at_a_gap_of_a_millionth(string file, string flags, string status, string cost) =>
        Check(file, flags, status, cost, 1e-6, "--gap", "1e-6");

    [Theory]
    [InlineData("plan")]
    [InlineData("plan.xlsx")]
    public void Tables_have_every_period_and_can_be_verified(string name)
    {
        using var scratch = new Scratch();
        Scenario scenario = new Cemnf.Planning.Validation.Timeline(Given.Example("aldermark-year").Validate()).Only(
            [.. Enumerable.Range(0, 100)]);
        new OutputFile(scratch["days.json"], ".json").Write(scenario);

        Plan plan = Plan.Parser.ParseJson(Command.Cemnf("solve", scratch["days.json"], "--json", "--out", scratch[name]).Expect(0).Output);

        Assert.Contains("nothing costs less than", Command.Cemnf("verify", scratch["days.json"], scratch[name]).Expect(0).Output);
        if (name == "plan")
        {
            string[][] rows = [.. File.ReadLines(scratch["plan/output_by_period.csv"]).Select(line => line.Split(','))];
            Assert.Equal(["period", .. scenario.Periods.Select(period => period.Id)], rows.Select(row => row[0]));
            Given.AssertClose(plan.Generators[0].Output, rows.Skip(1).Sum(row => double.Parse(row[1], CultureInfo.InvariantCulture)));
        }
    }

    internal static void Check(string file, string flags, string status, string cost, double gap, params string[] options)
    {
        using var scratch = new Scratch();
        string[] input = [Given.Case(file), .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)];
        Command run = Command.Cemnf(["solve", .. input, "--json", .. options]).Expect(status == "optimal" ? 0 : 2);
        if (status != "optimal")
        {
            Assert.All(["battery storage", "hydrogen storage", "electrolysis and turbine"], part => Assert.Contains(part, run.Error));
            return;
        }

        (Plan plan, double known) = (Plan.Parser.ParseJson(run.Output), double.Parse(cost, CultureInfo.InvariantCulture));
        double least = known - (file.Contains("8784") ? YearsDoubt : 1e-9 * known);
        Assert.InRange(plan.TotalCost, least, known * (1 + (1.001 * gap)));
        Assert.InRange(plan.LowerBound, least * (1 - (1.001 * gap)), known * (1 + 1e-9));
        Command.Cemnf(["verify", input[0], scratch.Write("plan.json", run.Output), .. input[1..]]).Expect(0);
    }
}

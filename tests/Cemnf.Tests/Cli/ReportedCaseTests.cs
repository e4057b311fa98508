using System.Globalization;

namespace Cemnf.Tests.Cli;

/// <summary>The reference cases that are modelled on public bug reports.</summary>
public class ReportedCaseTests
{
    /// <summary>File, status, total cost, and what a warning or the error must name.</summary>
    public static TheoryData<string, string, string, string> Rows => !Checkout.HasCases ? new() { { "", "", "", "" } } :
    [
        .. File.ReadLines(Path.Combine(Checkout.Cases, "expected.tsv")).Select(line => line.Split('\t')).Where(cells => cells[2] == "11")
            .Select(cells =>
                (cells[0], cells[3], cells[4], cells[5].StartsWith("names", StringComparison.Ordinal) ? cells[5].Split('"')[1] : "")),
    ];

    [Theory]
    [MemberData(nameof(Rows))]
    public void A_case_has_its_known_answer_by_every_method(string file, string status, string cost, string named)
    {
        using var scratch = new Scratch();
        foreach (string method in (string[])["auto", "barrier", "simplex"])
        {
            Command run = Command.Cemnf("solve", Given.Case(file), "--json", "--method", method);
            bool isRefused = status == "invalid" || (status == "either" && run.Status == 2);

            Assert.Contains(named, run.Expect(isRefused ? 2 : 0).Error);
            if (!isRefused)
            {
                Plan plan = Plan.Parser.ParseJson(run.Output);
                Given.AssertClose(double.Parse(cost, CultureInfo.InvariantCulture), plan.TotalCost, plan.Gap + 1e-8, method);
                Command.Cemnf("verify", Given.Case(file), scratch.Write("plan.json", run.Output)).Expect(0);
            }
        }
    }
}

using System.Globalization;
using System.Text.Json;

namespace Cemnf.Tests.Cli;

public class ReferenceCaseTests
{
    /// <summary>What the message must say, for the cases that have no optimum.</summary>
    private static readonly Dictionary<string, string[]> Messages = new()
    {
        ["edge/unbalanced.min"] = ["supply exceeds demand by 2"],
        ["edge/stranded-supply.min"] = ["node 1 has 7 too much"],
        ["edge/unbounded.min"] = ["cycle through nodes 1 and 2"],
        ["edge/behind-a-line.json"] = ["town lacks 25", "feeder"],
        ["edge/negative-capacity.json"] = ["generator \"g\" has capacity -12.5"],
        ["edge/three-mistakes.json"] = ["repeats the id", "Did you mean \"north\"?", "NaN"],
    };

    /// <summary>The rows of expected.tsv for one period: file, status and total cost.</summary>
    public static TheoryData<string, string, string> Rows => !Checkout.HasCases ? new() { { "", "", "" } } :
    [
        .. File.ReadLines(Path.Combine(Checkout.Cases, "expected.tsv")).Select(line => line.Split('\t'))
            .Where(cells => cells[2] == "2").Select(cells => (cells[0], cells[3], cells[4])),
    ];

    [Theory]
    [MemberData(nameof(Rows))]
    public void A_case_has_its_known_answer_in_both_forms_on_one_and_two_threads(string file, string status, string cost)
    {
        foreach ((string form, string threads) in new[] { ("compact", "1"), ("compact", "2"), ("subnodes", "1"), ("subnodes", "2") })
        {
            Check(file, status, cost, ["--form", form, "--threads", threads]);
        }
    }

    internal static void Check(string file, string status, string cost, string[] options)
    {
        using var scratch = new Scratch();
        string path = Given.Case(file);
        Command run = Command.Cemnf(["solve", path, "--json", .. options]).Expect(status switch { "optimal" => 0, "invalid" => 2, _ => 3 });
        if (status == "invalid")
        {
            Assert.All(Messages[file], part => Assert.Contains(part, run.Error));
            return;
        }

        using var document = JsonDocument.Parse(run.Output);
        JsonElement result = document.RootElement;
        Assert.Equal($"SOLVE_STATUS_{status.ToUpperInvariant()}", result.GetProperty("status").GetString());
        if (status != "optimal")
        {
            Assert.All(
                Messages[file], part => Assert.Contains(part, result.GetProperty("diagnosis").GetProperty("summary").GetString()));
        }
        else if (file.EndsWith(".min", StringComparison.Ordinal))
        {
            Assert.Equal(cost, result.GetProperty("exactTotalCost").GetString());
        }
        else
        {
            Given.AssertClose(double.Parse(cost, CultureInfo.InvariantCulture), result.GetProperty("totalCost").GetDouble());
        }

        Command.Cemnf("verify", path, scratch.Write("result.json", run.Output)).Expect(0);
    }
}

using Cemnf.Flow;
using Cemnf.Formats;

namespace Cemnf.Tests.Formats;

public class DimacsTests
{
    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public void Comments_blank_lines_and_any_line_end_are_read(string end)
    {
        var network = (FlowNetwork)Reading.Read(
            "n.min", "c x\n\np min 3 2\nn 1 4\n  n\t3 -4 c sink\na 1 2 1 -1 5\na 2 3 0 9 -2".Replace("\n", end)).Content;

        FlowNetwork expected = Given.Network([4, 0, -4], new Arc(0, 1, 1, Arc.Unlimited, 5), new Arc(1, 2, 0, 9, -2));
        Assert.Equal(expected.Nodes, network.Nodes);
        Assert.Equal(expected.Arcs, network.Arcs);
    }

    [Fact]
    public void Decimals_are_solved_exactly_and_survive_a_round_trip()
    {
        using var scratch = new Scratch();
        var network = (FlowNetwork)Reading.Read("n.min", "p min 2 2\nn 1 2.5\nn 2 -2.50\na 1 2 0 1.25 0.1\na 1 2 0 9 3e-3\n").Content;
        new OutputFile(scratch["copy.min"], ".min").Write(network);

        FlowSolution solution = network.Solve();
        Assert.Equal("0.0075", solution.ExactTotalCost);
        Assert.Equal([0, 2.5], solution.Flows);
        Assert.Equal(network, InputFile.Read(scratch["copy.min"], new ReadOptions()).Content);
    }

    [Theory]
    [InlineData(Form.Compact)]
    [InlineData(Form.Subnodes)]
    public async Task GLPK_finds_the_plain_LPs_optimum_in_our_export(Form form)
    {
        Assert.SkipWhen(Given.OnPath("glpsol") is null, "GLPK is not installed.");
        using var scratch = new Scratch();
        foreach (Scenario scenario in Enumerable.Range(0, 25).Select(seed => new Planning.RandomScenarios(4 * seed).Next()))
        {
            FlowNetwork network = scenario.Transform(form);
            new OutputFile(scratch["n.min"], ".min").Write(network);

            (await Cli.Command.Program(scratch.Folder, "glpsol", "--mincost", "n.min", "--write", "n.txt")).Expect(0);

            string[] result = File.ReadLines(scratch["n.txt"]).First(line => line.StartsWith('s')).Split(' ');
            double? optimum = PlainLp.Optimum(scenario);
            Assert.Equal(optimum is not null, result[4] == "f");
            Given.AssertClose(
                optimum ?? 0, optimum is null ? 0 : double.Parse(result[^1], null) / network.QuantityScale / network.CostScale);
        }
    }

    [Fact]
    public void Endless_decimals_are_rounded_with_a_warning_and_stay_feasible()
    {
        const string Third = "0.3333333333333333";
        Input input = Reading.Read(
            "n.min",
            $"p min 4 3\nn 1 1\nn 2 -{Third}\nn 3 -{Third}\nn 4 -{Third}\na 1 2 0 {Third} 3\na 1 3 0 {Third} 3\na 1 4 0 {Third} 3\n");

        Assert.Contains("were rounded", Assert.Single(input.Warnings));
        Given.AssertClose(3, ((FlowNetwork)input.Content).Solve().TotalCost);
    }

    [Theory]
    [InlineData("c only\n", "there is no problem line")]
    [InlineData("a 1 2 0 1 1\n", "line 1: the line starts with \"a\"")]
    [InlineData("p max 2 1\n", "line 1, problem: found \"max\"")]
    [InlineData("p min 2000000000 1\n", "line 1, nodes: 2,000,000,000 passes the limit of 5,000,000 nodes")]
    [InlineData("p min 2 2\na 1 2 0 1 1\n", "promises 2 arcs, and the file has 1. Is the file cut short?")]
    [InlineData("p min 2 1\na 1 3 0 1 1\n", "line 2, to: found \"3\"; expected a node from 1 to 2.")]
    [InlineData("p min 2 1\na 1 2 0 1\n", "line 2, cost: found nothing")]
    [InlineData("p min 2 1\na 1 2 0 1,5 1\n", "line 2, upper: found \"1,5\"")]
    [InlineData("p min 2 1\na 1 2 0 1 1 1\n", "line 2: found \"1\" after the last field.")]
    [InlineData("p min 2 1\na 1 2 5 3 1\n", "line 2, upper: the upper bound 3 is below the lower bound 5")]
    [InlineData("p min 2 0\nn 1 1\nn 1 2\n", "line 3, node: node 1 already has a supply, on line 2.")]
    public void A_mistake_names_its_line_and_field(string text, string expected) =>
        Assert.Contains(expected, Reading.Refusal("n.min", text));
}

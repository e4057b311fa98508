using System.Text.Json.Nodes;
using Cemnf.Formats;
using Cemnf.Tests.Cli;

namespace Cemnf.Tests.Formats;

public class PlanFileTests
{
    private static readonly string Example = Checkout.Example("aldermark.json");

    [Theory]
    [InlineData("plan")]
    [InlineData("plan.zip")]
    [InlineData("plan.xlsx")]
    public void A_plan_or_a_diagnosis_in_tables_can_be_verified(string name)
    {
        using var scratch = new Scratch();
        string towns = Checkout.Example("three-towns.json");

        Plan solved = Plan.Parser.ParseJson(Command.Cemnf("solve", Example, "--json", "--out", scratch[name]).Expect(0).Output);
        solved.Stats = null;
        Assert.Equal(solved, InputFile.ReadPlan(scratch[name], new Scenario(), new ReadOptions()));
        Command.Cemnf("verify", Example, scratch[name]).Expect(0);
        Assert.Contains("it holds a plan", Command.Cemnf("solve", scratch[name]).Expect(2).Error);

        Command.Cemnf("solve", towns, "--scale-demand", "2", "--out", scratch[name]).Expect(3);
        Assert.Contains("infeasible", Command.Cemnf("verify", towns, scratch[name], "--scale-demand", "2").Expect(0).Output);
        Assert.False(File.Exists(scratch["plan/build.csv"]));
    }

    [Fact]
    public void A_name_like_a_formula_stays_text_and_comes_back()
    {
        using var scratch = new Scratch();
        string[] ids = ["=1+1", "+1", "@a", "-2+3", "x;=1+1", "Łódź"];
        new OutputFile(scratch["s.json"], ".json").Write(new Scenario { Nodes = { ids.Select(id => new Node { Id = id }) } });

        Assert.All(["plan", "plan.xlsx"], name =>
        {
            Command.Cemnf("solve", scratch["s.json"], "--out", scratch[name]).Expect(0);
            Assert.Equal(ids, InputFile.ReadPlan(scratch[name], new Scenario(), new ReadOptions()).Nodes.Select(node => node.Id));
        });
        Assert.Equal(
            ["id", "'=1+1", "'+1", "'@a", "'-2+3", "\"x;=1+1\"", "Łódź"],
            File.ReadAllLines(scratch["plan/nodes.csv"]).Select(line => line.Split(',')[0]));
        Assert.Equal(0xEF, File.ReadAllBytes(scratch["plan/nodes.csv"])[0]);
        Assert.Matches("t=\"inlineStr\"[^>]*><is><t[^>]*>=1\\+1<", WorkbookTests.TextOf(scratch["plan.xlsx"], "xl/worksheets/sheet5.xml"));
    }

    [Fact]
    public void A_plan_and_a_scenario_never_replace_each_other()
    {
        using var scratch = new Scratch();
        Command.Cemnf("convert", Example, scratch["grid"]).Expect(0);
        Command.Cemnf("solve", Example, "--out", scratch["plan"]).Expect(0);

        Assert.Contains("Choose another folder", Command.Cemnf("solve", scratch["grid"], "--out", scratch["grid/"]).Expect(2).Error);
        Assert.Contains("Choose another folder", Command.Cemnf("convert", Example, scratch["plan"]).Expect(2).Error);
        Assert.Contains("would be lost", Command.Cemnf("convert", scratch["grid"], scratch["grid/"]).Expect(2).Error);
        Assert.Contains("or a folder for CSV", Command.Cemnf("solve", Example, "--out", scratch["plan.csv"]).Expect(2).Error);
    }

    [Fact]
    public void A_map_has_a_feature_for_each_element()
    {
        using var scratch = new Scratch();
        Scenario scenario = Given.Example("aldermark.json");
        Plan plan = scenario.Solve();

        Command.Cemnf("solve", Example, "--out", scratch["plan.geojson"]).Expect(0);

        ILookup<string?, JsonNode> features = JsonNode.Parse(File.ReadAllText(scratch["plan.geojson"]))!["features"]!.AsArray()
            .ToLookup(feature => (string?)feature!["properties"]!["element"], feature => feature!);
        Assert.Equal(plan.Lines.Select(line => line.Flow), features["line"].Select(line => (double)line["properties"]!["flow"]!));
        Assert.Equal(plan.Nodes.Select(node => node.Price), features["node"].Select(node => (double)node["properties"]!["price"]!));
        Assert.Equal(
            scenario.Nodes.Select(node => node.Longitude), features["node"].Select(node => (double)node["geometry"]!["coordinates"]![0]!));
        Assert.Equal(scenario.Generators.Count, features["generator"].Count());

        scratch.Write("bare.json", "{\"nodes\": [{\"id\": \"a\", \"demand\": 1}]}");
        Assert.Contains("no geometry", Command.Cemnf("solve", scratch["bare.json"], "--out", scratch["cut.geojson"]).Expect(3).Error);
        Assert.Contains("a lacks 1", File.ReadAllText(scratch["cut.geojson"]));
    }
}

using System.Globalization;
using Cemnf.Formats;
using Cemnf.Tests.Cli;
using Cemnf.Tests.Formats;
using Google.OrTools.ModelBuilder;

namespace Cemnf.Tests.Systems;

public sealed class SystemFileTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(".json")]
    [InlineData(".binpb")]
    [InlineData(".xlsx")]
    [InlineData(".zip")]
    public void Every_field_comes_back_unchanged(string extension) => Assert.All(Enumerable.Range(0, 60), seed =>
    {
        Scenario scenario = new RandomSystems(seed).Next();
        scenario.Origin = seed % 2 == 0 ? new Origin { Tool = "PyPSA", ObjectiveOffset = 1 - seed } : null;
        scenario.Profiles.Add(new Profile { Id = "hours", Values = { scenario.Periods.Select(_ => 0.5) } });
        scenario.Nodes[0].DemandProfile = "hours";

        Assert.Equal(scenario, InputFile.Read(Save(scenario, extension), new ReadOptions()).Content);
    });

    [Fact]
    public void A_profile_called_hours_is_still_a_profile()
    {
        Scenario scenario =
            TableFiles.Read("nodes.csv", "id,demand,demand_profile\na,5,hours", "periods.csv", "id,hours\nx,0.5\ny,2").Scenario;

        Assert.Equal([0.5, 2], Assert.Single(scenario.Profiles).Values);
        Assert.False(scenario.Periods[0].HasHours);
    }

    [Theory]
    [InlineData("stores.csv", "id,node,capacity,leakage\ns,a,5,2", "stores.csv, row 2, column leakage: store \"s\" has leakage 2")]
    [InlineData(
        "converters.csv", "id,from,to,to2,capacity\nc,a,a,x,1", "converters.csv, row 2, column to2: converter \"c\" names an unknown node")]
    [InlineData("limits.csv", "id,measure,max\nl,carbon,1", "limits.csv, row 2, column measure: found \"carbon\"; expected emissions or")]
    [InlineData("limits.csv", "id,measure,elements\nl,Built,x", "row 2, column elements: limit \"l\" names an unknown element")]
    [InlineData("limits.csv", "id,measure,min\nl,level,1", "limit \"l\" is on levels, and names no period")]
    [InlineData("lines.csv", "id,from,to,capacity,loss\nl,a,a,1,100%", "lines.csv, row 2, column loss: line \"l\" has loss 1")]
    [InlineData("generators.csv", "id,node,capacity,min_output,min_load\ng,a,5,1,0.2", "column min_load: generator \"g\" has both")]
    public void A_bad_value_is_named_with_its_file_row_and_column(string file, string text, string message) =>
        Assert.Contains(message, TableFiles.Refusal("nodes.csv", "id,demand\na,1", file, text));

    [Theory]
    [InlineData("plan")]
    [InlineData("plan.xlsx")]
    [InlineData("plan.binpb")]
    public void Any_outcome_is_verified_from_its_file(string name) => Assert.All(Enumerable.Range(0, 40), seed =>
    {
        string input = Save(new RandomSystems(seed).Next());

        Assert.Contains(Command.Cemnf("solve", input, "--out", scratch[name]).Status, (int[])[0, 3]);

        Command.Cemnf("verify", input, scratch[name]).Expect(0);
    });

    [Fact]
    public void The_tables_by_period_are_what_is_verified()
    {
        string input = Save(Islands.Scenario);
        string summary = Command.Cemnf("solve", input, "--out", scratch["plan"]).Expect(0).Output;
        string[] levels = File.ReadAllLines(scratch["plan/level_by_period.csv"]);

        File.WriteAllLines(scratch["plan/level_by_period.csv"], [.. levels[..3], "dusk,0,2.5"]);

        Assert.All(["Emissions (sum): 150", "store battery", "converter electrolyser", "CO2"], part => Assert.Contains(part, summary));
        Assert.Equal("period,battery,tank", levels[0]);
        Assert.Contains("store \"tank\" has level 2.5", Command.Cemnf("verify", input, scratch["plan"]).Expect(1).Error);
    }

    [Fact]
    public void A_map_has_the_stores_and_converters()
    {
        Command.Cemnf("solve", Save(Islands.Scenario), "--out", scratch["plan.geojson"]).Expect(0);

        Assert.All(["\"element\":\"store\",\"id\":\"battery\"", "\"element\":\"converter\""],
            part => Assert.Contains(part, File.ReadAllText(scratch["plan.geojson"])));
    }

    [Fact]
    public void Another_solver_finds_the_same_optimum_in_the_MPS_file() => Assert.All(Enumerable.Range(0, 60), seed =>
    {
        Scenario scenario = new RandomSystems(seed).Next();
        if (PlainLp.Optimum(scenario) is > double.NegativeInfinity and double optimum)
        {
            Command.Cemnf("convert", Save(scenario), scratch["lp.mps"]).Expect(0);
            var model = new Model();
            var solver = new Google.OrTools.ModelBuilder.Solver("glop");
            Assert.True(model.ImportFromMpsString(File.ReadAllText(scratch["lp.mps"])));
            Assert.Equal(Google.OrTools.ModelBuilder.SolveStatus.OPTIMAL, solver.Solve(model));
            Given.AssertClose(optimum, solver.ObjectiveValue, 1e-7, seed.ToString(CultureInfo.InvariantCulture));
        }
    });

    [Fact]
    public void The_transform_says_which_elements_are_no_flow() => Assert.All(
        ["stores battery and tank", "converter electrolyser", "the voltage law on lines ab, bc and ac", "the loss on line cable",
            "the ramps of generator coal"],
        part => Assert.Contains(part, Command.Cemnf("transform", Save(Islands.Scenario)).Expect(2).Error));

    [Fact]
    public void The_limits_count_periods_times_elements() =>
        Assert.Contains("periods × elements", Command.Cemnf("solve", Save(Islands.Scenario), "--max-figures", "40").Expect(2).Error);

    [Fact]
    public void The_simplex_method_obeys_a_time_limit()
    {
        Command run = Command.Cemnf("solve", Given.Case("periods/green-672.json"), "--method", "simplex", "--time-limit", "1").Expect(4);

        Assert.Contains("stopped before it had a result", run.Output);
    }

    private string Save(Scenario scenario, string extension = ".json")
    {
        new OutputFile(scratch[$"s{extension}"], extension).Write(scenario);
        return scratch[$"s{extension}"];
    }
}

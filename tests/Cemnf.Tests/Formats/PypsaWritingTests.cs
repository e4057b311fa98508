using Cemnf.Formats;
using Cemnf.Tests.Cli;
using Cemnf.Tests.Systems;

namespace Cemnf.Tests.Formats;

public sealed class PypsaWritingTests : IDisposable
{
    private static readonly string Checker = Path.Combine(Checkout.Root, "tests", "Cemnf.Tests", "Formats", "check_solved.py");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("random-01")]
    [InlineData("random-02")]
    public void A_solved_network_keeps_its_inputs_and_has_PyPSAs_own_results(string name)
    {
        string given = Given.Case($"pypsa/checked/{name}.nc");
        string theirs = Given.Case($"pypsa/checked/{name}-solved.nc");

        // By way of the CSV folder too, in both directions.
        Command.Cemnf("solve", given, "--gap", "1e-9", "--out", scratch["direct.nc"]).Expect(0);
        Command.Cemnf("solve", given[..^3], "--gap", "1e-9", "--out", scratch["folder"], "--pypsa").Expect(0);
        Command.Cemnf("convert", scratch["folder"], scratch["round.nc"]).Expect(0);

        Check([given, scratch["direct.nc"], theirs], [scratch["round.nc"], scratch["round.nc"]]);
        Assert.Equal(Read(given).Generators, Read(scratch["round.nc"]).Generators);
        Assert.Equal(Read(given), Read(scratch["direct.nc"]));
        Assert.Contains(",<=,", File.ReadAllText(scratch["folder/global_constraints.csv"]));
        Assert.Equal(File.ReadAllText($"{given[..^3]}/crs.json"), File.ReadAllText(scratch["folder/crs.json"]));
    }

    [Theory]
    [InlineData("eur-6-nodes.nc")]
    [InlineData("ac-dc-meshed.nc")]
    public void An_older_network_keeps_all_that_it_had(string name)
    {
        Command.Cemnf("convert", Given.Case($"pypsa/{name}"), scratch["copy.nc"]).Expect(0);
        Command.Cemnf("convert", Given.Case($"pypsa/{name}"), scratch["copy.zip"], "--pypsa").Expect(0);

        Given.Python(
            "assert xarray.load_dataset(a[0]).identical(xarray.load_dataset(a[1]))", Given.Case($"pypsa/{name}"), scratch["copy.nc"]);
        Assert.Equal(Read(Given.Case($"pypsa/{name}")), Read(scratch["copy.zip"]));
    }

    [Fact]
    public void A_scenario_becomes_a_network_with_the_same_optimum_or_is_refused_by_name()
    {
        List<string[]> solved = [];
        int refused = 0;
        for (int seed = 0; seed < 400; seed++)
        {
            Scenario scenario = seed % 4 == 0 ? new Planning.RandomScenarios(seed).Next() : new RandomSystems(seed).Next();
            Simplify(scenario, seed);
            new OutputFile(scratch["s.json"], ".json").Write(scenario);
            string network = scratch[$"{seed}.nc"];
            if (Command.Cemnf("convert", scratch["s.json"], network) is { Status: not 0 } refusal)
            {
                Assert.Contains("PyPSA cannot say", refusal.Expect(2).Error);
                refused++;
            }
            else if (PlainLp.Optimum(scenario) is > double.NegativeInfinity and double optimum)
            {
                Given.AssertClose(optimum, PlainLp.Optimum(Read(network)) ?? double.NaN, 1e-7, $"Seed {seed}.");
                Command.Cemnf("solve", scratch["s.json"], "--out", scratch[$"{seed}-solved.nc"]).Expect(0);
                solved.Add([network, scratch[$"{seed}-solved.nc"]]);
            }
        }

        Assert.True(solved.Count > 100 && refused > 50, $"{solved.Count} were solved, and {refused} refused.");
        Check([.. solved]);
    }

    [Fact]
    public void A_changed_network_is_made_anew_and_one_with_no_plan_is_not_written()
    {
        string given = Given.Case("pypsa/ac-dc-meshed.nc");

        Command changed = Command.Cemnf("solve", given, "--scale-demand", "0.5", "--out", scratch["half.nc"]).Expect(0);
        Command failed = Command.Cemnf("solve", Given.Case("energy/carbon-cap-too-tight.json"), "--out", scratch["none.nc"]).Expect(3);

        Assert.Contains("made anew", changed.Error);
        Check([scratch["half.nc"], scratch["half.nc"]]);
        Assert.Contains("no network was written", failed.Error);
        Assert.False(File.Exists(scratch["none.nc"]));
    }

    [Fact]
    public void A_folder_that_holds_other_tables_is_left_alone()
    {
        scratch.Write("buses.csv", "name\nmine");

        Assert.Contains(
            "Choose another folder",
                Command.Cemnf("solve", Checkout.Example("three-towns.json"), "--out", scratch.Folder, "--pypsa").Expect(2).Error);
    }

    private static Scenario Read(string path) => (Scenario)InputFile.Read(path, new ReadOptions()).Content;

    /// <summary>Few random systems would have nothing that PyPSA lacks, so most lose the commonest such things.</summary>
    private static void Simplify(Scenario scenario, int seed)
    {
        if (seed % 5 == 0)
        {
            return;
        }

        scenario.Converters.ToList().ForEach(converter => converter.Emissions = 0);
        scenario.Lines.Where(line => line.HasReactance).ToList().ForEach(line => (line.Cost, line.Loss, line.Bidirectional) = (0, 0, true));
        foreach (Store store in scenario.Stores.Where(store => store.HasHours))
        {
            (store.MinLevel, store.MaxLevel, store.MaxLevelProfile, store.ChargeCost) = (0, 1, "", 0);
        }
    }

    private static void Check(params string[][] cases) => Given.Python(
        """
        import runpy
        for case in a[1:]:
            sys.argv = ["", *case.split("|")]
            print(case)
            runpy.run_path(a[0])
        """,
        [Checker, .. cases.Select(files => string.Join('|', files))]);
}

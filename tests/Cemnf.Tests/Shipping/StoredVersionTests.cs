using Cemnf.Formats;
using Cemnf.Tests.Cli;
using Cemnf.Tests.Serving;

namespace Cemnf.Tests.Shipping;

/// <summary>What each version has stored must open whole. The files in Stored/ are never changed; a new version adds a folder.</summary>
public class StoredVersionTests
{
    private static readonly string Stored = Path.Combine(Checkout.Root, "tests", "Cemnf.Tests", "Shipping", "Stored");

    public static TheoryData<string> Versions => [.. Directory.GetDirectories(Stored).Select(folder => Path.GetFileName(folder))];

    [Theory]
    [MemberData(nameof(Versions))]
    public void Its_files_open_and_its_plans_are_still_proved(string version)
    {
        string[] scenarios = Directory.GetFiles(Path.Combine(Stored, version), "*-scenario.*");
        string[] plans = Directory.GetFiles(Path.Combine(Stored, version), "*-plan.*");
        string Original(string path) => $"{path[..path.LastIndexOf('-')]}-scenario.binpb";

        Assert.True(scenarios.Length >= 4 && plans.Length >= 4);
        Assert.All(scenarios, path => Assert.Equal(
            Scenario.Parser.ParseFrom(File.ReadAllBytes(Original(path))), InputFile.Read(path, new ReadOptions()).Content));
        Assert.All(plans, path => Command.Cemnf("verify", Original(path), path).Expect(0));
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task Its_SQLite_database_opens(string version)
    {
        using var data = new Scratch();
        File.Copy(Path.Combine(Stored, version, "cemnf.db"), data["cemnf.db"]);

        await AssertWholeAsync(version, "--data", data.Folder);
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task Its_PostgreSQL_backup_is_restored_and_opens(string version)
    {
        Assert.SkipUnless(Backends.AreInstalled, "PostgreSQL and Redis are not installed.");
        using Backends backends = await Backends.StartAsync();
        using Daemon restore = backends.Client(
            "pg_restore", "--create", "--dbname", "postgres", Path.Combine(Stored, version, "cemnf.dump"));
        Assert.True(await restore.ExitAsync() == 0, restore.Printed);

        await AssertWholeAsync(version, "--database", backends.Database);
    }

    /// <summary>A database holds each scenario of its folder, with one finished run; and from 0.2 on, a sweep.</summary>
    private static async Task AssertWholeAsync(string version, params string[] options)
    {
        using ServerProcess server =
            await new ServerProcess(Given.Program, ["--role", "solver", "--transform-url", "127.0.0.1:1", .. options]).StartAsync();
        using var client = new Client(server.Grpc);
        HashSet<Scenario> expected =
            [.. Directory.GetFiles(Path.Combine(Stored, version), "*-scenario.binpb")
                .Select(path => Scenario.Parser.ParseFrom(File.ReadAllBytes(path)))];
        foreach (Run run in (await client.Solver.ListRunsAsync(new ListRunsRequest())).Runs.Where(run => run.ScenarioId != ""))
        {
            Scenario scenario = (await client.Scenarios.GetScenarioAsync(new() { Id = run.ScenarioId })).Scenario;
            Plan plan = (await client.Solver.GetRunResultAsync(new() { Id = run.Id, WithSchedule = true })).Plan;
            Assert.True(expected.Remove(scenario) && scenario.Check(plan).Holds && run.TotalCost == plan.TotalCost, run.DisplayName);
            Assert.Null(run.Owner);
            Assert.Equal(scenario, (await client.Solver.GetRunInputAsync(new() { Id = run.Id })).Scenario);
            Assert.True(plan.Costs is null || (await client.Solver.ListRunPeriodsAsync(new() { Id = run.Id }))
                .Periods.Count == Math.Max(scenario.Periods.Count, 1));
        }

        Assert.Empty(expected);
        Assert.Equal(version == "0.1" ? 0 : 1, (await client.Sweeps.ListSweepsAsync(new())).Sweeps.Count);
        foreach (Sweep listed in (await client.Sweeps.ListSweepsAsync(new())).Sweeps)
        {
            SweepPoint point = (await client.Sweeps.GetSweepAsync(new() { Id = listed.Id })).Sweep.Points.Single();
            Assert.Equal((await client.GetAsync(point.RunId)).TotalCost, point.Figures.TotalCost);
        }
    }
}

namespace Cemnf.Tests.Serving;

public sealed class DatabaseSetupTests : FailureTests
{
    [Theory]
    [InlineData("session")]
    [InlineData("transaction")]
    public async Task A_server_starts_and_solves_behind_PgBouncer(string mode)
    {
        Assert.SkipUnless(Backends.AreInstalled && File.Exists(Backends.PgBouncer), "PostgreSQL, Redis and PgBouncer are not installed.");
        Backends backends = Keep(await Backends.StartAsync());
        Assert.Equal(0, await Keep(backends.Client("createdb", "cemnf")).ExitAsync());
        int port = Daemon.FreePort();
        Keep(await backends.StartPgBouncerAsync(port, mode));

        ServerProcess server = await ServeAsync("--database", backends.Database.Replace($"={backends.PostgresPort};", $"={port};"));

        Assert.Equal(582.5, (await Keep(new Client(server.Grpc)).SolveAsync(Given.Example("battery-and-cap.json"))).TotalCost, 1e-6);
    }

    [Fact]
    public async Task A_lease_goes_by_the_databases_clock_when_a_silos_is_an_hour_slow()
    {
        string? faketime = Directory.Exists("/usr/lib")
            ? Directory.GetDirectories("/usr/lib").Select(folder => $"{folder}/faketime/libfaketimeMT.so.1").FirstOrDefault(File.Exists)
            : null;
        Assert.SkipUnless(Backends.AreInstalled && faketime is not null, "PostgreSQL, Redis and faketime are not installed.");
        Backends backends = Keep(await Backends.StartAsync());
        ServerProcess slow = await Keep(new ServerProcess(Given.Program, "--database", backends.Database)
        {
            Environment = { ["LD_PRELOAD"] = faketime, ["FAKETIME"] = "-1h", ["FAKETIME_DONT_FAKE_MONOTONIC"] = "1" },
        }).StartAsync();
        Client client = Keep(new Client(slow.Grpc));

        Run run = await client.StartAsync(new() { Scenario = Given.Example("three-towns.json") });
        await client.ResultAsync(run.Id);

        Daemon query = Keep(backends.Client("psql", "-At", "-c", "SELECT now() - \"ClaimableAt\" < interval '10 minutes' FROM \"Runs\""));
        await query.ExitAsync();
        Assert.InRange(DateTime.UtcNow - run.CreateTime.ToDateTime(), TimeSpan.FromMinutes(55), TimeSpan.FromMinutes(70));
        Assert.Equal("t", query.Printed.Trim());
    }
}

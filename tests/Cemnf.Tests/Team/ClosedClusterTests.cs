using Cemnf.Tests.Cli;
using Cemnf.Tests.Serving;

namespace Cemnf.Tests.Team;

public sealed class ClosedClusterTests
{
    /// <summary>Makes name.crt and name.key as the manual does, and returns their path without its ending.</summary>
    internal static async Task<string> CertifyAsync(Scratch folder, string name, params string[] more)
    {
        Assert.SkipWhen(Given.OnPath("openssl") is null, "OpenSSL is not installed.");
        string[] request = ["req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes", "-subj", $"/CN={name}"];
        (await Command.Program(folder.Folder, "openssl", [.. request, "-keyout", $"{name}.key", "-out", $"{name}.crt", .. more])).Expect(0);
        return folder[name];
    }

    [Fact]
    public async Task A_silo_without_the_certificate_cannot_join()
    {
        Assert.SkipUnless(Backends.AreInstalled, "PostgreSQL and Redis are not installed.");
        using var files = new Scratch();
        using Backends backends = await Backends.StartAsync();
        string authority = await CertifyAsync(files, "authority");
        string[] signed = ["-CA", "authority.crt", "-CAkey", "authority.key"];
        ServerProcess Silo(string? own, params string[] options) => new(
            Given.Program,
            ["--data", files.Folder, "--redis", backends.Redis, "--database", backends.Database,
                .. own is null ? [] : new[] { "--silo-cert", $"{own}.crt", "--silo-key", $"{own}.key" }, .. options])
        {
            Environment = { ["Logging__LogLevel__Orleans"] = "Warning" },
        };

        using ServerProcess first = await Silo(await CertifyAsync(files, "first", signed), "--silo-ca", $"{authority}.crt").StartAsync();
        using ServerProcess second = await Silo(await CertifyAsync(files, "second", signed), "--silo-ca", $"{authority}.crt").StartAsync();

        // The forger trusts the cluster, so that only the cluster's own check can keep it out.
        string forged = await CertifyAsync(files, "forged");
        string both = files.Write("both.crt", File.ReadAllText($"{authority}.crt") + File.ReadAllText($"{forged}.crt"));
        using ServerProcess bare = Silo(null), forger = Silo(forged, "--silo-ca", both);
        Task[] joining = [bare.StartAsync(), forger.StartAsync()];
        await Task.WhenAll(
            bare.Process.PrintsAsync("Failed to get ping responses"), forger.Process.PrintsAsync("Failed to get ping responses"));

        using var client = new Client(first.Grpc);
        Plan plan = await client.SolveAsync(Given.Example("aldermark.json"), Client.InCluster);
        Assert.Equal((SolveStatus.Optimal, 2), (plan.Status, plan.Stats.Silos));
        Assert.DoesNotContain(joining, start => start.IsCompletedSuccessfully);
    }

    [Fact]
    public async Task Roles_use_TLS_behind_a_name_and_check_who_signed()
    {
        using var files = new Scratch();
        string own = await CertifyAsync(files, "localhost", "-addext", "subjectAltName=DNS:localhost");
        using ServerProcess transform = await new ServerProcess(Given.Program, "--role", "transform")
        {
            Environment =
                { ["Kestrel__Certificates__Default__Path"] = $"{own}.crt", ["Kestrel__Certificates__Default__KeyPath"] = $"{own}.key" },
        }.StartAsync();
        Task<ServerProcess> SolverAsync(string trusted) => new ServerProcess(
            Given.Program,
            "--role", "solver", "--data", $"{trusted}-data", "--transform-url", $"dns:///localhost:{transform.Grpc.Port}", "--tls-ca",
                $"{trusted}.crt").StartAsync();

        using ServerProcess trusting = await SolverAsync(own), doubting = await SolverAsync(await CertifyAsync(files, "other"));
        using Client good = new(trusting.Grpc), bad = new(doubting.Grpc);

        Scenario scenario = Given.Example("three-towns.json");
        Assert.Equal(SolveStatus.Optimal, (await good.SolveAsync(scenario)).Status);
        await Client.FailsAsync(Grpc.Core.StatusCode.Unavailable, () => bad.Solver.SolveAsync(new() { Scenario = scenario }));
    }
}

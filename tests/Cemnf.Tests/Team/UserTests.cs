using Cemnf.Tests.Browser;
using Cemnf.Tests.Cli;
using Cemnf.Tests.Serving;
using Grpc.Core;
using Microsoft.Playwright;

namespace Cemnf.Tests.Team;

/// <summary>A dashboard and a server behind it, in processes of their own, with a provider and no key.</summary>
public sealed class TeamServer : IAsyncLifetime
{
    private readonly Scratch data = new();

    internal Provider Provider { get; } = new();

    internal ServerProcess Solver { get; private set; } = null!;

    internal ServerProcess Web { get; private set; } = null!;

    public async ValueTask InitializeAsync()
    {
        ServerProcess Role(params string[] options) =>
            new(Given.Program, ["--data", data.Folder, "--oidc-authority", Provider.Issuer, "--oidc-client-id", "cemnf", .. options])
            {
                Environment = { ["CEMNF_OIDC_CLIENT_SECRET"] = Provider.Secret },
            };

        Solver = Role();
        Web = Role("--role", "web", "--solver-url", $"{Solver.Grpc}");
        if (Provider.IsInstalled)
        {
            await Task.WhenAll(Provider.StartAsync(Web.Http), Solver.StartAsync());
            await Web.StartAsync();
        }
    }

    public ValueTask DisposeAsync()
    {
        Array.ForEach<IDisposable>([Web, Solver, Provider, data], each => each.Dispose());
        return ValueTask.CompletedTask;
    }

    internal Client As(string account)
    {
        Provider.SkipIfMissing();
        return new Client(Solver.Grpc, Provider.Token(account));
    }
}

public sealed class UserTests(TeamServer team) : IClassFixture<TeamServer>
{
    [Fact]
    public async Task A_planner_changes_only_their_own_and_every_change_is_logged()
    {
        using Client owner = team.As("planner one"), other = team.As("planner two"), admin = team.As("admin");
        Scenario scenario = Given.Example("three-towns.json");
        ScenarioInfo info = (await owner.Scenarios.CreateScenarioAsync(new() { Scenario = scenario }, cancellationToken: Client.Stop)).Info;
        Run run = await owner.StartAsync(new() { ScenarioId = info.Id, RequestId = "same" });
        Run others = await other.StartAsync(new() { ScenarioId = info.Id, RequestId = "same" });
        var start = new StartSweepRequest { ScenarioId = info.Id, Lever = new() { Kind = LeverKind.Demand }, Values = { 1 } };
        Sweep sweep = (await owner.Sweeps.StartSweepAsync(start, cancellationToken: Client.Stop)).Sweep;
        await other.ResultAsync(run.Id);

        const StatusCode Denied = StatusCode.PermissionDenied;
        var update = new UpdateScenarioRequest { Id = info.Id, Etag = info.Etag, Scenario = scenario };
        await Client.FailsAsync(Denied, () => other.Scenarios.UpdateScenarioAsync(update));
        await Client.FailsAsync(Denied, () => other.Scenarios.DeleteScenarioAsync(new() { Id = info.Id }));
        await Client.FailsAsync(Denied, () => other.Solver.CancelRunAsync(new() { Id = run.Id }));
        await Client.FailsAsync(Denied, () => other.Solver.StopRunAsync(new() { Id = run.Id }));
        await Client.FailsAsync(Denied, () => other.Solver.RenameRunAsync(new() { Id = run.Id, DisplayName = "mine" }));
        await Client.FailsAsync(Denied, () => other.Solver.DeleteRunAsync(new() { Id = run.Id }));
        await Client.FailsAsync(Denied, () => other.Sweeps.DeleteSweepAsync(new() { Id = sweep.Id }));
        info = (await admin.Scenarios.UpdateScenarioAsync(update, cancellationToken: Client.Stop)).Info;
        await owner.Solver.DeleteRunAsync(new() { Id = run.Id }, cancellationToken: Client.Stop);

        Assert.Equal(["planner one", "planner one", "planner two"], new[] { info.Owner, run.Owner, others.Owner }.Select(user => user.Id));
        await team.Solver.Process.PrintsAsync($"admin (admin) updated scenario {info.Id}");
        await team.Solver.Process.PrintsAsync($"planner one (planner one) deleted run {run.Id}");
        Assert.DoesNotContain("eyJ", team.Solver.Process.Printed);
    }

    [Fact]
    public async Task The_command_line_takes_a_token_and_says_why_one_is_refused()
    {
        Provider.SkipIfMissing();
        Task<Command> Solve(string token) => Command.ProgramWith(
            new() { ["CEMNF_API_KEY"] = token }, Checkout.Root, Given.Program, "solve", Checkout.Example("three-towns.json"), "--server",
                $"{team.Solver.Grpc}");

        Assert.Contains("Optimal plan", (await Solve(team.Provider.Token("planner"))).Expect(0).Output);
        Assert.Contains("needs the role planner", (await Solve(team.Provider.Token("viewer"))).Expect(2).Error);
        Assert.Contains("has expired", (await Solve(team.Provider.Token("admin", claims => claims["exp"] = 1_000_000))).Expect(2).Error);
    }

    [Fact]
    public async Task A_browser_signs_in_and_out_and_the_services_hold_it_to_its_role()
    {
        Provider.SkipIfMissing();
        await using var chromium = new Chromium();
        await using Visit visit = await chromium.VisitAsync(team.Web.Http, "scenarios/new", new Uri(team.Provider.Issuer));
        async Task SignInAsync(string account)
        {
            await visit.Labelled("Account").FillAsync(account);
            await visit.Page.Keyboard.PressAsync("Enter");
        }

        async Task SwitchToAsync(string account, string path)
        {
            await visit.Button("Sign out").ClickAsync();
            await visit.Button("Leave the provider").ClickAsync();
            await visit.SeesAsync("Sign in to Cemnf");
            await visit.Page.GotoAsync(path);
            await SignInAsync(account);
        }

        await SignInAsync("planner <b>three");
        await visit.SeesAsync("planner <b>three, planner");
        await visit.Button("Save").ClickAsync();
        await Assertions.Expect(visit.Page).Not.ToHaveURLAsync(new System.Text.RegularExpressions.Regex("/new"));
        await visit.Page.ReloadAsync();
        await visit.SeesAsync("Owned by planner <b>three");
        string scenario = visit.Page.Url;
        await visit.Button("Solve").ClickAsync();
        await visit.SeesAsync("Build nothing");
        await visit.SeesAsync("by planner <b>three");
        string run = visit.Page.Url;

        await SwitchToAsync("viewer", scenario);
        await visit.Button("Solve").ClickAsync();
        await visit.SeesAsync("needs the role planner");
        Assert.True((await visit.Page.APIRequest.GetAsync($"{run.Replace("/runs/", "/files/runs/")}/plan.json")).Ok);
        Assert.Equal(401, (await visit.Page.APIRequest.GetAsync("/v1/runs")).Status);
        Assert.Empty(visit.Faults);

        await SwitchToAsync("guest", "/runs");
        await visit.SeesAsync("guest has no role here");
        Assert.Equal(403, (await visit.Page.APIRequest.GetAsync("/files/template.xlsx")).Status);

        // The browser reports that page's status.
        visit.Faults.Clear();
        await SwitchToAsync("admin", "/runs");
        await Assertions.Expect(visit.Labelled("Runs")).ToContainTextAsync("planner <b>three");
    }

    [Theory]
    [InlineData("--oidc-authority http://provider.invalid --oidc-client-id x", "loopback only")]
    [InlineData("--oidc-client-id x", "needs both")]
    [InlineData("--silo-ca ca.pem", "need --silo-cert")]
    [InlineData("--silo-cert none.pem", "--silo-cert none.pem cannot be read")]
    public void Settings_that_would_leave_it_open_are_refused(string options, string message) =>
        Assert.Contains(message, Command.Cemnf(["serve", .. options.Split(' ')]).Expect(2).Error);

    [Theory]
    [InlineData("groups", """{"groups": "Planner"}""", "Planner")]
    [InlineData("realm.roles", """{"realm": {"roles": ["viewer", "admin"]}}""", "Admin")]
    [InlineData("groups", """{"roles": ["admin"], "groups": ["administrators"]}""", "None")]
    public void Roles_come_from_the_claim_that_is_named(string claim, string claims, string role)
    {
        var token = new Microsoft.IdentityModel.JsonWebTokens.JsonWebToken("{}", $$"""{"sub": "x", {{claims[1..]}}""");

        Assert.Equal(role, $"{Hosting.Access.Caller.Of(new(new System.Security.Claims.ClaimsIdentity(token.Claims)), claim)!.Role}");
    }
}

using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Cemnf.Cli.Serving;
using Cemnf.Hosting;
using Cemnf.Hosting.Access;
using Cemnf.Tests.Browser;
using Cemnf.Tests.Cli;
using Cemnf.Tests.Serving;
using Microsoft.AspNetCore.Builder;

namespace Cemnf.Tests.Shipping;

public sealed class AccessTests : IAsyncDisposable
{
    private const string Key = "open sesame";

    private readonly Scratch data = new();
    private readonly HttpClient http = new(new SocketsHttpHandler { AllowAutoRedirect = false, UseCookies = false });
    private ServerSettings settings = null!;
    private WebApplication? app;

    public async ValueTask DisposeAsync()
    {
        http.Dispose();
        await (app?.StopAsync() ?? Task.CompletedTask);
        await (app?.DisposeAsync() ?? ValueTask.CompletedTask);
        data.Dispose();
    }

    [Fact]
    public async Task With_a_key_the_assets_are_still_open()
    {
        await ServeAsync(Key, Roles.Web);

        Assert.Contains(
            "--surface", await (await SendAsync("GET", "/_content/Cemnf.Web/css/app.css")).Content.ReadAsStringAsync(Client.Stop));
    }

    [Theory]
    [InlineData("Host", "rebound.example", "GET", HttpStatusCode.Forbidden)]
    [InlineData("Host", "localhost.example", "GET", HttpStatusCode.Forbidden)]
    [InlineData("Host", "localhost:1", "GET", HttpStatusCode.OK)]
    [InlineData("Origin", "http://elsewhere.example", "POST", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "null", "POST", HttpStatusCode.Forbidden)]
    [InlineData("Sec-Fetch-Site", "cross-site", "GET", HttpStatusCode.Forbidden)]
    [InlineData("Sec-Fetch-Site", "same-site", "POST", HttpStatusCode.Forbidden)]
    public async Task With_no_key_other_names_and_sites_are_refused(string header, string value, string method, HttpStatusCode status)
    {
        await ServeAsync(key: null, Roles.Transform);

        Assert.Equal(status, (await SendAsync(method, method == "GET" ? "/healthz" : "/v1/validate", (header, value))).StatusCode);
    }

    [Fact]
    public async Task Guessing_is_throttled_and_locks_out_neither_the_key_nor_those_who_are_signed_in()
    {
        await ServeAsync(Key);
        using var client = new Client(settings.GrpcUrl, Key);
        Run run = await client.StartAsync(new() { Scenario = Given.Example("three-towns.json") });
        HttpResponseMessage signedIn = await SignInAsync(Key, "//elsewhere.example");
        (string, string) cookie = ("Cookie", signedIn.Headers.GetValues("Set-Cookie").Single().Split(';')[0]);

        List<int> statuses = [];
        for (int guess = 0; guess < 6; guess++)
        {
            statuses.Add((int)(await SendAsync("GET", "/v1/runs", ("Authorization", $"Bearer {guess}"))).StatusCode);
            statuses.Add((int)(await SignInAsync($"{guess}", "/")).StatusCode);
        }

        Assert.Equal([.. Enumerable.Repeat(401, 10), 429, 429], statuses);
        using var newcomer = new Client(settings.GrpcUrl, Key);
        Assert.Equal((run.Id, run.Id), ((await client.GetAsync(run.Id)).Id, (await newcomer.GetAsync(run.Id)).Id));
        Assert.Equal("/", $"{signedIn.Headers.Location}");
        Assert.Equal(HttpStatusCode.Unauthorized, (await SendAsync("GET", "/v1/runs", cookie)).StatusCode);
        await Client.UntilAsync(
            "the plan can be fetched", async () => (await SendAsync("GET", $"/files/runs/{run.Id}/plan.json", cookie)).IsSuccessStatusCode);
    }

    [Fact]
    public async Task A_browser_signs_in_returns_to_its_page_and_signs_out()
    {
        await ServeAsync(Key);
        await using var chromium = new Chromium();
        await using Visit visit = await chromium.VisitAsync(settings.HttpUrl, "runs");

        await visit.Labelled("API key").FillAsync(Key);
        await visit.Page.Keyboard.PressAsync("Enter");
        await visit.SeesAsync("No runs yet");
        await visit.Button("Sign out").ClickAsync();
        await visit.SeesAsync("Sign in to Cemnf");
        await visit.Page.GotoAsync("/runs");

        await visit.SeesAsync("Sign in to Cemnf");
    }

    [Theory]
    [InlineData("python")]
    [InlineData("node")]
    [InlineData("curl")]
    public async Task An_example_client_prints_a_plan_and_handles_mistakes(string client)
    {
        await ServeAsync(Key, Roles.Transform | Roles.Solver);
        Dictionary<string, string> server = new() { ["CEMNF_SERVER"] = $"{settings.GrpcUrl}", ["CEMNF_URL"] = $"{settings.HttpUrl}"[..^1] };
        string bad = data.Write("bad.json", """{"nodes": [{"id": "a"}], "generators": [{"id": "g", "node": "b"}]}""");
        Assert.Contains("API key", (await ExampleClients.RunAsync(client, bad, server)).Expect(1).Error);
        server["CEMNF_API_KEY"] = Key;

        Command solved = (await ExampleClients.RunAsync(client, Checkout.Example("aldermark.json"), server)).Expect(0);

        Assert.Matches(@"^Total cost 183799.25\nBuild 264(\.00)? of Skarrow offshore\n", solved.Output);
        Assert.Contains("RUN_STATE_FINISHED", solved.Error);
        Assert.Contains("not valid: generators[0].node", (await ExampleClients.RunAsync(client, bad, server)).Expect(2).Error);
        Assert.Contains("demnd", (await ExampleClients.RunAsync(client,
            data.Write("misspelt.json", """{"nodes": [{"id": "a", "demnd": 5}]}"""), server)).Expect(2).Error);
        Assert.Contains("a lacks 5", (await ExampleClients.RunAsync(client,
            data.Write("short.json", """{"nodes": [{"id": "a", "demand": 5}]}"""), server)).Expect(3).Output);
    }

    [Fact]
    public async Task Kestrels_certificate_turns_on_TLS_and_the_key_is_never_logged()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It trusts its certificate by way of OpenSSL's setting.");
        using var secret = ECDsa.Create();
        using X509Certificate2 certificate = new CertificateRequest("CN=localhost", secret, HashAlgorithmName.SHA256)
            .CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        using var server = new ServerProcess(Given.Program, "--data", data.Folder);
        server.Environment["CEMNF_API_KEY"] = Key;
        server.Environment["Kestrel__Certificates__Default__Path"] = data.Write("tls.crt", certificate.ExportCertificatePem());
        server.Environment["Kestrel__Certificates__Default__KeyPath"] = data.Write("tls.key", secret.ExportPkcs8PrivateKeyPem());
        server.Environment["Logging__LogLevel__Microsoft.AspNetCore"] = "Trace";
        await server.StartAsync();
        Task<Command> Solve(string key, string trusted) => Command.ProgramWith(
            new() { ["CEMNF_API_KEY"] = key, ["SSL_CERT_FILE"] = data[trusted] },
            data.Folder,
            Given.Program,
            "solve", Checkout.Example("three-towns.json"), "--server", $"https://localhost:{server.Grpc.Port}");

        Assert.Contains("Optimal plan", (await Solve(Key, "tls.crt")).Expect(0).Output);
        Assert.Contains("Set CEMNF_API_KEY", (await Solve("wrong", "tls.crt")).Expect(2).Error);
        Assert.Contains("no secure connection", (await Solve(Key, "none.crt")).Expect(1).Error);
        Assert.Contains("Request starting", server.Process.Printed);
        Assert.DoesNotContain(Key, server.Process.Printed);
    }

    private async Task ServeAsync(string? key, Roles roles = Roles.All) => app = await Server.StartAsync(settings = new ServerSettings
    {
        Roles = roles,
        Key = key is null ? null : new ApiKey(key),
        Data = data.Folder,
        Port = Daemon.FreePort(),
        GrpcPort = Daemon.FreePort(),
        SiloPort = Daemon.FreePort(),
    });

    private Task<HttpResponseMessage> SendAsync(string method, string path, params (string Name, string Value)[] headers)
    {
        var request = new HttpRequestMessage(HttpMethod.Parse(method), new Uri(settings.HttpUrl, path));
        Array.ForEach(headers, header => request.Headers.TryAddWithoutValidation(header.Name, header.Value));
        return http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, Client.Stop);
    }

    private Task<HttpResponseMessage> SignInAsync(string key, string then) => http.PostAsync(
        new Uri(settings.HttpUrl, $"/sign-in?then={Uri.EscapeDataString(then)}"), new FormUrlEncodedContent([new("key", key)]),
            Client.Stop);
}

using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using Cemnf.Planning.Families;
using Cemnf.Tests.Browser;
using Cemnf.Tests.Cli;
using Cemnf.Tests.Serving;
using k8s.Models;

namespace Cemnf.Tests.Shipping;

/// <summary>The manifests, with each pod as a process of the installed tool on a loopback address of its own.</summary>
[Collection(nameof(InstalledTool))]
public sealed class DeploymentTests(InstalledTool tool) : IDisposable
{
    private const string Key = "the-key-of-this-test-3f9a";
    private const string RedisPassword = "redis-password";

    private static readonly string[] Roles = ["transform", "solver", "web"];

    private readonly Collector collector = new();
    private readonly Scratch siloSecret = new();
    private readonly List<Pod> pods = [];
    private readonly ConcurrentQueue<Daemon> started = new();

    public void Dispose()
    {
        foreach (Daemon process in started)
        {
            TestContext.Current.TestOutputHelper?.WriteLine(string.Join('\n', process.Printed.Split('\n').TakeLast(15)));
            process.Dispose();
        }

        collector.Dispose();
        siloSecret.Dispose();
    }

    [Theory]
    [InlineData("trial")]
    [InlineData("production")]
    public async Task An_overlay_is_locked_down_and_its_parts_refer_to_each_other(string name)
    {
        Overlay overlay = await Overlay.BuildAsync(name);

        List<V1PodTemplateSpec> templates =
            [.. overlay.Objects.Select(each => (each as V1Deployment)?.Spec.Template ?? (each as V1StatefulSet)?.Spec.Template)
                .OfType<V1PodTemplateSpec>()];
        Assert.All(templates, pod =>
        {
            V1Container container = Assert.Single(pod.Spec.Containers);
            Assert.True(pod.Spec is { SecurityContext.RunAsNonRoot: true, AutomountServiceAccountToken: false });
            Assert.True(container is { SecurityContext.ReadOnlyRootFilesystem: true, ReadinessProbe: not null });
            Assert.Equal(2, container.Resources.Requests.Count);
        });
        Assert.All(overlay.Objects.OfType<V1Service>(), service =>
            Assert.Single(templates, pod => !service.Spec.Selector.Except(pod.Metadata.Labels).Any()));
        Assert.All(
            overlay.Objects.OfType<V1Ingress>().SelectMany(ingress => ingress.Spec.Rules).SelectMany(rule => rule.Http.Paths),
            path => Assert.Contains(overlay.Named<V1Service>(path.Backend.Service.Name).Spec.Ports, port =>
                port.Name == path.Backend.Service.Port.Name));
        Assert.All(Roles, role => Assert.Equal(
            $"cemnf-{role}", overlay.Named<V2HorizontalPodAutoscaler>(overlay.Named<V1PodDisruptionBudget>($"cemnf-{role}").Name())
                .Spec.ScaleTargetRef.Name));

        V1NetworkPolicyIngressRule silo = overlay.Objects.OfType<V1NetworkPolicy>().SelectMany(policy => policy.Spec.Ingress ?? [])
            .Single(rule => rule.Ports.Any(port => port.Port.Value == "11111"));
        Assert.Equal("solver", silo.FromProperty.Single().PodSelector.MatchLabels["app.kubernetes.io/component"]);
    }

    [Theory]
    [InlineData("trial")]
    [InlineData("production")]
    public async Task Its_pods_serve_a_browser_and_a_client_and_lose_no_run_in_a_rolling_restart(string name)
    {
        Assert.SkipUnless(Backends.AreInstalled && OperatingSystem.IsLinux(), "It needs PostgreSQL, Redis and Linux's loopback range.");
        Overlay overlay = await Overlay.BuildAsync(name);
        using Backends backends = await Backends.StartAsync(RedisPassword);
        Assert.Equal("cemnf-silo",
            overlay.Named<V1Deployment>("cemnf-solver").Spec.Template.Spec.Volumes.Single(each => each.Name == "silo").Secret.SecretName);
        await Team.ClosedClusterTests.CertifyAsync(siloSecret, "tls");
        pods.AddRange(
            ((string[])["transform", "solver", "solver", "web"]).Select((role, index) => Plan(overlay, role, index + 1, backends)));
        await Task.WhenAll(pods.Select(StartAsync));

        await SolveInTheBrowserAsync();
        Dictionary<string, string> server = new() { ["CEMNF_SERVER"] = $"{pods[2].Grpc}", ["CEMNF_API_KEY"] = Key };
        Assert.Contains(
            "Total cost 183799.25", (await ExampleClients.RunAsync("python", Checkout.Example("aldermark.json"), server)).Expect(0).Output);
        using var client = new Client(pods[1].Grpc, Key);
        TransformResponse transformed =
            await client.Transform.TransformAsync(new() { Scenario = Given.Example("three-towns.json") }, cancellationToken: Client.Stop);
        Assert.NotEmpty(transformed.Network.Arcs);
        await RestartUnderLoadAsync();

        Assert.All(started, process => Assert.DoesNotContain(Key, process.Printed));
        Assert.False(collector.Has(Key));
    }

    private static string Address(int pod) => $"127.{1 + (Environment.ProcessId % 200)}.0.{pod}";

    private Pod Plan(Overlay overlay, string role, int number, Backends backends)
    {
        string Moved(string text) => text.Replace("0.0.0.0", Address(number))
            .Replace(overlay.Container("solver").VolumeMounts.Single(mount => mount.Name == "silo").MountPath, siloSecret.Folder)
            .Replace("cemnf-transform:", $"{Address(1)}:").Replace("cemnf-solver:", $"{Address(2)}:").Replace(
                "cemnf-redis:6379", backends.Redis)
            .Replace(
                "Host=cemnf-postgres;Port=5432", backends.Database[..backends.Database.IndexOf(";Database", StringComparison.Ordinal)]);

        Dictionary<string, string> secret = new()
        {
            ["api-key"] = Key,
            ["postgres-password"] = "any",
            ["redis-password"] = RedisPassword,
            ["database"] = backends.Database,
            ["redis"] = $"{backends.Redis},password={RedisPassword}",
        };
        V1Container container = overlay.Container(role);
        return new Pod(
            container,
            Address(number),
            [tool.Program, .. container.Args.Select(Moved)],
            overlay.Environment(container, secret, Address(number)).Concat(collector.Settings).ToDictionary(each =>
                each.Key, each => Moved(each.Value)));
    }

    private async Task StartAsync(Pod pod)
    {
        started.Enqueue(pod.Process = new Daemon(pod.Command, pod.Environment));
        await pod.Process.PrintsAsync("Serving");
        using var http = new HttpClient();
        foreach (V1Probe probe in (V1Probe[])[pod.Container.StartupProbe, pod.Container.LivenessProbe, pod.Container.ReadinessProbe])
        {
            Assert.Equal("Healthy", await http.GetStringAsync(new Uri(pod.Url(probe.HttpGet.Port.Value), probe.HttpGet.Path), Client.Stop));
        }
    }

    /// <summary>One click must also make one trace through all three roles, and show in the metrics and the log.</summary>
    private async Task SolveInTheBrowserAsync()
    {
        await using var chromium = new Chromium();
        await using Visit visit = await chromium.VisitAsync(pods[3].Url("http"));
        await visit.Labelled("API key").FillAsync(Key);
        await visit.Button("Sign in").ClickAsync();
        await visit.Labelled("Example: Aldermark in 2040").Locator("button").ClickAsync();
        await visit.SeesAsync("Total cost", "183,799.25");

        using var client = new Client(pods[1].Grpc, Key);
        Run run = await client.GetAsync(visit.Page.Url.Split('/')[^1]);
        byte[] trace = Convert.FromHexString(run.TraceParent.Split('-')[1]);
        await Client.UntilAsync("the telemetry is in", () => Task.FromResult(Roles.All(role => collector.Has($"cemnf-{role}", trace))
            && collector.Has("cemnf.run.id", trace) && collector.Has("cemnf.runs.queued") && collector.Has("cemnf.solve.duration")));
        Assert.Contains(
            started.SelectMany(process => process.Printed.Split('\n')).Where(line => line.StartsWith('{')).Select(line =>
                JsonNode.Parse(line)!),
            entry => (string?)entry["State"]?["RunId"] == run.Id && (string?)entry["State"]?["Outcome"] == "optimal");
    }

    private async Task RestartUnderLoadAsync()
    {
        Scenario scenario = PlanarFamily.Generate(1000, seed: 1);
        using Client first = new(pods[1].Grpc, Key), second = new(pods[2].Grpc, Key);
        (var accepted, int calls) = (new List<string>(), 0);

        // As a client should: it repeats a request, with the same id, at whichever solver answers.
        Task SubmitAsync()
        {
            var request = new StartRunRequest { Scenario = scenario, RequestId = $"load {accepted.Count}" };
            request.Options = accepted.Count % 2 == 0 ? Client.InCluster : null;
            return Client.UntilAsync("a solver takes the run", async () =>
            {
                accepted.Add((await (calls++ % 2 == 0 ? first : second).Solver.StartRunAsync(request)).Run.Id);
                return true;
            });
        }

        async Task RestartAsync(Pod pod)
        {
            pod.Process.Signal("TERM");
            Assert.Equal(0, await pod.Process.ExitAsync());
            await StartAsync(pod);
        }

        foreach (Pod pod in pods)
        {
            // A burst leaves runs both waiting and under way when the signal comes. More arrive until the pod is back.
            for (int burst = 0; burst < 6; burst++)
            {
                await SubmitAsync();
            }

            Task restart = RestartAsync(pod);
            for (; !restart.IsCompleted; await Task.WhenAny(restart, Task.Delay(1000, Client.Stop)))
            {
                await SubmitAsync();
            }

            await restart;
        }

        double cost = scenario.Solve().TotalCost;
        foreach (string id in accepted)
        {
            await first.UntilAsync(id, "the solver answers", _ => true);
            Given.AssertClose(cost, (await first.ResultAsync(id)).Plan.TotalCost);
        }

        Assert.True(accepted.Distinct().Count() > 6 * pods.Count);
    }

    private sealed record Pod(V1Container Container, string Address, string[] Command, Dictionary<string, string> Environment)
    {
        public Daemon Process { get; set; } = null!;

        public Uri Grpc => Url("grpc");

        public Uri Url(string port) => new($"http://{Address}:{Container.Ports.Single(each => each.Name == port).ContainerPort}");
    }
}

using System.Net;
using Cemnf.Hosting;
using Cemnf.Planning.Families;
using Cemnf.Tests.Cli;
using Google.Protobuf;
using Google.Rpc;
using Grpc.Core;
using Grpc.Health.V1;
using Grpc.Reflection.V1Alpha;
using static Cemnf.Tests.Serving.Client;

namespace Cemnf.Tests.Serving;

public class ApiTests(LocalServer server) : IClassFixture<LocalServer>
{
    private static readonly Scenario Small = Given.Example("three-towns.json");

    /// <summary>Thousands of grains take minutes, which is for ever as far as these tests go.</summary>
    private static readonly StartRunRequest Endless = new()
    {
        Scenario = PlanarFamily.Generate(300, seed: 1),
        Options = new SolveOptions { Form = Form.Subnodes, SubnodesPerGrain = 1, Threads = 1024 },
    };

    private readonly Client client = server.Client;

    [Theory]
    [InlineData(Form.Compact)]
    [InlineData(Form.Subnodes)]
    public async Task A_client_can_take_the_three_steps_itself(Form form)
    {
        FlowNetwork network = (await client.Transform.TransformAsync(
            new() { Scenario = Small, Form = form }, cancellationToken: Stop)).Network;
        FlowSolution solution = (await client.Solver.SolveAsync(new() { Network = network }, cancellationToken: Stop)).Solution;
        var request = new ReadPlanRequest
        {
            Scenario = Small,
            Form = form,
            Solution = new() { Status = solution.Status, Flows = { solution.Flows }, Prices = { solution.Prices } }
        };

        Assert.Equal(5860, (await client.Transform.ReadPlanAsync(request, cancellationToken: Stop)).Plan.TotalCost);
        request.Solution.Flows[0]++;
        await FailsAsync(StatusCode.InvalidArgument, () => client.Transform.ReadPlanAsync(request));
        request.Solution.Status = SolveStatus.Infeasible;
        Assert.Contains(
            "the scenario has a plan",
            (await FailsAsync(StatusCode.InvalidArgument, () => client.Transform.ReadPlanAsync(request))).Message);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task An_exchange_sends_the_network_in_columns_and_refuses_a_false_flow(bool cheats)
    {
        using var call = client.Transform.Exchange(cancellationToken: Stop);
        await call.RequestStream.WriteAsync(new() { Chunk = new TransformRequest { Scenario = Small }.ToByteString() }, Stop);
        await call.RequestStream.WriteAsync(new() { Transform = true }, Stop);
        await call.ResponseStream.MoveNext(Stop);
        NetworkOutline outline = call.ResponseStream.Current.Outline;
        await call.ResponseStream.MoveNext(Stop);

        Assert.Equal(
            Small.Transform(Form.Compact).Arcs.Select(arc => arc.Cost),
                Columns.Unpack<long>(call.ResponseStream.Current.Network.Cost).ToArray());
        if (cheats)
        {
            var nothing = new FlowSlice
            {
                Flows = ByteString.CopyFrom(new byte[8 * outline.Arcs]),
                Prices = ByteString.CopyFrom(new byte[8 * outline.Subnodes]),
            };
            await call.RequestStream.WriteAsync(new() { Flow = nothing }, Stop);
        }

        await call.RequestStream.CompleteAsync();
        Task<ReadPlanResponse> reply = call.ResponseStream.ReceiveAsync(step => step.Chunk, ReadPlanResponse.Parser, null, Stop);
        if (cheats)
        {
            Assert.Equal(StatusCode.InvalidArgument, (await Assert.ThrowsAsync<RpcException>(() => reply)).StatusCode);
        }
        else
        {
            Assert.Equal(5860, (await reply).Plan.TotalCost);
        }
    }

    [Fact]
    public async Task Mistakes_come_as_field_violations()
    {
        Scenario broken = Given.Scenario("{'nodes': [{'id': 'north'}, {'id': 'north'}], 'generators': [{'id': 'g', 'node': 'nort'}]}");

        RpcException failure = await FailsAsync(StatusCode.InvalidArgument, () => client.Solver.StartRunAsync(new() { Scenario = broken }));

        Assert.Equal(["nodes[1].id", "generators[0].node"], failure.GetRpcStatus()!.GetDetail<BadRequest>().FieldViolations.Select(
            each => each.Field));
        await FailsAsync(StatusCode.InvalidArgument, () => client.Solver.SolveAsync(new()));
        await FailsAsync(StatusCode.InvalidArgument, () => client.Transform.ValidateAsync(new()));
        await FailsAsync(StatusCode.InvalidArgument, () => client.Scenarios.CreateScenarioAsync(new() { Scenario = broken }));
        await FailsAsync(
            StatusCode.InvalidArgument, () => client.Solver.SolveAsync(new() { Scenario = Small, Options = new() { Threads = -1 } }));
        await FailsAsync(StatusCode.NotFound, () => client.Solver.StartRunAsync(new() { ScenarioId = "none" }));
    }

    [Fact]
    public async Task A_run_keeps_the_scenario_as_it_was_and_can_be_watched()
    {
        ScenarioInfo info = (await client.Scenarios.CreateScenarioAsync(new() { Scenario = Small }, cancellationToken: Stop)).Info;
        var request = new StartRunRequest { ScenarioId = info.Id, RequestId = "once" };
        Run run = await client.StartAsync(request);
        await client.Scenarios.DeleteScenarioAsync(new() { Id = info.Id }, cancellationToken: Stop);

        using var watch = client.Solver.WatchRun(new() { Id = run.Id }, cancellationToken: Stop);
        Run last = (await watch.ResponseStream.ReadAllAsync(Stop).LastAsync(Stop)).Run;

        Assert.Equal((RunState.Finished, 5860, "Three towns"), (last.State, last.TotalCost, last.DisplayName));
        Assert.Equal(Small, (await client.Solver.GetRunInputAsync(new() { Id = run.Id }, cancellationToken: Stop)).Scenario);
        Assert.Equal(run.Id, (await client.StartAsync(request)).Id);
    }

    [Fact]
    public async Task Large_messages_travel_in_chunks_while_health_checks_answer()
    {
        Scenario large = DenseFamily.Generate(12_000, 140_000, seed: 1);
        Assert.True(large.CalculateSize() > 4 << 20);
        using var create = client.Scenarios.CreateScenarioChunks(cancellationToken: Stop);
        await create.RequestStream.SendAllAsync(new CreateScenarioRequest { Scenario = large }, chunk => new() { Chunk = chunk }, Stop);
        using var fetch = client.Scenarios.GetScenarioChunks(new() { Id = (await create).Info.Id }, cancellationToken: Stop);
        GetScenarioResponse stored = await fetch.ResponseStream.ReceiveAsync(piece => piece.Chunk, GetScenarioResponse.Parser, null, Stop);
        Assert.True(large.Equals(stored.Scenario));

        Run run = await client.StartAsync(new() { ScenarioId = stored.Info.Id });
        await client.UntilAsync(run.Id, "it starts", each => each.State != RunState.Queued);
        HealthCheckResponse health = await new Health.HealthClient(client.Channel).CheckAsync(new(), cancellationToken: Stop);

        Assert.Equal(HealthCheckResponse.Types.ServingStatus.Serving, health.Status);
        Assert.True(large.Check((await client.ResultAsync(run.Id)).Plan).Holds);
    }

    [Fact]
    public async Task A_full_queue_refuses_and_a_cancelled_run_frees_its_cores()
    {
        Run blocker = await client.StartAsync(Endless);
        Progress progress = (await client.UntilAsync(blocker.Id, "it is under way", run => run.Progress?.Phase > 0)).Progress;
        var waiting = new List<Run>();
        while (waiting.Count < server.Settings.MostQueued)
        {
            waiting.Add(await client.StartAsync(new() { Scenario = Small }));
        }

        Assert.Contains(
            "the queue is full",
            (await FailsAsync(StatusCode.ResourceExhausted, () => client.Solver.StartRunAsync(new() { Scenario = Small }))).Message);
        await FailsAsync(StatusCode.FailedPrecondition, () => client.Solver.GetRunResultAsync(new() { Id = blocker.Id }));
        Assert.True(progress is { Epsilon: > 0, Silos.Count: 1 });
        Assert.Equal(
            RunState.Cancelled, (await client.Solver.CancelRunAsync(new() { Id = blocker.Id }, cancellationToken: Stop)).Run.State);
        foreach (Run run in waiting)
        {
            Assert.Equal(5860, (await client.ResultAsync(run.Id)).Plan.TotalCost);
        }
    }

    [Fact]
    public async Task A_time_limit_or_a_deadline_stops_a_run()
    {
        SolveOptions limited = Endless.Options.Clone();
        limited.TimeLimitSeconds = 0.3;
        var unlimited = new SolveRequest { Scenario = Endless.Scenario, Options = Endless.Options };

        Assert.Equal(SolveStatus.Stopped, (await client.SolveAsync(Endless.Scenario, limited)).Status);
        await FailsAsync(StatusCode.DeadlineExceeded, () => client.Solver.SolveAsync(unlimited, deadline: DateTime.UtcNow.AddSeconds(1)));
        Assert.Equal(5860, (await client.SolveAsync(Small)).TotalCost);
    }

    [Fact]
    public Task Many_clients_at_once_each_get_their_own_answer() =>
        Parallel.ForAsync(0, 1000, new ParallelOptions { MaxDegreeOfParallelism = 50, CancellationToken = Stop }, async (number, _) =>
        {
            Scenario scenario = Small.Clone();
            scenario.Nodes[2].Demand += number / 100.0;

            Given.AssertClose(5860 + (52 * number / 100.0), (await client.SolveAsync(scenario)).TotalCost);
        });

    [Theory]
    [InlineData("SMALL", HttpStatusCode.OK, "\"totalCost\":5860")]
    [InlineData("{'nodes': [{'id': 'a', 'demnad': 1}]}", HttpStatusCode.BadRequest, "scenario.nodes[0].demnad")]
    [InlineData("{'nodes': [{'id': 'a'}, {'id': 'a'}]}", HttpStatusCode.BadRequest, "\"field\":\"nodes[1].id\"")]
    [InlineData("{'nodes': [{'id': 'a', 'demand': 2}], 'generators': [{'id': 'g', 'node': 'a', 'capacity': 'Infinity', "
        + "'cost': 4}]}", HttpStatusCode.OK, "\"totalCost\":8")]
    public async Task Json_works_over_plain_http(string scenario, HttpStatusCode status, string expected)
    {
        using var http = new HttpClient { BaseAddress = server.Settings.HttpUrl };
        string json = scenario == "SMALL" ? JsonFormatter.Default.Format(Small) : scenario.Replace('\'', '"');
        using var body = new StringContent($"{{\"scenario\": {json}}}", System.Text.Encoding.UTF8, "application/json");

        HttpResponseMessage response = await http.PostAsync("/v1/solve", body, Stop);

        Assert.Equal(status, response.StatusCode);
        Assert.Contains(expected, await response.Content.ReadAsStringAsync(Stop));
        Assert.Equal(["Healthy", "Healthy"], [await http.GetStringAsync("/healthz", Stop), await http.GetStringAsync("/readyz", Stop)]);
    }

    [Fact]
    public async Task Reflection_lists_the_services()
    {
        using var call = new ServerReflection.ServerReflectionClient(client.Channel).ServerReflectionInfo(cancellationToken: Stop);
        await call.RequestStream.WriteAsync(new() { ListServices = "" }, Stop);
        await call.ResponseStream.MoveNext(Stop);

        Assert.Equal(5, call.ResponseStream.Current.ListServicesResponse.Service.Count(
            service => service.Name.StartsWith("cemnf.v1.", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task The_commands_start_list_fetch_cancel_and_delete_runs()
    {
        string[] there = ["--server", server.Settings.GrpcUrl.ToString()];
        string id = Command.Cemnf(["solve", Checkout.Example("three-towns.json"), "--detach", .. there]).Expect(0).Output.Trim();
        await client.ResultAsync(id);

        Assert.Matches($"{id} .* optimal +5,860 +Three towns", Command.Cemnf(["runs", "list", .. there]).Expect(0).Output);
        Assert.StartsWith("Optimal plan for Three towns", Command.Cemnf(["runs", "get", id, .. there]).Expect(0).Output);
        Assert.Contains("is optimal", Command.Cemnf(["runs", "cancel", id, .. there]).Expect(0).Output);
        Command.Cemnf(["runs", "delete", id, .. there]).Expect(0);
        Assert.Contains("there is no run", Command.Cemnf(["runs", "get", id, .. there]).Expect(2).Error);
        Assert.Contains(
            "no solver service answers", Command.Cemnf("runs", "list", "--server", server.Settings.HttpUrl.ToString()).Expect(1).Error);
    }
}

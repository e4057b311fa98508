using Cemnf.Hosting;
using Cemnf.Hosting.Access;
using Grpc.Core;
using Grpc.Net.Client;

namespace Cemnf.Tests.Serving;

/// <summary>The services, over a channel with gRPC's default limits.</summary>
internal sealed class Client(Uri address, string? key = null) : IDisposable
{
    public static CancellationToken Stop => TestContext.Current.CancellationToken;

    public static SolveOptions InCluster => new() { Engine = Engine.Cluster };

    public GrpcChannel Channel { get; } = Channels.To(address, key is null ? null : new ApiKey(key));

    public SolverService.SolverServiceClient Solver => new(Channel);

    public ScenarioService.ScenarioServiceClient Scenarios => new(Channel);

    public SweepService.SweepServiceClient Sweeps => new(Channel);

    public TransformService.TransformServiceClient Transform => new(Channel);

    public static async Task<RpcException> FailsAsync<T>(StatusCode code, Func<AsyncUnaryCall<T>> call)
    {
        RpcException failure = await Assert.ThrowsAsync<RpcException>(async () => await call());
        Assert.True(code == failure.StatusCode, failure.Message);
        return failure;
    }

    /// <summary>Asks until the answer is yes. A server that is away counts as no.</summary>
    public static async Task UntilAsync(string what, Func<Task<bool>> holds)
    {
        for (DateTime end = DateTime.UtcNow.AddMinutes(3); ; await Task.Delay(30, Stop))
        {
            try
            {
                if (await holds())
                {
                    return;
                }
            }
            catch (RpcException failure) when (failure.StatusCode == StatusCode.Unavailable)
            {
                // Ask again.
            }

            Assert.True(DateTime.UtcNow < end, $"Gave up waiting until {what}.");
        }
    }

    public async Task<Plan> SolveAsync(Scenario scenario, SolveOptions? options = null) =>
        (await Solver.SolveAsync(new SolveRequest { Scenario = scenario, Options = options }, cancellationToken: Stop)).Plan;

    public async Task<Run> StartAsync(StartRunRequest request)
    {
        using var call = Solver.StartRunChunks(cancellationToken: Stop);
        await call.RequestStream.SendAllAsync(request, chunk => new() { Chunk = chunk }, Stop);
        return (await call).Run;
    }

    public async Task<Run> GetAsync(string id) => (await Solver.GetRunAsync(new GetRunRequest { Id = id }, cancellationToken: Stop)).Run;

    public async Task<Run> UntilAsync(string id, string what, Func<Run, bool> holds)
    {
        Run run = null!;
        await UntilAsync(what, async () => holds(run = await GetAsync(id)));
        return run;
    }

    /// <summary>Waits for a run to end, and fetches its result.</summary>
    public async Task<GetRunResultResponse> ResultAsync(string id)
    {
        Run run = await UntilAsync(id, "the run ends", run => run.EndTime is not null);
        Assert.True(run.State == RunState.Finished, run.ToString());
        using var call = Solver.GetRunResultChunks(new GetRunResultChunksRequest { Id = id }, cancellationToken: Stop);
        return await call.ResponseStream.ReceiveAsync(piece => piece.Chunk, GetRunResultResponse.Parser, null, Stop);
    }

    public void Dispose() => Channel.Dispose();
}

using Cemnf.Hosting;
using Cemnf.V1;
using Cemnf.Web.Access;
using Grpc.Core;
using Grpc.Core.Interceptors;

namespace Cemnf.Web.Services;

/// <summary>The services as the pages use them. Whatever may be large travels in chunks.</summary>
internal sealed class Api(Connections connections, Visitor visitor)
{
    private static readonly TimeSpan Retry = TimeSpan.FromSeconds(1);

    private readonly CallInvoker solver = connections.Solver.Intercept(visitor.Name);
    private readonly CallInvoker transform = connections.Transform.Intercept(visitor.Name);

    public SolverService.SolverServiceClient Runs => new(solver);

    public ScenarioService.ScenarioServiceClient Scenarios => new(solver);

    public SweepService.SweepServiceClient Sweeps => new(solver);

    /// <summary>Null if there is no such scenario.</summary>
    public async Task<ScenarioInfo?> InfoAsync(string id)
    {
        try
        {
            return id is "" ? null : (await Scenarios.GetScenarioAsync(new GetScenarioRequest { Id = id, InfoOnly = true })).Info;
        }
        catch (RpcException failure) when (failure.StatusCode == StatusCode.NotFound)
        {
            return null;
        }
    }

    public async Task KeepAsync(ScenarioEdits edits)
    {
        using var call = Scenarios.KeepEdits();
        await call.RequestStream.SendAllAsync(edits, chunk => new() { Chunk = chunk }, default);
        await call;
    }

    /// <summary>They have no scenario if none are kept.</summary>
    public async Task<ScenarioEdits> EditsAsync(string scenarioId)
    {
        using var call = Scenarios.GetEdits(new GetEditsRequest { ScenarioId = scenarioId });
        return await call.ResponseStream.ReceiveAsync(piece => piece.Chunk, ScenarioEdits.Parser, null, default);
    }

    public async Task<GetScenarioResponse> ScenarioAsync(string id)
    {
        using var call = Scenarios.GetScenarioChunks(new GetScenarioChunksRequest { Id = id });
        return await call.ResponseStream.ReceiveAsync(piece => piece.Chunk, GetScenarioResponse.Parser, null, default);
    }

    public async Task<ScenarioInfo> CreateAsync(Scenario scenario, Upload? original = null)
    {
        using var call = Scenarios.CreateScenarioChunks();
        await call.RequestStream.SendAllAsync(new CreateScenarioRequest { Scenario = scenario, Upload = original }, chunk =>
            new() { Chunk = chunk }, default);
        return (await call).Info;
    }

    /// <exception cref="RpcException">ABORTED if it has changed since <paramref name="read"/> was.</exception>
    public async Task<ScenarioInfo> UpdateAsync(ScenarioInfo read, Scenario scenario)
    {
        using var call = Scenarios.UpdateScenarioChunks();
        var request = new UpdateScenarioRequest { Id = read.Id, Etag = read.Etag, Scenario = scenario };
        await call.RequestStream.SendAllAsync(request, chunk => new() { Chunk = chunk }, default);
        return (await call).Info;
    }

    public async Task<Run> StartAsync(StartRunRequest request)
    {
        using var call = Runs.StartRunChunks();
        await call.RequestStream.SendAllAsync(request, chunk => new() { Chunk = chunk }, default);
        return (await call).Run;
    }

    public async Task<Run> RunAsync(string id) => (await Runs.GetRunAsync(new GetRunRequest { Id = id })).Run;

    /// <summary>Follows a run to its end. While the solver is away it tells of null, and keeps trying.</summary>
    public async Task<Run> WatchAsync(string id, Func<Run?, Task> tell, CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                using var call = Runs.WatchRun(new WatchRunRequest { Id = id }, cancellationToken: cancellation);
                await foreach (Run run in call.ResponseStream.ReadAllAsync(cancellation).Select(news => news.Run))
                {
                    await tell(run);
                    if (run.EndTime is not null)
                    {
                        return run;
                    }
                }
            }
            catch (RpcException failure) when (failure.StatusCode == StatusCode.Unavailable || failure.Status.DebugException is not null)
            {
                cancellation.ThrowIfCancellationRequested();
                await tell(null);
            }

            await Task.Delay(Retry, cancellation);
        }
    }

    public async Task<GetRunResultResponse> ResultAsync(string id, bool withReport = false)
    {
        using var call = Runs.GetRunResultChunks(new GetRunResultChunksRequest { Id = id, WithReport = withReport });
        return await call.ResponseStream.ReceiveAsync(piece => piece.Chunk, GetRunResultResponse.Parser, null, default);
    }

    public async Task<GetRunInputResponse> InputAsync(string id)
    {
        using var call = Runs.GetRunInputChunks(new GetRunInputChunksRequest { Id = id });
        return await call.ResponseStream.ReceiveAsync(piece => piece.Chunk, GetRunInputResponse.Parser, null, default);
    }

    /// <summary>A finished run's scenario and plan.</summary>
    public async Task<(Scenario Scenario, Plan Plan)> SolvedAsync(string id)
    {
        (Task<GetRunResultResponse> result, Task<GetRunInputResponse> input) = (ResultAsync(id, withReport: true), InputAsync(id));
        await Task.WhenAll(result, input);
        return ((await input).Scenario, (await result).Plan ?? throw Errors.Of(StatusCode.FailedPrecondition, "that run has no plan."));
    }

    /// <summary>The series of one element; with none, those of the whole system.</summary>
    public async Task<IList<TimeSeries>> SeriesAsync(string id, string element = "", string elementId = "")
    {
        using var call = Runs.GetRunSeriesChunks(new() { Request = new() { Id = id, Element = element, ElementId = elementId } });
        return (await call.ResponseStream.ReceiveAsync(piece => piece.Chunk, GetRunSeriesResponse.Parser, null, default)).Series;
    }

    public async Task<PeriodResult> PeriodAsync(string id, int period) =>
        (await Runs.ListRunPeriodsAsync(new ListRunPeriodsRequest { Id = id, FirstPeriod = period, PageSize = 1 })).Periods[0];

    public async Task<ReadFileResponse> ReadAsync(ReadFileRequest request, CancellationToken cancellation)
    {
        using var call = new FileService.FileServiceClient(solver).ReadFileChunks(cancellationToken: cancellation);
        await call.RequestStream.SendAllAsync(request, chunk => new() { Chunk = chunk }, cancellation);
        return await call.ResponseStream.ReceiveAsync(piece => piece.Chunk, ReadFileResponse.Parser, null, cancellation);
    }

    public async Task<ExportResponse> ExportAsync(ExportRequest request)
    {
        using var call = new FileService.FileServiceClient(solver).ExportChunks();
        await call.RequestStream.SendAllAsync(request, chunk => new() { Chunk = chunk }, default);
        return await call.ResponseStream.ReceiveAsync(piece => piece.Chunk, ExportResponse.Parser, null, default);
    }

    public async Task<FlowNetwork> SubnodesAsync(Scenario scenario)
    {
        using var call = new TransformService.TransformServiceClient(transform).TransformChunks();
        var request = new TransformRequest { Scenario = scenario, Form = Form.Subnodes };
        await call.RequestStream.SendAllAsync(request, chunk => new() { Chunk = chunk }, default);
        return (await call.ResponseStream.ReceiveAsync(piece => piece.Chunk, TransformResponse.Parser, null, default)).Network;
    }
}

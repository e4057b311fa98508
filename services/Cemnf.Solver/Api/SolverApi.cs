using Cemnf.Hosting;
using Cemnf.Hosting.Access;
using Cemnf.Solver.Storage;
using Cemnf.V1;
using Google.Protobuf;
using Grpc.Core;

namespace Cemnf.Solver.Api;

internal sealed class SolverApi(RunRequests requests, RunStore runs, RunSchedules schedules, Callers callers, ServerSettings settings)
    : SolverService.SolverServiceBase
{
    public override Task<SolveResponse> Solve(SolveRequest request, ServerCallContext context)
    {
        StartRunRequest start = request.Network is null ? new() { Scenario = request.Scenario } : new() { Network = request.Network };
        start.Options = request.Options;
        return requests.SolveAsync(start, async run =>
        {
            GetRunResultResponse result =
                await schedules.WholeResultAsync(run.Id, request.WithSchedule, request.WithReport, context.CancellationToken);
            return result.Plan is null ? new SolveResponse { Solution = result.Solution } : new SolveResponse { Plan = result.Plan };
        }, context.CancellationToken);
    }

    public override async Task<StartRunResponse> StartRun(StartRunRequest request, ServerCallContext context) =>
        new() { Run = await requests.StartAsync(request, transient: false, context.CancellationToken) };

    public override async Task<StartRunChunksResponse> StartRunChunks(
        IAsyncStreamReader<StartRunChunksRequest> requestStream, ServerCallContext context)
    {
        StartRunRequest request = await requestStream.ReceiveAsync(
            piece => piece.Chunk, StartRunRequest.Parser, settings.Limits.InputBytes, context.CancellationToken);
        return new() { Run = (await StartRun(request, context)).Run };
    }

    public override async Task<GetRunResponse> GetRun(GetRunRequest request, ServerCallContext context) =>
        new() { Run = await runs.GetAsync(request.Id) };

    public override Task<ListRunsResponse> ListRuns(ListRunsRequest request, ServerCallContext context) => runs.ListAsync(request);

    public override Task WatchRun(
        WatchRunRequest request, IServerStreamWriter<WatchRunResponse> responseStream, ServerCallContext context) =>
        requests.FollowAsync(request.Id, run => responseStream.WriteAsync(new WatchRunResponse { Run = run }), context.CancellationToken);

    public override async Task<CancelRunResponse> CancelRun(CancelRunRequest request, ServerCallContext context) =>
        new() { Run = await ChangeAsync(request.Id, "cancelled run", runs.CancelAsync) };

    public override async Task<StopRunResponse> StopRun(StopRunRequest request, ServerCallContext context) =>
        new() { Run = await ChangeAsync(request.Id, "stopped run", runs.StopAsync) };

    public override async Task<RenameRunResponse> RenameRun(RenameRunRequest request, ServerCallContext context) =>
        new() { Run = await ChangeAsync(request.Id, "renamed run", id => runs.RenameAsync(id, request.DisplayName)) };

    public override Task<GetRunSeriesResponse> GetRunSeries(GetRunSeriesRequest request, ServerCallContext context) =>
        schedules.SeriesAsync(request, context.CancellationToken);

    public override async Task GetRunSeriesChunks(
        GetRunSeriesChunksRequest request, IServerStreamWriter<GetRunSeriesChunksResponse> responseStream, ServerCallContext context)
    {
        byte[] bytes = (await GetRunSeries(request.Request ?? new(), context)).ToByteArray();
        await responseStream.SendAsync(bytes, chunk => new() { Chunk = chunk }, context.CancellationToken);
    }

    public override Task<ListRunPeriodsResponse> ListRunPeriods(ListRunPeriodsRequest request, ServerCallContext context) =>
        schedules.ListAsync(request, context.CancellationToken);

    public override async Task<DeleteRunResponse> DeleteRun(DeleteRunRequest request, ServerCallContext context)
    {
        await ChangeAsync(request.Id, "deleted run", runs.TryDeleteAsync);
        return new DeleteRunResponse();
    }

    public override Task<GetRunResultResponse> GetRunResult(GetRunResultRequest request, ServerCallContext context) =>
        schedules.WholeResultAsync(request.Id, request.WithSchedule, request.WithReport, context.CancellationToken);

    public override async Task GetRunResultChunks(
        GetRunResultChunksRequest request, IServerStreamWriter<GetRunResultChunksResponse> responseStream, ServerCallContext context)
    {
        await foreach (byte[] piece in schedules.ResultAsync(
            request.Id, request.WithSchedule, request.WithReport, context.CancellationToken))
        {
            await responseStream.SendAsync(piece, chunk => new() { Chunk = chunk }, context.CancellationToken);
        }
    }

    public override async Task<GetRunInputResponse> GetRunInput(GetRunInputRequest request, ServerCallContext context)
    {
        byte[] bytes = await InputAsync(request.Id, request.WithUpload, context.CancellationToken);
        return await Compute.RunAsync(bytes.Length, () => GetRunInputResponse.Parser.ParseFrom(bytes));
    }

    public override async Task GetRunInputChunks(
        GetRunInputChunksRequest request, IServerStreamWriter<GetRunInputChunksResponse> responseStream, ServerCallContext context)
    {
        byte[] bytes = await InputAsync(request.Id, request.WithUpload, context.CancellationToken);
        await responseStream.SendAsync(bytes, chunk => new() { Chunk = chunk }, context.CancellationToken);
    }

    private async Task<T> ChangeAsync<T>(string id, string action, Func<string, Task<T>> change)
    {
        callers.RequireOwn("run", (await runs.GetAsync(id)).Owner);
        T result = await change(id);
        callers.Record(action, id);
        return result;
    }

    private async Task<byte[]> InputAsync(string id, bool withUpload, CancellationToken cancellation)
    {
        byte[] input = await runs.ReadAsync(id, BlobKind.Input, cancellation);
        return withUpload && await runs.UploadAsync(id, cancellation) is { } upload ? [.. input, .. upload] : input;
    }
}

using Cemnf.Hosting;
using Cemnf.Solver.Storage;
using Cemnf.V1;
using Google.Protobuf;
using Grpc.Core;

namespace Cemnf.Solver.Api;

internal sealed class SolverApi(RunRequests requests, RunStore runs, RunSchedules schedules, ServerSettings settings)
    : SolverService.SolverServiceBase
{
    /// <summary>A transient run, so that it waits its turn in the queue like any other.</summary>
    public override async Task<SolveResponse> Solve(SolveRequest request, ServerCallContext context)
    {
        StartRunRequest start = request.Network is null ? new() { Scenario = request.Scenario } : new() { Network = request.Network };
        start.Options = request.Options;
        Run run = await requests.StartAsync(start, transient: true, context.CancellationToken);
        try
        {
            run = await requests.FollowAsync(run.Id, _ => Task.CompletedTask, context.CancellationToken);
            GetRunResultResponse result = run.State == RunState.Finished
                ? await ResultAsync(run.Id, request.WithSchedule, context)
                : throw Errors.Of((StatusCode)run.ErrorCode, run.Error);
            return result.Plan is null ? new SolveResponse { Solution = result.Solution } : new SolveResponse { Plan = result.Plan };
        }
        finally
        {
            await runs.DeleteAsync(run.Id);
        }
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
        new() { Run = await runs.CancelAsync(request.Id) };

    public override async Task<StopRunResponse> StopRun(StopRunRequest request, ServerCallContext context) =>
        new() { Run = await runs.StopAsync(request.Id) };

    public override Task<ListRunPeriodsResponse> ListRunPeriods(ListRunPeriodsRequest request, ServerCallContext context) =>
        schedules.ListAsync(request, context.CancellationToken);

    public override async Task<DeleteRunResponse> DeleteRun(DeleteRunRequest request, ServerCallContext context)
    {
        await runs.DeleteAsync(request.Id);
        return new DeleteRunResponse();
    }

    public override Task<GetRunResultResponse> GetRunResult(GetRunResultRequest request, ServerCallContext context) =>
        ResultAsync(request.Id, request.WithSchedule, context);

    public override async Task GetRunResultChunks(
        GetRunResultChunksRequest request, IServerStreamWriter<GetRunResultChunksResponse> responseStream, ServerCallContext context)
    {
        await foreach (byte[] piece in schedules.ResultAsync(request.Id, request.WithSchedule, context.CancellationToken))
        {
            await responseStream.SendAsync(piece, chunk => new() { Chunk = chunk }, context.CancellationToken);
        }
    }

    public override async Task<GetRunInputResponse> GetRunInput(GetRunInputRequest request, ServerCallContext context)
    {
        byte[] bytes = await runs.ReadAsync(request.Id, BlobKind.Input, context.CancellationToken);
        return await Compute.RunAsync(bytes.Length, () => GetRunInputResponse.Parser.ParseFrom(bytes));
    }

    public override async Task GetRunInputChunks(
        GetRunInputChunksRequest request, IServerStreamWriter<GetRunInputChunksResponse> responseStream, ServerCallContext context)
    {
        byte[] bytes = await runs.ReadAsync(request.Id, BlobKind.Input, context.CancellationToken);
        await responseStream.SendAsync(bytes, chunk => new() { Chunk = chunk }, context.CancellationToken);
    }

    private async Task<GetRunResultResponse> ResultAsync(string id, bool withSchedule, ServerCallContext context)
    {
        var result = new GetRunResultResponse();
        await foreach (byte[] piece in schedules.ResultAsync(id, withSchedule, context.CancellationToken))
        {
            await Compute.RunAsync(piece.Length, () =>
            {
                result.MergeFrom(piece);
                return result;
            });
        }

        return result;
    }
}

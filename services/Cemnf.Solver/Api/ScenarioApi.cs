using Cemnf.Hosting;
using Cemnf.Hosting.Access;
using Cemnf.Solver.Storage;
using Cemnf.V1;
using Google.Protobuf;
using Grpc.Core;

namespace Cemnf.Solver.Api;

internal sealed class ScenarioApi(
    ScenarioRequests requests, ScenarioStore scenarios, EditStore edits, Callers callers, TransformClient transform,
        ServerSettings settings)
        : ScenarioService.ScenarioServiceBase
{
    public override Task<CreateScenarioResponse> CreateScenario(CreateScenarioRequest request, ServerCallContext context) =>
        requests.CreateAsync(request, context.CancellationToken);

    public override async Task<CreateScenarioChunksResponse> CreateScenarioChunks(
        IAsyncStreamReader<CreateScenarioChunksRequest> requestStream, ServerCallContext context)
    {
        CreateScenarioRequest request = await requestStream.ReceiveAsync(
            piece => piece.Chunk, CreateScenarioRequest.Parser, settings.Limits.InputBytes, context.CancellationToken);
        CreateScenarioResponse created = await CreateScenario(request, context);
        return new() { Info = created.Info, Warnings = { created.Warnings } };
    }

    public override async Task<GetScenarioResponse> GetScenario(GetScenarioRequest request, ServerCallContext context)
    {
        if (request.InfoOnly)
        {
            return new() { Info = await scenarios.InfoAsync(request.Id) };
        }

        (ScenarioInfo info, byte[] content) = await scenarios.GetAsync(request.Id, context.CancellationToken);
        GetScenarioResponse response = await Compute.RunAsync(content.Length, () => GetScenarioResponse.Parser.ParseFrom(content));
        response.Info = info;
        return response;
    }

    /// <summary>Two messages in a row parse as one, so the stored bytes are sent unread.</summary>
    public override async Task GetScenarioChunks(
        GetScenarioChunksRequest request, IServerStreamWriter<GetScenarioChunksResponse> responseStream, ServerCallContext context)
    {
        (ScenarioInfo info, byte[] content) = await scenarios.GetAsync(request.Id, context.CancellationToken);
        foreach (byte[] part in (byte[][])[new GetScenarioResponse { Info = info }.ToByteArray(), content])
        {
            await responseStream.SendAsync(part, chunk => new() { Chunk = chunk }, context.CancellationToken);
        }
    }

    public override Task<ListScenariosResponse> ListScenarios(ListScenariosRequest request, ServerCallContext context) =>
        scenarios.ListAsync(request);

    public override async Task<UpdateScenarioResponse> UpdateScenario(UpdateScenarioRequest request, ServerCallContext context)
    {
        if (request.Etag.Length == 0)
        {
            throw Errors.Invalid("etag", "it is required, so that no one else's change is overwritten.");
        }

        callers.RequireOwn("scenario", (await scenarios.InfoAsync(request.Id)).Owner);
        await transform.ValidateAsync(request.Scenario, context.CancellationToken);
        ScenarioInfo info = await scenarios.UpdateAsync(request.Id, request.Etag, request.Scenario);
        callers.Record("updated scenario", info.Id);
        return new() { Info = info };
    }

    public override async Task<UpdateScenarioChunksResponse> UpdateScenarioChunks(
        IAsyncStreamReader<UpdateScenarioChunksRequest> requestStream, ServerCallContext context)
    {
        UpdateScenarioRequest request = await requestStream.ReceiveAsync(
            piece => piece.Chunk, UpdateScenarioRequest.Parser, settings.Limits.InputBytes, context.CancellationToken);
        return new() { Info = (await UpdateScenario(request, context)).Info };
    }

    public override async Task<DeleteScenarioResponse> DeleteScenario(DeleteScenarioRequest request, ServerCallContext context)
    {
        callers.RequireOwn("scenario", (await scenarios.InfoAsync(request.Id)).Owner);
        await scenarios.DeleteAsync(request.Id, request.Etag);
        callers.Record("deleted scenario", request.Id);
        return new DeleteScenarioResponse();
    }

    public override async Task<KeepEditsResponse> KeepEdits(IAsyncStreamReader<KeepEditsRequest> requestStream, ServerCallContext context)
    {
        ScenarioEdits kept =
            await requestStream.ReceiveAsync(piece =>
                piece.Chunk, ScenarioEdits.Parser, settings.Limits.InputBytes, context.CancellationToken);
        await (kept.ScenarioId is "" ? Task.CompletedTask : scenarios.InfoAsync(kept.ScenarioId));
        await edits.KeepAsync(kept.ScenarioId, callers.Current.User, kept.ToByteArray());
        return new KeepEditsResponse();
    }

    public override async Task GetEdits(
        GetEditsRequest request, IServerStreamWriter<GetEditsResponse> responseStream, ServerCallContext context)
    {
        byte[]? kept = await edits.GetAsync(request.ScenarioId, callers.Current.User, context.CancellationToken);
        await responseStream.SendAsync(kept, chunk => new() { Chunk = chunk }, context.CancellationToken);
    }

    public override async Task<DropEditsResponse> DropEdits(DropEditsRequest request, ServerCallContext context)
    {
        await edits.KeepAsync(request.ScenarioId, callers.Current.User, null);
        return new DropEditsResponse();
    }
}

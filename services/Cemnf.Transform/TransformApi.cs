using Cemnf.Flow;
using Cemnf.Hosting;
using Cemnf.Planning;
using Cemnf.Planning.Transform;
using Cemnf.Planning.Validation;
using Cemnf.V1;
using Google.Protobuf;
using Grpc.Core;

namespace Cemnf.Transform;

/// <summary>The transform service. It keeps nothing between calls, so any replica can answer any of them.</summary>
internal sealed class TransformApi(ServerSettings settings) : TransformService.TransformServiceBase
{
    public override Task<ValidateResponse> Validate(ValidateRequest request, ServerCallContext context) =>
        WithValid(request.Scenario, (valid, _) => new ValidateResponse { Warnings = { valid.Warnings } });

    public override async Task<ValidateChunksResponse> ValidateChunks(
        IAsyncStreamReader<ValidateChunksRequest> requestStream, ServerCallContext context)
    {
        ValidateRequest request = await Receive(requestStream, piece => piece.Chunk, ValidateRequest.Parser, context);
        return new ValidateChunksResponse { Warnings = { (await Validate(request, context)).Warnings } };
    }

    public override Task<TransformResponse> Transform(TransformRequest request, ServerCallContext context) =>
        WithValid(request.Scenario, (valid, workers) => new TransformResponse
        {
            Network = NetworkMessage.Of(Planner.Transform(valid, FormOf(request.Form), workers), labelled: !request.OmitLabels),
        });

    public override async Task TransformChunks(
        IAsyncStreamReader<TransformChunksRequest> requestStream, IServerStreamWriter<TransformChunksResponse> responseStream,
        ServerCallContext context)
    {
        TransformRequest request = await Receive(requestStream, piece => piece.Chunk, TransformRequest.Parser, context);
        byte[] response = await Serialise(await Transform(request, context), request.Scenario);
        await responseStream.SendAsync(response, chunk => new TransformChunksResponse { Chunk = chunk }, context.CancellationToken);
    }

    public override Task<ReadPlanResponse> ReadPlan(ReadPlanRequest request, ServerCallContext context)
    {
        FlowSolution solution = request.Solution ?? throw Errors.Invalid("solution", "it is required.");
        var solve = new SolveSettings { Form = FormOf(request.Form), Limits = settings.Limits };
        return Compute.RunAsync(Weight(request.Scenario), () =>
            new ReadPlanResponse { Plan = Planner.ReadBack(request.Scenario, solution, solve, context.CancellationToken) });
    }

    public override async Task ReadPlanChunks(
        IAsyncStreamReader<ReadPlanChunksRequest> requestStream, IServerStreamWriter<ReadPlanChunksResponse> responseStream,
        ServerCallContext context)
    {
        // The solution comes with the scenario, which must not be refused here after it has been accepted and solved.
        ReadPlanRequest request = await requestStream.ReceiveAsync(
            piece => piece.Chunk, ReadPlanRequest.Parser, settings.Limits.InputBytes, context.CancellationToken, timesInput: 4);
        byte[] response = await Serialise(await ReadPlan(request, context), request.Scenario);
        await responseStream.SendAsync(response, chunk => new ReadPlanChunksResponse { Chunk = chunk }, context.CancellationToken);
    }

    private static Form FormOf(Form form) => form switch
    {
        Form.Unspecified => Form.Compact,
        Form.Compact or Form.Subnodes => form,
        _ => throw Errors.Invalid("form", $"it is {form}; expected FORM_COMPACT or FORM_SUBNODES."),
    };

    /// <summary>About the scenario's size in bytes, without the pass that counting them would take.</summary>
    private static long Weight(Scenario? scenario) => scenario is null
        ? throw Errors.Invalid("scenario", "it is required.")
        : 40L * (scenario.Nodes.Count + scenario.Generators.Count + scenario.Lines.Count);

    private static Task<byte[]> Serialise(IMessage response, Scenario scenario) => Compute.RunAsync(Weight(scenario), response.ToByteArray);

    private Task<T> WithValid<T>(Scenario scenario, Func<ValidScenario, Workers, T> work) => Compute.RunAsync(Weight(scenario), () =>
    {
        using var workers = new Workers(Environment.ProcessorCount);
        return work(ScenarioValidator.Validate(scenario, settings.Limits, workers), workers);
    });

    private Task<T> Receive<TChunk, T>(
        IAsyncStreamReader<TChunk> stream, Func<TChunk, ByteString> unwrap, MessageParser<T> parser, ServerCallContext context)
        where T : IMessage<T> => stream.ReceiveAsync(unwrap, parser, settings.Limits.InputBytes, context.CancellationToken);
}

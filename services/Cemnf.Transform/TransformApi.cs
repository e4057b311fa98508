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
            new ReadPlanResponse { Plan = Planner.ReadBack(request.Scenario, _ => solution, solve, context.CancellationToken) });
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

    public override async Task Exchange(
        IAsyncStreamReader<ExchangeRequest> requestStream, IServerStreamWriter<ExchangeResponse> responseStream, ServerCallContext context)
    {
        CancellationToken cancellation = context.CancellationToken;
        TransformRequest request =
            await Receive(requestStream, step => step.HasChunk ? step.Chunk : null, TransformRequest.Parser, context);
        Scenario scenario = request.Scenario ?? throw Errors.Invalid("scenario", "it is required.");
        var solve = new SolveSettings { Form = FormOf(request.Form), Limits = settings.Limits };
        byte[] response = await Compute.OnOwnThread(() => new ReadPlanResponse
        {
            Plan = Planner.ReadBack(
                scenario, transformed => AskAsync(transformed, requestStream, responseStream, cancellation).GetAwaiter().GetResult(), solve,
                cancellation),
        }.ToByteArray());
        await responseStream.SendAsync(response, chunk => new ExchangeResponse { Chunk = chunk }, cancellation);
    }

    /// <summary>Sends a network, and waits for its flow. Null if the client has none.</summary>
    private static async Task<FlowSolution?> AskAsync(
        Transformed transformed, IAsyncStreamReader<ExchangeRequest> requests, IServerStreamWriter<ExchangeResponse> responses,
        CancellationToken cancellation)
    {
        Network network = transformed.Network;
        var outline = new NetworkOutline
        {
            Subnodes = network.NodeCount,
            Arcs = network.Arcs.Length,
            Hub = network.Hub!.Value,
            QuantityScale = transformed.Scenario.Quantity.Factor,
            CostScale = transformed.Scenario.Price.Factor,
        };
        await responses.WriteAsync(new ExchangeResponse { Outline = outline }, cancellation);
        foreach (NetworkSlice slice in Columns.Slices(network))
        {
            await responses.WriteAsync(new ExchangeResponse { Network = slice }, cancellation);
        }

        FlowSolution? solution = null;
        while (await requests.MoveNext(cancellation))
        {
            solution ??= new()
            {
                Status = SolveStatus.Optimal,
                ScaledFlows = { Capacity = outline.Arcs },
                ScaledPrices = { Capacity = outline.Subnodes }
            };
            FlowSlice slice = requests.Current.Flow ?? throw Errors.Invalid("flow", "expected only slices of the flow now.");
            solution.ScaledFlows.AddRange(Columns.Unpack<long>(slice.Flows));
            solution.ScaledPrices.AddRange(Columns.Unpack<long>(slice.Prices));
            if (solution.ScaledFlows.Count > outline.Arcs || solution.ScaledPrices.Count > outline.Subnodes)
            {
                throw Errors.Invalid("flow", "it has more flows or prices than the network has arcs and subnodes.");
            }
        }

        return solution;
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
        IAsyncStreamReader<TChunk> stream, Func<TChunk, ByteString?> unwrap, MessageParser<T> parser, ServerCallContext context)
        where T : IMessage<T> => stream.ReceiveAsync(unwrap, parser, settings.Limits.InputBytes, context.CancellationToken);
}

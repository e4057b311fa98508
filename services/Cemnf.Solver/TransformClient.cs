using Cemnf.Flow;
using Cemnf.Hosting;
using Cemnf.V1;
using Google.Protobuf;
using Grpc.Core;
using Grpc.Net.Client;

namespace Cemnf.Solver;

/// <summary>The transform service, over gRPC even when it is in this process, so that there is one path to test.</summary>
internal sealed class TransformClient(ServerSettings settings) : IDisposable
{
    private readonly GrpcChannel channel = Channels.To(settings.TransformUrl, settings);

    private TransformService.TransformServiceClient Client => new(channel);

    /// <exception cref="RpcException">INVALID_ARGUMENT with the scenario's mistakes, fit to be passed on.</exception>
    public async Task ValidateAsync(Scenario? scenario, CancellationToken cancellation)
    {
        try
        {
            using var call = Client.ValidateChunks(cancellationToken: cancellation);
            await call.RequestStream.SendAllAsync(
                new ValidateRequest { Scenario = scenario }, chunk => new() { Chunk = chunk }, cancellation);
            await call;
        }
        catch (RpcException failure)
            when (failure.StatusCode is not (StatusCode.InvalidArgument or StatusCode.ResourceExhausted or StatusCode.Cancelled))
        {
            throw Errors.Of(StatusCode.Unavailable, "the transform service is not answering. Try again.");
        }
    }

    public async Task<FlowNetwork> TransformAsync(Scenario scenario, Form form, CancellationToken cancellation)
    {
        using var call = Client.TransformChunks(cancellationToken: cancellation);
        var request = new TransformRequest { Scenario = scenario, Form = form, OmitLabels = true };
        await call.RequestStream.SendAllAsync(request, chunk => new() { Chunk = chunk }, cancellation);
        return (await call.ResponseStream.ReceiveAsync(piece => piece.Chunk, TransformResponse.Parser, null, cancellation)).Network;
    }

    /// <summary>Has a scenario transformed, solves its network, and has that read back.</summary>
    /// <param name="input">The bytes of a message whose first field is the scenario.</param>
    /// <param name="form">Of the network.</param>
    /// <param name="solve">Gives null if it finds no optimum.</param>
    /// <param name="cancellation">Ends the call.</param>
    public async Task<Plan> ExchangeAsync(
        byte[] input, Form form, Func<Network, NetworkOutline, Task<FlowResult.Optimal?>> solve, CancellationToken cancellation)
    {
        using var call = Client.Exchange(cancellationToken: cancellation);
        (IClientStreamWriter<ExchangeRequest> requests, IAsyncStreamReader<ExchangeResponse> responses) =
            (call.RequestStream, call.ResponseStream);
        async Task<ExchangeResponse> NextAsync() =>
            await responses.MoveNext(cancellation) ? responses.Current
                : throw Errors.Of(StatusCode.Unavailable, "the connection was lost.");

        await Chunks.Sending(async () =>
        {
            await requests.SendAsync(input, chunk => new() { Chunk = chunk }, cancellation);
            await requests.WriteAsync(new() { Chunk = new TransformRequest { Form = form }.ToByteString() }, cancellation);
            await requests.WriteAsync(new() { Transform = true }, cancellation);
        });
        ExchangeResponse first = await NextAsync();
        if (first.Outline is { } outline)
        {
            var network = new Network(new long[outline.Subnodes], GC.AllocateUninitializedArray<Arc>(outline.Arcs), outline.Hub);
            for (int subnodes = 0, arcs = 0; subnodes < outline.Subnodes || arcs < outline.Arcs;)
            {
                NetworkSlice slice = (await NextAsync()).Network;
                Columns.Unpack<long>(slice.Supplies).CopyTo(network.Supply.AsSpan(subnodes));
                subnodes += slice.Supplies.Length / sizeof(long);
                arcs += Columns.UnpackArcs(slice, network.Arcs.AsSpan(arcs));
            }

            FlowResult.Optimal? flow = await solve(network, outline);
            await Chunks.Sending(async () =>
            {
                foreach (FlowSlice slice in flow is null ? [] : Columns.Slices(flow))
                {
                    await requests.WriteAsync(new() { Flow = slice }, cancellation);
                }

                await requests.CompleteAsync();
            });
        }

        return (await responses.ReceiveAsync(step => step.Chunk, ReadPlanResponse.Parser, null, cancellation, first: first.Chunk)).Plan;
    }

    public void Dispose() => channel.Dispose();
}

using Cemnf.Hosting;
using Cemnf.Hosting.Access;
using Cemnf.Planning.Validation;
using Cemnf.V1;
using Google.Protobuf;
using Grpc.Core;
using Grpc.Net.Client;

namespace Cemnf.Cli.Remote;

/// <summary>The solver service as the commands use it. Failures come out as the exceptions that give the right exit status.</summary>
internal sealed class SolverClient(Uri server) : IDisposable
{
    /// <summary>How long a server that has answered before may be away, as when it restarts.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private static readonly TimeSpan Retry = TimeSpan.FromMilliseconds(500);

    private readonly GrpcChannel channel = Channels.To(server, ApiKey.FromEnvironment());
    private DateTime? lastAnswer;

    private SolverService.SolverServiceClient Api => new(channel);

    /// <summary>The exception for a status that the server sent, or a failed run holds.</summary>
    public static Exception Failure(StatusCode code, string message) =>
        code is StatusCode.InvalidArgument or StatusCode.NotFound or StatusCode.FailedPrecondition
            ? new InputException([.. message.Split('\n').Select(line => new Mistake(line))])
            : new IOException(message);

    public Run Start(StartRunRequest request) => Call(async () =>
    {
        using var call = Api.StartRunChunks();
        await call.RequestStream.SendAllAsync(request, chunk => new() { Chunk = chunk }, default);
        return (await call).Run;
    });

    public Run Get(string id) => Call(async () => (await Api.GetRunAsync(new GetRunRequest { Id = id })).Run);

    public ListRunsResponse List(ListRunsRequest request) => Call(() => Api.ListRunsAsync(request).ResponseAsync);

    public Run Cancel(string id) => Call(async () => (await Api.CancelRunAsync(new CancelRunRequest { Id = id })).Run);

    public Run Stop(string id) => Call(async () => (await Api.StopRunAsync(new StopRunRequest { Id = id })).Run);

    public void Delete(string id) => Call(() => Api.DeleteRunAsync(new DeleteRunRequest { Id = id }).ResponseAsync);

    /// <summary>Follows a run to its final state, through any restart of the server.</summary>
    public Run Watch(string id, Action<Run> tell, CancellationToken cancellation) => Call(
        async () =>
        {
            using var call = Api.WatchRun(new WatchRunRequest { Id = id }, cancellationToken: cancellation);
            bool heard = false;
            try
            {
                while (await call.ResponseStream.MoveNext(cancellation) && call.ResponseStream.Current.Run.EndTime is null)
                {
                    tell(call.ResponseStream.Current.Run);
                    heard = true;
                }

                return call.ResponseStream.Current.Run;
            }
            finally
            {
                // An open stream is an answer for as long as it lasts, however quiet.
                lastAnswer = heard ? DateTime.UtcNow : lastAnswer;
            }
        },
        cancellation);

    public IMessage Result(string id) => Call(async () =>
    {
        using var call = Api.GetRunResultChunks(new GetRunResultChunksRequest { Id = id, WithSchedule = true });
        GetRunResultResponse result = await call.ResponseStream.ReceiveAsync(
            piece => piece.Chunk, GetRunResultResponse.Parser, null, default);
        return (IMessage)result.Plan ?? result.Solution;
    });

    public GetRunInputResponse Input(string id, bool withUpload) => Call(async () =>
    {
        using var call = Api.GetRunInputChunks(new GetRunInputChunksRequest { Id = id, WithUpload = withUpload });
        return await call.ResponseStream.ReceiveAsync(piece => piece.Chunk, GetRunInputResponse.Parser, null, default);
    });

    public void Dispose() => channel.Dispose();

    private T Call<T>(Func<Task<T>> call, CancellationToken cancellation = default)
    {
        while (true)
        {
            try
            {
                T answer = call().GetAwaiter().GetResult();
                lastAnswer = DateTime.UtcNow;
                return answer;
            }
            catch (RpcException failure)
            {
                cancellation.ThrowIfCancellationRequested();
                bool unreachable = failure.Status.DebugException is not null;
                if ((unreachable || failure.StatusCode == StatusCode.Unavailable) && DateTime.UtcNow - lastAnswer < Patience)
                {
                    cancellation.WaitHandle.WaitOne(Retry);
                    continue;
                }

                if (failure.StatusCode == StatusCode.Unauthenticated)
                {
                    throw new InputException($"{server} says: {failure.Status.Detail} Set {ApiKey.Variable} to its key, or to a token.");
                }

                if (failure.StatusCode == StatusCode.PermissionDenied)
                {
                    throw new InputException($"{server} says: {failure.Status.Detail}");
                }

                if (failure.GetBaseException() is System.Security.Authentication.AuthenticationException tls)
                {
                    throw new IOException($"no secure connection to {server} could be made. {tls.Message}");
                }

                throw unreachable || failure.StatusCode == StatusCode.Unimplemented
                    ? new IOException($"no solver service answers at {server}. "
                        + $"Expected the gRPC port of `cemnf serve`, which is {ServerSettings.DefaultGrpcPort} by default.")
                    : Failure(failure.StatusCode, Errors.Describe(failure));
            }
        }
    }
}

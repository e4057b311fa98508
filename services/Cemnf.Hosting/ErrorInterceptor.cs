using Cemnf.Planning.Validation;
using Grpc.Core;
using Grpc.Core.Interceptors;
using Microsoft.Extensions.Logging;

namespace Cemnf.Hosting;

/// <summary>Gives every failure of a call its standard status, so that no service method has to.</summary>
internal sealed partial class ErrorInterceptor(ILogger<ErrorInterceptor> log) : Interceptor
{
    public override Task<TResponse> UnaryServerHandler<TRequest, TResponse>(
        TRequest request, ServerCallContext context, UnaryServerMethod<TRequest, TResponse> continuation) =>
        Guard(context, () => continuation(request, context));

    public override Task<TResponse> ClientStreamingServerHandler<TRequest, TResponse>(
        IAsyncStreamReader<TRequest> requestStream,
        ServerCallContext context,
        ClientStreamingServerMethod<TRequest, TResponse> continuation) =>
        Guard(context, () => continuation(requestStream, context));

    public override Task ServerStreamingServerHandler<TRequest, TResponse>(
        TRequest request,
        IServerStreamWriter<TResponse> responseStream,
        ServerCallContext context,
        ServerStreamingServerMethod<TRequest, TResponse> continuation) =>
        Guard(context, () => WithResult(continuation(request, responseStream, context)));

    public override Task DuplexStreamingServerHandler<TRequest, TResponse>(
        IAsyncStreamReader<TRequest> requestStream,
        IServerStreamWriter<TResponse> responseStream,
        ServerCallContext context,
        DuplexStreamingServerMethod<TRequest, TResponse> continuation) =>
        Guard(context, () => WithResult(continuation(requestStream, responseStream, context)));

    public RpcException StatusOf(Exception failure, string method, CancellationToken cancellation) => failure switch
    {
        RpcException known => known,
        InputException refusal => Errors.Of(refusal),
        _ when cancellation.IsCancellationRequested => Errors.Of(StatusCode.Cancelled, "the call was cancelled."),
        OperationCanceledException => Errors.Of(StatusCode.Unavailable, "the server is stopping. Try again."),
        _ when Errors.IsFromDatabase(failure) => DatabaseAway(method, failure),
        _ => Unexpected(method, failure),
    };

    private static async Task<bool> WithResult(Task call)
    {
        await call;
        return true;
    }

    private async Task<T> Guard<T>(ServerCallContext context, Func<Task<T>> call)
    {
        try
        {
            return await call();
        }
        catch (Exception failure) when (failure is not RpcException)
        {
            throw StatusOf(failure, context.Method, context.CancellationToken);
        }
    }

    private RpcException DatabaseAway(string method, Exception failure)
    {
        LogDatabase(method, failure.GetBaseException().Message);
        return Errors.Of(StatusCode.Unavailable, "the database is not answering. Try again.");
    }

    private RpcException Unexpected(string method, Exception failure)
    {
        LogFailure(method, failure);
        return Errors.Of(StatusCode.Internal, "the server failed. Its log has the details.");
    }

    [LoggerMessage(LogLevel.Warning, "{Method} could not use the database: {Reason}")]
    private partial void LogDatabase(string method, string reason);

    [LoggerMessage(LogLevel.Error, "{Method} failed")]
    private partial void LogFailure(string method, Exception failure);
}

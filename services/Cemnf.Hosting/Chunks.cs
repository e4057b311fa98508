using Cemnf.Planning.Validation;
using Google.Protobuf;
using Grpc.Core;

namespace Cemnf.Hosting;

/// <summary>Sends a message that may pass gRPC's 4 MiB as a stream of pieces of its bytes.</summary>
internal static class Chunks
{
    private const int ChunkLength = 1 << 20;

    public static async Task SendAsync<T>(
        this IAsyncStreamWriter<T> stream, ReadOnlyMemory<byte> bytes, Func<ByteString, T> wrap, CancellationToken cancellation)
    {
        for (; !bytes.IsEmpty; bytes = bytes[Math.Min(ChunkLength, bytes.Length)..])
        {
            await stream.WriteAsync(wrap(UnsafeByteOperations.UnsafeWrap(bytes[..Math.Min(ChunkLength, bytes.Length)])), cancellation);
        }
    }

    /// <summary>Sends a whole request. If the server has already refused it, the call's response says why.</summary>
    public static Task SendAllAsync<T>(
        this IClientStreamWriter<T> stream, IMessage message, Func<ByteString, T> wrap, CancellationToken cancellation) =>
            Sending(async () =>
    {
        await stream.SendAsync(message.ToByteArray(), wrap, cancellation);
        await stream.CompleteAsync();
    });

    /// <summary>Runs a client's writes, so that every failure of them is an <see cref="RpcException"/>.</summary>
    public static async Task Sending(Func<Task> writes)
    {
        try
        {
            await writes();
        }
        catch (Exception failure) when (failure is HttpRequestException or IOException)
        {
            // When the server stops in the middle of a write, the library lets the transport's own failure through.
            throw new RpcException(new Status(StatusCode.Unavailable, "the connection was lost.", failure));
        }
    }

    /// <summary>
    /// Joins and parses a stream, up to its end or to a message that unwraps to null. A client stream has no cap of its own, so the bytes
    /// are counted here.
    /// </summary>
    public static async Task<TMessage> ReceiveAsync<TChunk, TMessage>(
        this IAsyncStreamReader<TChunk> stream, Func<TChunk, ByteString?> unwrap, MessageParser<TMessage> parser, InputLimit? limit,
        CancellationToken cancellation, int timesInput = 1, ByteString? first = null)
        where TMessage : IMessage<TMessage>
    {
        using var joined = new MemoryStream();
        joined.Write((first ?? ByteString.Empty).Span);
        while (await stream.MoveNext(cancellation) && unwrap(stream.Current) is { } chunk)
        {
            if (limit is not null)
            {
                MemoryBudget.Enforce(joined.Length + chunk.Length, limit, timesInput);
            }

            joined.Write(chunk.Span);
        }

        try
        {
            return await Compute.RunAsync(joined.Length, () => parser.ParseFrom(joined.GetBuffer(), 0, (int)joined.Length));
        }
        catch (InvalidProtocolBufferException)
        {
            throw new InputException([new Mistake($"the chunks do not join into a {typeof(TMessage).Name}.", Field: "chunk")]);
        }
    }
}

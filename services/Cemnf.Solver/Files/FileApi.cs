using Cemnf.Formats;
using Cemnf.Hosting;
using Cemnf.Planning.Validation;
using Cemnf.V1;
using Google.Protobuf;
using Grpc.Core;

namespace Cemnf.Solver.Files;

internal sealed class FileApi(UploadReader uploads, Exporter exporter, ServerSettings settings) : FileService.FileServiceBase
{
    public override async Task<ReadFileResponse> ReadFile(ReadFileRequest request, ServerCallContext context)
    {
        try
        {
            Input input = await (request.PeriodsFor is { } users ? uploads.ReadPeriodsAsync(request.Upload, users)
                : uploads.ReadAsync(request.Upload));
            ReadFileResponse response = input.Content is Scenario scenario ? new() { Scenario = scenario }
                : new() { Network = (FlowNetwork)input.Content };
            response.Warnings.AddRange(input.Warnings);
            return response;
        }
        catch (InputException refusal)
        {
            return new ReadFileResponse { Mistakes = { refusal.Lines }, Warnings = { refusal.Warnings } };
        }
    }

    public override async Task ReadFileChunks(
        IAsyncStreamReader<ReadFileChunksRequest> requestStream, IServerStreamWriter<ReadFileChunksResponse> responseStream,
            ServerCallContext context)
    {
        ReadFileRequest request = await requestStream.ReceiveAsync(
            piece => piece.Chunk, ReadFileRequest.Parser, settings.Limits.InputBytes, context.CancellationToken);
        byte[] response = (await ReadFile(request, context)).ToByteArray();
        await responseStream.SendAsync(response, chunk => new() { Chunk = chunk }, context.CancellationToken);
    }

    public override async Task<ExportResponse> Export(ExportRequest request, ServerCallContext context)
    {
        Exported file = await exporter.ExportAsync(request, context.CancellationToken);
        await using FileStream content = file.Content;
        return new ExportResponse
        {
            FileName = file.FileName,
            Warnings = { file.Warnings },
            Content = await ByteString.FromStreamAsync(content, context.CancellationToken),
        };
    }

    /// <summary>The content is the message's last field, so it follows its own length straight from the file.</summary>
    public override async Task ExportChunks(
        IAsyncStreamReader<ExportChunksRequest> requestStream, IServerStreamWriter<ExportChunksResponse> responseStream,
            ServerCallContext context)
    {
        CancellationToken cancellation = context.CancellationToken;
        ExportRequest request =
            await requestStream.ReceiveAsync(piece => piece.Chunk, ExportRequest.Parser, settings.Limits.InputBytes, cancellation);
        Exported file = await exporter.ExportAsync(request, cancellation);
        await using FileStream content = file.Content;
        using var head = new MemoryStream();
        using (var writer = new CodedOutputStream(head, leaveOpen: true))
        {
            new ExportResponse { FileName = file.FileName, Warnings = { file.Warnings } }.WriteTo(writer);
            writer.WriteTag(ExportResponse.ContentFieldNumber, WireFormat.WireType.LengthDelimited);
            writer.WriteLength(content.Length <= Array.MaxLength
                ? (int)content.Length
                : throw Errors.Of(StatusCode.ResourceExhausted, "the file has over 2 GiB, which no message holds. Fetch it over HTTP."));
        }

        await responseStream.SendAsync(head.ToArray(), chunk => new() { Chunk = chunk }, cancellation);
        byte[] buffer = new byte[1 << 20];
        for (int count; (count = await content.ReadAsync(buffer, cancellation)) > 0;)
        {
            await responseStream.SendAsync(buffer.AsMemory(0, count), chunk => new() { Chunk = chunk }, cancellation);
        }
    }
}

using Cemnf.Formats;
using Cemnf.Formats.Json;
using Cemnf.Planning.Validation;
using Google.Protobuf;
using Grpc.Core;
using Microsoft.AspNetCore.Grpc.JsonTranscoding;
using Microsoft.AspNetCore.Http;

namespace Cemnf.Hosting;

/// <summary>
/// Refuses a JSON request that our own reader would refuse. The transcoder skips fields that it does not know, so a misspelt
/// "demand" would otherwise be solved as 0.
/// </summary>
internal static class StrictJson
{
    public const string Place = "request";

    public static async Task CheckAsync(HttpContext http, RequestDelegate next, Limits limits)
    {
        if (http.GetEndpoint()?.Metadata.GetMetadata<GrpcJsonTranscodingMetadata>() is not { HttpRule.Body.Length: > 0 } route)
        {
            await next(http);
            return;
        }

        using var body = new MemoryStream();
        try
        {
            await http.Request.Body.CopyToAsync(body, http.RequestAborted);
            if (body.Length == 0)
            {
                body.Write("{}"u8);
                (http.Request.ContentType, http.Request.ContentLength) = ("application/json", body.Length);
            }

            body.Position = 0;
            var message = (IMessage)Activator.CreateInstance(route.MethodDescriptor.InputType.ClrType)!;
            (await Compute.RunAsync(body.Length, () => JsonMessageReader.Read(body, message, new SourceMap(Place), limits)))
                .ThrowIfAny();
        }
        catch (Exception failure) when (failure is InputException or BadHttpRequestException)
        {
            RpcException status = Errors.Of(
                failure as InputException ?? new InputException($"{failure.Message} Send larger inputs as files, or in chunks over gRPC."));
            await Errors.WriteAsync(http.Response, status, (failure as BadHttpRequestException)?.StatusCode);
            return;
        }

        (body.Position, http.Request.Body) = (0, body);
        await next(http);
    }
}

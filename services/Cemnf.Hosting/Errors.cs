using System.Data.Common;
using System.Text;
using Cemnf.Planning.Validation;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Google.Protobuf.WellKnownTypes;
using Google.Rpc;
using Grpc.Core;
using Microsoft.AspNetCore.Http;
using Status = Grpc.Core.Status;

namespace Cemnf.Hosting;

/// <summary>Failures as gRPC statuses, and back.</summary>
internal static class Errors
{
    /// <summary>Details travel in a trailer, and many clients refuse more than 8 KiB of those, once encoded.</summary>
    private const int MostDetailBytes = 3500;

    private const int LongestMessage = 300;

    /// <summary>What a status's details may hold, for those who write them as JSON.</summary>
    public static TypeRegistry DetailTypes { get; } = TypeRegistry.FromMessages(BadRequest.Descriptor);

    public static RpcException Of(StatusCode code, string message) => new(new Status(code, message));

    public static InputException Invalid(string field, string message) => new([new Mistake(message, Field: field)]);

    /// <summary>INVALID_ARGUMENT, with as many of the mistakes as fit.</summary>
    public static RpcException Of(InputException refusal)
    {
        var details = new BadRequest();
        foreach (Mistake mistake in refusal.Mistakes.TakeWhile(_ => details.CalculateSize() < MostDetailBytes))
        {
            details.FieldViolations.Add(
                mistake.Place is null || mistake.Path.Length > 0 && mistake.Place.StartsWith(StrictJson.Place, StringComparison.Ordinal)
                ? new BadRequest.Types.FieldViolation { Field = mistake.Path, Description = mistake.Message }
                : new BadRequest.Types.FieldViolation { Field = "upload", Description = $"{mistake}" });
        }

        long more = refusal.Mistakes.Count + refusal.Omitted - 1;
        string first = Wording.Cut(refusal.Mistakes[0].ToString(), LongestMessage);
        return new Google.Rpc.Status
        {
            Code = (int)StatusCode.InvalidArgument,
            Message = more > 0 ? $"{first} (and {more:N0} more)" : first,
            Details = { Any.Pack(details) },
        }.ToRpcException();
    }

    /// <summary>Answers a plain HTTP request as the JSON routes do.</summary>
    public static Task WriteAsync(Microsoft.AspNetCore.Http.HttpResponse response, RpcException failure, int? httpStatus = null)
    {
        response.StatusCode = httpStatus ?? failure.StatusCode switch
        {
            StatusCode.InvalidArgument or StatusCode.FailedPrecondition => StatusCodes.Status400BadRequest,
            StatusCode.PermissionDenied => StatusCodes.Status403Forbidden,
            StatusCode.NotFound => StatusCodes.Status404NotFound,
            StatusCode.Aborted => StatusCodes.Status409Conflict,
            StatusCode.ResourceExhausted => StatusCodes.Status429TooManyRequests,
            StatusCode.Unavailable => StatusCodes.Status503ServiceUnavailable,
            _ => StatusCodes.Status500InternalServerError,
        };
        response.ContentType = "application/json";
        Google.Rpc.Status status = failure.GetRpcStatus() ?? new() { Code = (int)failure.StatusCode, Message = failure.Status.Detail };
        return response.WriteAsync(new JsonFormatter(JsonFormatter.Settings.Default.WithTypeRegistry(DetailTypes)).Format(status));
    }

    /// <summary>Whether a failure comes from a database that is down or busy, and so may pass.</summary>
    public static bool IsFromDatabase(Exception? failure) =>
        failure is not null && (failure is DbException || IsFromDatabase(failure.InnerException));

    /// <summary>The mistakes of an INVALID_ARGUMENT, one a line, or else the status's message.</summary>
    public static string Describe(RpcException failure)
    {
        var text = new StringBuilder();
        foreach (BadRequest.Types.FieldViolation violation in failure.GetRpcStatus()?.GetDetail<BadRequest>()?.FieldViolations ?? [])
        {
            text.Append(text.Length > 0 ? "\n" : "").Append(new Mistake(violation.Description, Field: violation.Field));
        }

        return text.Length > 0 ? text.ToString() : failure.Status.Detail;
    }
}

using Cemnf.V1;
using Grpc.Core;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace Cemnf.Hosting.Access;

/// <summary>Tells a service who made the request that it is answering, and logs what they change.</summary>
internal sealed partial class Callers(IHttpContextAccessor requests, ILoggerFactory logs)
{
    private readonly ILogger audit = logs.CreateLogger("Cemnf.Audit");

    public Caller Current => Caller.In(requests.HttpContext!.User)!;

    /// <exception cref="RpcException">PERMISSION_DENIED.</exception>
    public void RequireOwn(string noun, User? owner)
    {
        if (!Current.MayChange(owner))
        {
            throw Errors.Of(
                StatusCode.PermissionDenied,
                owner is null ? $"this {noun} has no owner, so only an admin may change it."
                    : $"only {owner.Name} or an admin may change this {noun}.");
        }
    }

    /// <param name="action">Such as "deleted run".</param>
    /// <param name="id">Of what was changed.</param>
    public void Record(string action, string id) => LogChange(audit, Current, action, id);

    [LoggerMessage(LogLevel.Information, "{User} {Action} {Id}")]
    private static partial void LogChange(ILogger log, Caller user, string action, string id);
}

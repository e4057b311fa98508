using System.Net;
using System.Security.Claims;
using Grpc.AspNetCore.Server;
using Grpc.Core;
using Microsoft.AspNetCore.Http;

namespace Cemnf.Hosting.Access;

/// <summary>
/// What every request passes. With a key, a route is closed unless it is marked as open. With none, the server is on loopback, and
/// what is left to guard against is the user's own browser, steered by another site.
/// </summary>
internal sealed class Gate(RequestDelegate next, ServerSettings settings, Doorkeeper doorkeeper)
{
    public const string SignInPath = "/sign-in";

    private const string Scheme = "Bearer ";

    public static bool IsPageRequest(HttpRequest request) =>
        request.Headers.Accept.ToString().Contains("text/html", StringComparison.Ordinal);

    public Task InvokeAsync(HttpContext http)
    {
        HttpRequest request = http.Request;
        if (settings.Key is null && !IsLoopback(request.Host.Host))
        {
            return RefuseAsync(http, StatusCode.PermissionDenied, $"with no {ApiKey.Variable}, this server answers only as localhost.");
        }

        if (IsFromAnotherSite(request))
        {
            return RefuseAsync(http, StatusCode.PermissionDenied, "a request from another site is refused.");
        }

        // A sign-in opens the dashboard and not the API, so no cookie can ever be made to call that.
        EndpointMetadataCollection? route = http.GetEndpoint()?.Metadata;
        bool isApi = route?.GetMetadata<GrpcMethodMetadata>() is not null || request.Path.StartsWithSegments("/v1");
        if (settings.Key is null || route?.GetMetadata<OpenRoute>() is not null
            || (!isApi && http.User.HasClaim(ClaimTypes.Hash, doorkeeper.Fingerprint)))
        {
            return next(http);
        }

        string header = request.Headers.Authorization.ToString();
        return (header.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase)
            ? doorkeeper.Check(http, header[Scheme.Length..].Trim())
            : (Admittance?)null) switch
        {
            Admittance.Granted => next(http),
            Admittance.Throttled => RefuseAsync(http, StatusCode.ResourceExhausted, "too many wrong keys. Try again in a minute."),
            Admittance.Denied => RefuseAsync(http, StatusCode.Unauthenticated, "the API key is wrong."),
            _ when !isApi && settings.Roles.HasFlag(Roles.Web) && IsPageRequest(request) => AskToSignInAsync(http),
            _ => RefuseAsync(http, StatusCode.Unauthenticated, "this server needs its API key, as \"Authorization: Bearer KEY\"."),
        };
    }

    /// <summary>Any other name may be one that another site has pointed at this machine.</summary>
    private static bool IsLoopback(string host) => host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out IPAddress? address) && IPAddress.IsLoopback(address));

    /// <summary>A link from elsewhere may still open a page, since nothing is changed by a GET.</summary>
    private static bool IsFromAnotherSite(HttpRequest request) =>
        request.Headers["Sec-Fetch-Site"].ToString() is { Length: > 0 } site
            ? site is not ("same-origin" or "none")
                && !(HttpMethods.IsGet(request.Method) && request.Headers["Sec-Fetch-Dest"] == "document")
            : request.Headers.Origin is [{ } origin, ..] && !origin.EndsWith($"://{request.Host}", StringComparison.OrdinalIgnoreCase);

    private static Task AskToSignInAsync(HttpContext http)
    {
        string page = HttpMethods.IsGet(http.Request.Method) ? http.Request.Path + http.Request.QueryString : "/";
        http.Response.Redirect($"{SignInPath}?then={Uri.EscapeDataString(page)}");
        return Task.CompletedTask;
    }

    private static Task RefuseAsync(HttpContext http, StatusCode code, string message)
    {
        HttpResponse response = http.Response;
        if (http.Request.ContentType?.StartsWith("application/grpc", StringComparison.Ordinal) == true)
        {
            (response.ContentType, response.Headers.GrpcStatus, response.Headers.GrpcMessage) =
                ("application/grpc", $"{(int)code}", message);
            return Task.CompletedTask;
        }

        (response.StatusCode, string header, string value) = code switch
        {
            StatusCode.Unauthenticated => (StatusCodes.Status401Unauthorized, "WWW-Authenticate", "Bearer"),
            StatusCode.ResourceExhausted => (StatusCodes.Status429TooManyRequests, "Retry-After", $"{Doorkeeper.Window.TotalSeconds}"),
            _ => (StatusCodes.Status403Forbidden, "Cache-Control", "no-store"),
        };
        response.Headers[header] = value;
        return response.WriteAsJsonAsync(new { code = (int)code, message });
    }
}

/// <summary>Marks a route as needing no key. The framework's own mark would also open some routes of its own.</summary>
internal sealed class OpenRoute;

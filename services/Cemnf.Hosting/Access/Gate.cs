using System.Net;
using System.Security.Claims;
using Grpc.AspNetCore.Server;
using Grpc.Core;
using Microsoft.AspNetCore.Http;

namespace Cemnf.Hosting.Access;

/// <summary>
/// What every request passes. It finds out who is calling, and holds their role against the route's rule. With no key and no provider, the
/// server is on loopback, and what is left to guard against is the user's own browser, steered by another site.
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
        if (settings.IsOpen && !IsLoopback(request.Host.Host))
        {
            return RefuseAsync(http, StatusCode.PermissionDenied, $"with no {ApiKey.Variable}, this server answers only as localhost.");
        }

        if (IsFromAnotherSite(request))
        {
            return RefuseAsync(http, StatusCode.PermissionDenied, "a request from another site is refused.");
        }

        if (Rules.Of(http.GetEndpoint()) is not { } least)
        {
            return RefuseAsync(http, StatusCode.PermissionDenied, "this route has no rule, and so is closed.");
        }

        if (least == Role.None)
        {
            return next(http);
        }

        return settings.IsOpen ? AdmitAsync(http, OnBehalfOf(request, Caller.Local), least) : IdentifyAsync(http, least);
    }

    /// <summary>Only one who is an admin anyway is believed about this.</summary>
    private static Caller? OnBehalfOf(HttpRequest request, Caller admin) =>
        request.Headers[Caller.Header].ToString() is { Length: > 0 } text ? Caller.Decode(text) : admin;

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

    private Task IdentifyAsync(HttpContext http, Role least)
    {
        HttpRequest request = http.Request;
        bool isApi = http.GetEndpoint()?.Metadata.GetMetadata<GrpcMethodMetadata>() is not null || request.Path.StartsWithSegments("/v1");
        bool isPage = !isApi && settings.Roles.HasFlag(Roles.Web) && IsPageRequest(request);

        // A sign-in opens the dashboard and not the API, so no cookie can ever be made to call that.
        if (!isApi && doorkeeper.SignedIn(http.User) is { } user)
        {
            return user.Role < least && isPage ? AskToSignInAsync(http) : AdmitAsync(http, user, least);
        }

        string header = request.Headers.Authorization.ToString();
        if (header.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase))
        {
            return CheckBearerAsync(http, header[Scheme.Length..].Trim(), least);
        }

        string wanted = settings.Oidc is null
            ? "this server needs its API key, as \"Authorization: Bearer KEY\"."
            : "this server needs a token from its provider, or its API key, as \"Authorization: Bearer TOKEN\".";
        return isPage ? AskToSignInAsync(http) : RefuseAsync(http, StatusCode.Unauthenticated, wanted);
    }

    private async Task CheckBearerAsync(HttpContext http, string offered, Role least)
    {
        if (settings.Oidc is { } oidc && Tokens.IsToken(offered))
        {
            (Caller? user, string fault) = await Tokens.ReadAsync(http, oidc);
            await (user is null ? RefuseAsync(http, StatusCode.Unauthenticated, fault) : AdmitAsync(http, user, least));
            return;
        }

        await (await doorkeeper.CheckAsync(http, offered) switch
        {
            Admittance.Granted => AdmitAsync(http, OnBehalfOf(http.Request, Caller.KeyHolder), least),
            Admittance.Throttled => RefuseAsync(http, StatusCode.ResourceExhausted, "too many wrong keys. Try again in a minute."),
            _ => RefuseAsync(http, StatusCode.Unauthenticated,
                settings.Oidc is null ? "the API key is wrong." : "that is neither a JWT nor the API key."),
        });
    }

    private Task AdmitAsync(HttpContext http, Caller? caller, Role least)
    {
        if (caller is null || caller.Role < least)
        {
            string has = caller?.Role is Role.Viewer ? "only viewer" : "none";
            return RefuseAsync(
                http, StatusCode.PermissionDenied, $"that needs the role {$"{least}".ToLowerInvariant()}, and you have {has}.");
        }

        http.User = caller.ToPrincipal([.. http.User.FindAll(ClaimTypes.Expiration)]);
        return next(http);
    }
}

using System.Security.Claims;
using Cemnf.Hosting;
using Cemnf.Hosting.Access;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;
using StackExchange.Redis;
using Role = Cemnf.Hosting.Access.Role;

namespace Cemnf.Web.Access;

/// <summary>Trades the API key, or a sign-in at the provider, for a cookie. The gate refuses a form that another site posts.</summary>
internal static class SignIn
{
    public const string ProviderPath = $"{Gate.SignInPath}/provider";
    public const string SignOutPath = "/sign-out";

    private const string Scheme = CookieAuthenticationDefaults.AuthenticationScheme;

    private static readonly TimeSpan IdleLife = TimeSpan.FromHours(12);

    /// <summary>Replicas must read each other's cookies, so with Redis the keys that protect those are kept there.</summary>
    public static void AddSignIn(this IServiceCollection services, ServerSettings settings)
    {
        AuthenticationBuilder authentication =
            services.AddAuthentication(Scheme).AddCookie(cookie => (cookie.Cookie.Name, cookie.ExpireTimeSpan) = ("cemnf", IdleLife));
        if (settings.Oidc is { } oidc)
        {
            authentication.AddProvider(oidc);
        }

        IDataProtectionBuilder protection = services.AddDataProtection().SetApplicationName("cemnf");
        services.AddHealthChecks().AddCheck<KeysCheck>("keys");
        if (settings.Redis is null)
        {
            protection.PersistKeysToFileSystem(new DirectoryInfo(Path.Combine(settings.Data, "keys")));
            return;
        }

        ConfigurationOptions options = ConfigurationOptions.Parse(settings.Redis);
        options.AbortOnConnectFail = false;
        var redis = new Lazy<ConnectionMultiplexer>(() => ConnectionMultiplexer.Connect(options));
        protection.PersistKeysToStackExchangeRedis(() => redis.Value.GetDatabase(), "cemnf/data-protection");
    }

    public static void MapSignIn(this IEndpointRouteBuilder app)
    {
        RouteGroupBuilder open = app.MapGroup("").Needs(Role.None);
        open.MapGet(Gate.SignInPath, OfferAsync);
        open.MapGet(ProviderPath, LeaveForProviderAsync);
        open.MapPost(Gate.SignInPath, EnterAsync).DisableAntiforgery().WithMetadata(new RequestSizeLimitAttribute(1 << 14));
        open.MapPost(SignOutPath, SignOutAsync);
    }

    public static RazorComponentResult<SignInPage> Form(string? problem, int status = StatusCodes.Status200OK, bool isSignedIn = false) =>
        new(new { Problem = problem, IsSignedIn = isSignedIn }) { StatusCode = status };

    private static string Local(string? then) => RedirectHttpResult.IsLocalUrl(then) && System.Text.Ascii.IsValid(then) ? then : "/";

    /// <summary>Someone who is on their way to a page goes straight on to the provider, if that is the only way in.</summary>
    private static async Task<IResult> OfferAsync(HttpContext http, ServerSettings settings, Doorkeeper doorkeeper, string? then) =>
        settings.IsOpen ? Results.Redirect("/")
        : doorkeeper.SignedIn(http.User) is { Role: Role.None } user
            ? Form($"{user.Name} has no role here. Ask for viewer, planner or admin, and sign in again.", StatusCodes.Status403Forbidden,
                true)
        : settings.Key is null && then is not null ? await LeaveForProviderAsync(http, settings, then)
        : Form(null);

    private static async Task<IResult> LeaveForProviderAsync(HttpContext http, ServerSettings settings, string? then)
    {
        if (settings.Oidc is null)
        {
            return Results.Redirect(Gate.SignInPath);
        }

        try
        {
            await http.ChallengeAsync(ProviderSignIn.Scheme, new() { RedirectUri = Local(then) });
            return Results.Empty;
        }
        catch (Exception failure) when (failure is InvalidOperationException or HttpRequestException or OpenIdConnectProtocolException)
        {
            return Form("The provider is not answering, or does not know this server. Try again in a moment.",
                StatusCodes.Status503ServiceUnavailable);
        }
    }

    /// <summary>
    /// A user is signed out at the provider too, if it offers that. A form may not be redirected to another host, so a page goes on.
    /// </summary>
    private static async Task<IResult> SignOutAsync(HttpContext http, Doorkeeper doorkeeper)
    {
        try
        {
            if (doorkeeper.SignedIn(http.User)?.Id is null)
            {
                return Results.Redirect(Gate.SignInPath);
            }

            await http.SignOutAsync(ProviderSignIn.Scheme, new AuthenticationProperties { RedirectUri = Gate.SignInPath });
            http.Response.Headers["Refresh"] = $"0; url={http.Response.Headers.Location}";
            http.Response.Headers.Location = default;
            const string Page = """<!DOCTYPE html><link rel="icon" href="data:,">Signing out""";
            return Results.Text(Page, "text/html", statusCode: StatusCodes.Status200OK);
        }
        catch (InvalidOperationException)
        {
            return Results.Redirect(Gate.SignInPath);
        }
        finally
        {
            await http.SignOutAsync(Scheme);
        }
    }

    private static async Task<IResult> EnterAsync(HttpContext http, Doorkeeper doorkeeper, [FromForm] string? key, [FromQuery] string? then)
    {
        switch (await doorkeeper.CheckAsync(http, key?.Trim() ?? ""))
        {
            case Admittance.Throttled:
                return Form("Too many wrong keys. Try again in a minute.", StatusCodes.Status429TooManyRequests);
            case Admittance.Denied:
                return Form("That is not the key.", StatusCodes.Status401Unauthorized);
            default:
                await http.SignInAsync(
                    new ClaimsPrincipal(new ClaimsIdentity([new Claim(ClaimTypes.Hash, doorkeeper.Fingerprint)], Scheme)));
                return Results.Redirect(Local(then));
        }
    }

    /// <summary>No page can be served without those keys. Once read they are kept, so an outage of Redis takes no replica out.</summary>
    private sealed class KeysCheck(IDataProtectionProvider protection) : IHealthCheck
    {
        public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken)
        {
            protection.CreateProtector(nameof(KeysCheck)).Protect([]);
            return Task.FromResult(HealthCheckResult.Healthy());
        }
    }
}

using Cemnf.Hosting;
using Cemnf.Hosting.Access;
using Cemnf.Web.Access;
using Cemnf.Web.Files;
using Cemnf.Web.Services;
using Cemnf.Web.Shell;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Components.Server.Circuits;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using MudBlazor.Services;

namespace Cemnf.Web;

/// <summary>The web role: the dashboard, which keeps nothing itself and is a gRPC client of the other two.</summary>
internal static class WebRole
{
    /// <summary>The browser may load and call nothing but this host. MudBlazor and Plotly set styles inline.</summary>
    private const string ContentPolicy =
        "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; frame-ancestors 'none'; form-action 'self'";

    /// <summary>Uploads come over the page's own connection, in pieces of this size.</summary>
    private const int LargestMessage = 1 << 20;

    /// <summary>A page, with its steps to undo, should outlast a laptop's sleep. Each page kept may hold a large plan.</summary>
    private const int MostAbsent = 20;

    private static readonly TimeSpan AbsenceAllowed = TimeSpan.FromHours(4);

    public static void AddWeb(this WebApplicationBuilder builder, ServerSettings settings)
    {
        builder.WebHost.UseStaticWebAssets();
        builder.Services.AddSingleton<Connections>().AddScoped<Api>().AddScoped<Visitor>().AddScoped<CircuitHandler, Visitor.Greeter>()
            .AddSignIn(settings);
        builder.Services.AddMudServices();
        builder.Services.AddRazorComponents()
            .AddInteractiveServerComponents(pages =>
                (pages.DisconnectedCircuitRetentionPeriod, pages.DisconnectedCircuitMaxRetained) = (AbsenceAllowed, MostAbsent))
            .AddHubOptions(hub => hub.MaximumReceiveMessageSize = LargestMessage);
    }

    public static void MapWeb(this WebApplication app)
    {
        app.Use((http, next) =>
        {
            (http.Response.Headers.ContentSecurityPolicy, http.Response.Headers.XContentTypeOptions) = (ContentPolicy, "nosniff");

            // A page reconnects the moment that a stopping server drops it, and would then hold the server up.
            if (app.Lifetime.ApplicationStopping.IsCancellationRequested && http.Request.Path.StartsWithSegments("/_blazor"))
            {
                http.Response.StatusCode = StatusCodes.Status503ServiceUnavailable;
                return Task.CompletedTask;
            }

            return next(http);
        });
        app.UseStatusCodePages(status => ExplainAsync(status.HttpContext));
        app.UseAntiforgery();
        app.MapStaticAssets().Needs(Role.None);
        app.MapSignIn();
        app.MapDownloads();
        app.MapRazorComponents<App>().AddInteractiveServerRenderMode(server => server.ContentSecurityFrameAncestorsPolicy = null)
            .Needs(Role.Viewer);
        app.Lifetime.ApplicationStarted.Register(() =>
            _ = RehearseAsync(app.Services.GetRequiredService<ServerSettings>(), app.Lifetime.ApplicationStopping));
    }

    /// <summary>The first page takes a second longer than any other, so the server asks for it before a visitor does.</summary>
    private static async Task RehearseAsync(ServerSettings settings, CancellationToken stopping)
    {
        using var client = new HttpClient(Channels.Handler(isOwn: true));
        client.DefaultRequestHeaders.Authorization = new("Bearer", settings.OwnKey.Reveal());
        await ((Task)client.GetByteArrayAsync(settings.HttpUrl, stopping)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    /// <summary>A browser is shown a page for an address that is none. Other callers keep their bare status.</summary>
    private static Task ExplainAsync(HttpContext http)
    {
        if (http.Response.StatusCode == StatusCodes.Status404NotFound && Gate.IsPageRequest(http.Request))
        {
            http.Response.Redirect("/not-found");
        }

        return Task.CompletedTask;
    }
}

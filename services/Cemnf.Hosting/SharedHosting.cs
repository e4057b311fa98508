using Cemnf.Hosting.Access;
using Cemnf.Planning.Validation;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Diagnostics.HealthChecks;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Cemnf.Hosting;

/// <summary>What every role has: two ports, the gate, telemetry, gRPC with JSON transcoding and reflection, and health checks.</summary>
internal static class SharedHosting
{
    /// <summary>Whether Kestrel's own settings name a certificate.</summary>
    public static bool HasCertificate() =>
        new ConfigurationBuilder().AddSettings().Build().GetSection("Kestrel:Certificates:Default").Exists();

    /// <exception cref="InputException">The settings would leave the server open to other machines.</exception>
    public static WebApplicationBuilder CreateBuilder(ServerSettings settings)
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(
            new() { ContentRootPath = AppContext.BaseDirectory, ApplicationName = "Cemnf.Cli" });
        builder.Configuration.AddSettings();
        if (settings.IsOpen && !System.Net.IPAddress.IsLoopback(settings.Listen))
        {
            throw new InputException($"--listen {settings.Listen} would let other machines in, so it needs a key. "
                + $"Set {ApiKey.Variable} to a long random one, such as `openssl rand -hex 32` prints; or give --oidc-authority.");
        }

        if (builder.Configuration.GetSection("Kestrel:Endpoints").Exists())
        {
            throw new InputException("Kestrel__Endpoints is not used. Give --listen, --port and --grpc-port.");
        }

        builder.WebHost.UseKestrelCore().UseKestrelHttpsConfiguration().ConfigureKestrel(kestrel =>
        {
            void Listen(int port, HttpProtocols protocols) => kestrel.Listen(settings.Listen, port, listener =>
                (settings.UsesTls ? listener.UseHttps() : listener).Protocols = protocols);

            kestrel.Configure(builder.Configuration.GetSection("Kestrel"));
            Listen(settings.Port, HttpProtocols.Http1);
            Listen(settings.GrpcPort, HttpProtocols.Http2);
            kestrel.Limits.Http2.InitialConnectionWindowSize = kestrel.Limits.Http2.InitialStreamWindowSize = 4 << 20;
        });
        builder.AddTelemetry(settings);
        builder.Services.AddSingleton(settings).AddSingleton<Doorkeeper>().AddSingleton<ErrorInterceptor>().AddSingleton<Callers>()
            .AddHttpContextAccessor().AddRouting()
            .AddGrpcReflection();
        builder.Services.AddGrpc(grpc => grpc.Interceptors.Add<ErrorInterceptor>())
            .AddJsonTranscoding(json => json.TypeRegistry = Errors.DetailTypes);
        builder.Services.AddGrpcHealthChecks().AddCheck("process", () => HealthCheckResult.Healthy());
        if (settings.Oidc is { } oidc)
        {
            builder.Services.AddTokens(oidc);
        }

        return builder;
    }

    public static void MapShared(this WebApplication app, ServerSettings settings)
    {
        if (settings.IsBehindProxy)
        {
            // Only the last hop's word counts, and a pod cannot know that proxy's address.
            var forwarded = new ForwardedHeadersOptions
            {
                ForwardedHeaders = ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto,
            };
            forwarded.KnownIPNetworks.Clear();
            forwarded.KnownProxies.Clear();
            app.UseForwardedHeaders(forwarded);
        }

        app.UseRouting();
        if (settings.Roles.HasFlag(Roles.Web))
        {
            app.UseAuthentication();
        }

        app.UseMiddleware<Gate>();
        app.Use((http, next) => StrictJson.CheckAsync(http, next, settings.Limits));
        app.MapHealthChecks("/healthz", new HealthCheckOptions { Predicate = _ => false }).Needs(Role.None);
        app.MapHealthChecks("/readyz").Needs(Role.None);
        app.MapGrpcHealthChecksService().Needs(Role.None);
        app.MapGrpcReflectionService().Needs(Role.Viewer);
    }

    /// <summary>Only the sections that we use. Others, such as ASPNETCORE_URLS, could open ports behind the gate's back.</summary>
    private static IConfigurationBuilder AddSettings(this IConfigurationBuilder configuration) => configuration.AddInMemoryCollection(
        new ConfigurationBuilder().AddEnvironmentVariables("ASPNETCORE_").AddEnvironmentVariables().Build().AsEnumerable().Where(setting =>
            ((string[])["Kestrel:", "Logging:", "OTEL_"]).Any(start => setting.Key.StartsWith(start, StringComparison.OrdinalIgnoreCase))));
}

using System.Net;
using Cemnf.Hosting;
using Cemnf.Hosting.Access;
using Cemnf.Solver.Runs;
using Cemnf.Solver.Storage;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;
using Orleans.Connections.Security;
using StackExchange.Redis;

namespace Cemnf.Solver.Cluster;

/// <summary>
/// Builds the silo as a host of its own, which shares the store with the API but can be replaced while that keeps answering.
/// </summary>
internal static class SiloBuilder
{
    /// <summary>In bytes. A block of time arrives with all its profiles in one message, which can pass Orleans' usual 100 MB.</summary>
    public const int LargestMessage = 1 << 30;

    public static IHost Build(IServiceProvider outer, IFatalErrorHandler onEviction)
    {
        ServerSettings settings = outer.GetRequiredService<ServerSettings>();
        HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Services
            .AddSingleton(settings).AddSingleton(outer.GetRequiredService<ILoggerFactory>())
            .AddSingleton(outer.GetRequiredService<RunStore>()).AddSingleton(outer.GetRequiredService<RunMetrics>())
            .AddSingleton(outer.GetRequiredService<RunQueue>()).AddSingleton(outer.GetRequiredService<RunSignals>())
            .AddSingleton(outer.GetRequiredService<TransformClient>()).AddSingleton(outer.GetRequiredService<Admission>())
            .AddSingleton<Silos>().AddSingleton<GrainLeases>().AddSingleton<RunSolver>().AddSingleton<AttemptRunner>();
        builder.UseOrleans(silo => Configure(silo, settings));
        builder.Services.AddSingleton(onEviction).AddSingleton<IHostLifetime, NoSignals>().AddHostedService<Dispatcher>();
        return builder.Build();
    }

    private static void Configure(ISiloBuilder silo, ServerSettings settings)
    {
        silo.Configure<ClusterOptions>(cluster => cluster.ClusterId = cluster.ServiceId = "cemnf");
        silo.Configure<SiloMessagingOptions>(messaging => messaging.MaxMessageBodySize = LargestMessage);
        if (settings.Redis is null)
        {
            // The silo's port has no key, and alone it needs no caller but itself.
            IPAddress own = IPAddress.IsLoopback(settings.Listen) ? settings.Listen : IPAddress.Loopback;
            silo.ConfigureEndpoints(own, settings.SiloPort, gatewayPort: 0).UseDevelopmentClustering(
                new IPEndPoint(own, settings.SiloPort));
            return;
        }

        IPAddress advertised = settings.Advertise
            ?? (settings.ListensEverywhere ? Dns.GetHostAddresses(Dns.GetHostName())[0] : settings.Listen);
        silo.Configure<EndpointOptions>(endpoints =>
        {
            (endpoints.AdvertisedIPAddress, endpoints.SiloPort, endpoints.GatewayPort) = (advertised, settings.SiloPort, 0);
            endpoints.SiloListeningEndpoint = new IPEndPoint(settings.Listen, settings.SiloPort);
        });
        silo.UseRedisClustering(redis =>
        {
            redis.ConfigurationOptions = ConfigurationOptions.Parse(settings.Redis);
            redis.ConfigurationOptions.ReconnectRetryPolicy = new LinearRetry(500);
        });

        if (settings.SiloTls is { } credentials)
        {
            // Silos know each other by address, so a certificate counts for who signed it, whatever name it has.
            silo.UseTls(tls =>
            {
                tls.LocalCertificate = credentials.Own;
                tls.ClientCertificateMode = tls.RemoteCertificateMode = RemoteCertificateMode.RequireCertificate;
                tls.RemoteCertificateValidation = (other, _, _) => Certificates.IsSigned(other, credentials.Authorities);
                tls.OnAuthenticateAsClient = (_, client) => client.TargetHost = "cemnf-silo";
            });
        }

        // The defaults take a minute or more to notice a dead silo, or to let a successor join. These take about ten seconds.
        silo.Configure<ClusterMembershipOptions>(membership =>
        {
            membership.ProbeTimeout = TimeSpan.FromSeconds(2);
            membership.MaxJoinAttemptTime = TimeSpan.FromSeconds(90);
            membership.NumMissedProbesLimit = 3;
            membership.NumVotesForDeathDeclaration = 1;
            membership.TableRefreshTimeout = TimeSpan.FromSeconds(2);
            membership.IAmAliveTablePublishTimeout = TimeSpan.FromSeconds(2);
        });
    }

    /// <summary>Ctrl-C and SIGTERM are for the outer host.</summary>
    private sealed class NoSignals : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}

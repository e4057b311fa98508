using System.Security.Cryptography.X509Certificates;
using Cemnf.Hosting.Access;
using Grpc.Core;
using Grpc.Net.Client;
using Grpc.Net.Client.Balancer;
using Grpc.Net.Client.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace Cemnf.Hosting;

internal static class Channels
{
    /// <summary>Without this, a new replica would get no calls until an old one failed. The library will look no more often.</summary>
    private static readonly IServiceProvider Refreshing = new ServiceCollection()
        .AddSingleton<ResolverFactory>(new DnsResolverFactory(refreshInterval: TimeSpan.FromSeconds(15))).BuildServiceProvider();

    /// <summary>A channel from one role to another, or with no address to the same process.</summary>
    public static GrpcChannel To(Uri? address, ServerSettings from) =>
        address is null ? To(from.GrpcUrl, from.OwnKey, isOwn: true) : To(address, from.SharedKey, authorities: from.Authorities);

    /// <summary>
    /// A channel that notices a dead server within seconds, and a restarted one within about one. Calls to dns:///name:port go to
    /// each of the name's addresses in turn.
    /// </summary>
    public static GrpcChannel To(Uri address, ApiKey? key = null, bool isOwn = false, X509Certificate2Collection? authorities = null)
    {
        bool usesTls = address.Scheme == Uri.UriSchemeHttps || (address.Scheme == "dns" && authorities is not null);
        SocketsHttpHandler handler = Handler(isOwn);
        handler.SslOptions.CertificateChainPolicy = authorities is null ? null : Certificates.Trusting(authorities);
        ChannelCredentials transport = usesTls ? ChannelCredentials.SecureSsl : ChannelCredentials.Insecure;
        return GrpcChannel.ForAddress(address, new GrpcChannelOptions
        {
            HttpHandler = handler,
            DisposeHttpClient = true,
            InitialReconnectBackoff = TimeSpan.FromMilliseconds(200),
            MaxReconnectBackoff = TimeSpan.FromSeconds(1),
            ServiceProvider = Refreshing,
            ServiceConfig = address.Scheme == "dns" ? new ServiceConfig { LoadBalancingConfigs = { new RoundRobinConfig() } } : null,
            UnsafeUseInsecureChannelCallCredentials = true,
            Credentials = key is null ? transport : ChannelCredentials.Create(transport, CallCredentials.FromInterceptor((_, headers) =>
            {
                headers.Add("authorization", $"Bearer {key.Reveal()}");
                return Task.CompletedTask;
            })),
        });
    }

    public static SocketsHttpHandler Handler(bool isOwn)
    {
        var handler = new SocketsHttpHandler
        {
            UseProxy = false,
            EnableMultipleHttp2Connections = true,
            ConnectTimeout = TimeSpan.FromSeconds(10),
            KeepAlivePingDelay = TimeSpan.FromSeconds(10),
            KeepAlivePingTimeout = TimeSpan.FromSeconds(20),
        };

        // The certificate is for the server's public name, and this connection never leaves the process's own machine.
        handler.SslOptions.RemoteCertificateValidationCallback = (_, _, _, errors) =>
            isOwn || errors == System.Net.Security.SslPolicyErrors.None;
        return handler;
    }
}

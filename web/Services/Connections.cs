using Cemnf.Hosting;
using Grpc.Net.Client;

namespace Cemnf.Web.Services;

/// <summary>The channels that all pages share.</summary>
internal sealed class Connections(ServerSettings settings) : IDisposable
{
    public GrpcChannel Solver { get; } = Channels.To(settings.SolverUrl, settings);

    public GrpcChannel Transform { get; } = Channels.To(settings.TransformUrl ?? settings.SolverUrl, settings);

    public void Dispose()
    {
        Solver.Dispose();
        Transform.Dispose();
    }
}

using Cemnf.Flow.Distributed;
using Cemnf.Planning.Decomposition;
using Cemnf.V1;
using Google.Protobuf;

namespace Cemnf.Solver.Cluster;

/// <summary>Runs one attempt's groups of periods as grains.</summary>
internal sealed class GrainPeriodHost(Crew crew) : IPeriodHost, IDisposable
{
    private IPartGrain[] grains = [];

    public void Open(IEnumerable<Scenario> groups)
    {
        crew.Release(grains);
        grains = [.. crew.Hire<IPeriodGrain>([.. groups.Select(group => group.ToByteArray())])];
    }

    public GroupReport[] Try(double[] built)
    {
        byte[] order = new WireWriter().PutAll<double>(built).ToArray();
        return Array.ConvertAll(crew.Execute([.. grains.Select(grain => (grain, order))]), GroupReport.Read);
    }

    public void Dispose() => crew.Release(grains);
}

using Cemnf.Flow.Distributed;
using Cemnf.Hosting;
using Cemnf.Planning.Decomposition;
using Cemnf.V1;
using Orleans.Concurrency;
using Orleans.Placement;

namespace Cemnf.Solver.Cluster;

/// <summary>One group of periods. It is loaded with a scenario of only those, and answers a trial's capacities with its cuts.</summary>
[Alias("cemnf.periods")]
internal interface IPeriodGrain : IPartGrain;

[RandomPlacement]
internal sealed class PeriodGrain(GrainLeases leases, Silos silos) : PartGrain<GroupWorker>(leases, silos), IPeriodGrain
{
    public override async Task<Immutable<byte[]>> ExecuteAsync(byte[] order)
    {
        (GroupWorker group, double[] built) = (Worker, new WireReader(order).TakeAll<double>());
        GroupReport report = await Compute.RunAsync(Own(() => group.Try(built, Released)));
        DidWork = true;
        return report.ToBytes().AsImmutable();
    }

    protected override GroupWorker NewWorker(byte[] description) => GroupWorker.For(Scenario.Parser.ParseFrom(description));
}

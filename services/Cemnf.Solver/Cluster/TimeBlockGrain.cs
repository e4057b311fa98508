using Cemnf.Barrier.Blocks;
using Cemnf.Hosting;
using Orleans.Concurrency;
using Orleans.Placement;

namespace Cemnf.Solver.Cluster;

/// <summary>One block of time of the barrier. It keeps its own periods, and hears and tells only of the border.</summary>
[Alias("cemnf.time")]
internal interface ITimeBlockGrain : IPartGrain;

[RandomPlacement]
internal sealed class TimeBlockGrain(GrainLeases leases, Silos silos) : PartGrain<TimeBlock>(leases, silos), ITimeBlockGrain
{
    public override async Task<Immutable<byte[]>> ExecuteAsync(byte[] order)
    {
        TimeBlock block = Worker;
        byte[] report = await Compute.RunAsync(Own(() => block.Execute(new Message<Order>(order), Released).ToBytes()));
        DidWork = true;
        return report.AsImmutable();
    }

    protected override TimeBlock NewWorker(byte[] description) => new(BlockData.Parse(description));
}

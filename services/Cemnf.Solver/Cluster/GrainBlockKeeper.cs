using Cemnf.Barrier.Blocks;
using Cemnf.Barrier.Structure;
using Cemnf.Hosting;

namespace Cemnf.Solver.Cluster;

/// <summary>Keeps one attempt's blocks of time in grains. Every silo is taken to have the cores and the memory of this one.</summary>
internal sealed class GrainBlockKeeper(Crew crew, int cores) : IBlockKeeper
{
    private IPartGrain[] grains = [];

    public int Capacity => crew.Addresses.Length * cores;

    public long Memory => crew.Addresses.Length * MemoryBudget.Total;

    public void Open(int count, Func<int, BlockData> block, Pattern pattern) =>
        grains = [.. crew.Hire<ITimeBlockGrain>([.. Enumerable.Range(0, count).Select(at => block(at).ToBytes())])];

    public Message<Tally>[] Execute(Message<Order>[] orders) => Array.ConvertAll(
        crew.Execute([.. grains.Zip(orders, (grain, order) => (grain, order.ToBytes()))]), report => new Message<Tally>(report));

    public void Close()
    {
        crew.Release(grains);
        grains = [];
    }
}

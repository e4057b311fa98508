using Cemnf.Barrier.Structure;
using Cemnf.Flow;

namespace Cemnf.Barrier.Blocks;

/// <summary>Keeps the blocks of time of one LP after another: on this process's threads, or in grains.</summary>
internal interface IBlockKeeper
{
    /// <summary>How many blocks it can work on at once.</summary>
    int Capacity { get; }

    /// <summary>The memory that it has for them, in bytes.</summary>
    long Memory { get; }

    /// <summary>Takes new blocks in place of any that it had. Each is made when it is asked for.</summary>
    void Open(int count, Func<int, BlockData> block, Pattern pattern);

    /// <summary>Gives each block its order, and waits for all the reports.</summary>
    Message<Tally>[] Execute(Message<Order>[] orders);

    void Close();
}

/// <summary>Keeps blocks in this process.</summary>
internal sealed class ThreadKeeper(Workers workers, CancellationToken cancellation) : IBlockKeeper
{
    private TimeBlock[] blocks = [];

    public int Capacity => workers.Count;

    public long Memory => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public void Open(int count, Func<int, BlockData> block, Pattern pattern)
    {
        blocks = new TimeBlock[count];
        workers.ForEach(count, at => blocks[at] = new TimeBlock(block(at), pattern));
    }

    public Message<Tally>[] Execute(Message<Order>[] orders)
    {
        var reports = new Message<Tally>[orders.Length];
        workers.ForEach(orders.Length, at => reports[at] = blocks[at].Execute(orders[at], cancellation));
        return reports;
    }

    public void Close() => blocks = [];
}

using System.Diagnostics;

namespace Cemnf.Flow.Relaxation;

/// <summary>A block: its two halves, if it was cut, followed by the separator between them.</summary>
internal sealed class Block(NodeRange nodes, Block? parent)
{
    private int finishedHalves;

    public NodeRange Nodes { get; } = nodes;

    public Block? Parent { get; } = parent;

    /// <summary>How many blocks are above it.</summary>
    public int Depth { get; } = parent is null ? 0 : parent.Depth + 1;

    /// <summary>The nodes that may go to a half. Any others come after them.</summary>
    public NodeRange Divisible { get; init; } = nodes;

    /// <summary>The nodes that are in neither half: the separator, or the whole of an uncut block.</summary>
    public NodeRange Own { get; set; } = nodes;

    /// <summary>The time that its visits have taken so far.</summary>
    public long Ticks { get; set; }

    public long TicksAbove => Parent is null ? 0 : Parent.Ticks + Parent.TicksAbove;

    /// <summary>The block at some depth that holds this one, or this one if it is no deeper.</summary>
    public Block Above(int depth) => Depth > depth ? Parent!.Above(depth) : this;

    /// <summary>Notes that one half has finished a pass, and says whether it was the second to.</summary>
    public bool FinishHalf() => Interlocked.Increment(ref finishedHalves) % 2 == 0;

    /// <summary>
    /// Visits each block with a worker's number, after both its halves. Other blocks are visited meanwhile. The leaves below the
    /// blocks that were slowest so far go first, so that those do not come last and alone. The order cannot change the result.
    /// </summary>
    public static void VisitUpwards(List<Block> allLeaves, Workers workers, Action<Block, int> visit)
    {
        List<Block> leaves = [.. allLeaves];
        leaves.Sort((a, b) => a.TicksAbove != b.TicksAbove ? b.TicksAbove.CompareTo(a.TicksAbove) : a.Nodes.Start - b.Nodes.Start);
        workers.Run(leaves.Count, (leaf, worker) =>
        {
            for (Block? block = leaves[leaf]; block is not null; block = block.Parent?.FinishHalf() == true ? block.Parent : null)
            {
                long start = Stopwatch.GetTimestamp();
                visit(block, worker);
                block.Ticks += Stopwatch.GetTimestamp() - start;
            }
        });
    }
}

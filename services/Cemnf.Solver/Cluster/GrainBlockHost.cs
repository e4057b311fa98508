using Cemnf.Flow.Distributed;
using Cemnf.Hosting;
using Cemnf.Solver.Storage;
using Orleans.Runtime.Placement;

namespace Cemnf.Solver.Cluster;

/// <summary>A grain could not be reached, or had lost its block. Another attempt may well succeed.</summary>
internal sealed class ClusterException(Exception cause) : Exception("a silo stopped answering.", cause);

/// <summary>Runs one attempt's blocks as grains, spread evenly over the silos. It blocks its caller, the solve's own thread.</summary>
internal sealed class GrainBlockHost(
    Attempt attempt, List<SiloAddress> silos, IGrainFactory factory, RunQueue queue, CancellationToken cancellation)
    : IBlockHost
{
    /// <summary>Neighbours take turns, so about a third of the blocks can work at once. Each silo is taken to be like this one.</summary>
    private const int BlocksPerCore = 2;

    /// <summary>A release that takes longer is left to <see cref="BlockLeases"/>.</summary>
    private static readonly TimeSpan ReleaseTimeout = TimeSpan.FromSeconds(1);

    private readonly HashSet<SiloAddress> worked = [silos[0]];
    private int graphs;
    private int mostGrains;
    private long bytesSent;

    /// <summary>The run's own first.</summary>
    public List<SiloAddress> Silos => silos;

    public int PreferredBlocks => BlocksPerCore * Environment.ProcessorCount * silos.Count;

    /// <summary>The grains and silos that did work, and the bytes that were sent.</summary>
    public (int Grains, int Silos, long Bytes) Effort => (mostGrains, worked.Count, bytesSent);

    public IBlockGroup Open(IReadOnlyList<byte[]> descriptions)
    {
        graphs++;
        var group = new Group(this, [.. descriptions.Select((_, block) => factory.GetGrain<ISubnodeGrain>($"{attempt}/{graphs}/{block}"))]);
        try
        {
            // In turn, and not in stretches: the blocks that work at the same time are then on different silos.
            Wait(Task.WhenAll(descriptions.Select(async (description, block) =>
            {
                RequestContext.Set(IPlacementDirector.PlacementHintKey, silos[(block + (block / silos.Count)) % silos.Count]);
                await group.Grains[block].LoadAsync(description);
                return block;
            })));
            bytesSent += descriptions.Sum(description => (long)description.Length);
            return group;
        }
        catch
        {
            group.Dispose();
            throw;
        }
    }

    public byte[]? LoadCheckpoint() =>
        attempt.Number == 1 ? null : queue.LoadCheckpointAsync(attempt, cancellation).GetAwaiter().GetResult();

    public void SaveCheckpoint(byte[] checkpoint)
    {
        try
        {
            queue.SaveCheckpointAsync(attempt, checkpoint).WaitAsync(cancellation).GetAwaiter().GetResult();
        }
        catch (Exception failure) when (Errors.IsFromDatabase(failure))
        {
            // A checkpoint only saves time, so the solve goes on without it.
        }
    }

    private T Wait<T>(Task<T> calls)
    {
        try
        {
            return calls.WaitAsync(cancellation).GetAwaiter().GetResult();
        }
        catch (Exception failure) when (failure is not OverflowException && !cancellation.IsCancellationRequested)
        {
            throw new ClusterException(failure);
        }
    }

    private sealed record Group(GrainBlockHost Host, ISubnodeGrain[] Grains) : IBlockGroup
    {
        public byte[][] Execute(IReadOnlyList<int> blocks, Func<int, byte[]> orderFor)
        {
            byte[][] orders = [.. blocks.Select(orderFor)];
            var calls = Task.WhenAll(blocks.Select((block, index) => Grains[block].ExecuteAsync(orders[index])));
            byte[][] replies = [.. Host.Wait(calls).Select(reply => reply.Value)];
            Host.bytesSent += orders.Concat(replies).Sum(bytes => (long)bytes.Length);
            return replies;
        }

        public void Dispose()
        {
            Task<(SiloAddress? WorkedAt, long BytesSent)>[] releases = [.. Grains.Select(grain => grain.ReleaseAsync())];
            Task all = Task.WhenAll(releases);
            all.Ignore();
            Task.WaitAny([all], ReleaseTimeout * (1 + (Grains.Length / 1000)));
            var reports = releases.Where(release => release.IsCompletedSuccessfully).Select(release => release.Result).ToList();
            Host.worked.UnionWith(reports.Select(report => report.WorkedAt).OfType<SiloAddress>());
            Host.mostGrains = Math.Max(Host.mostGrains, reports.Count(report => report.WorkedAt is not null));
            Host.bytesSent += reports.Sum(report => report.BytesSent);
        }
    }
}

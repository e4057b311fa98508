using Cemnf.Flow.Distributed;
using Cemnf.Hosting;
using Cemnf.Solver.Storage;
using Orleans.Runtime.Placement;

namespace Cemnf.Solver.Cluster;

/// <summary>A grain could not be reached, or had lost its part. Another attempt may well succeed.</summary>
internal sealed class ClusterException(Exception cause) : Exception("a silo stopped answering.", cause);

/// <summary>
/// The silos at work on one attempt, the run's own first. It spreads grains over them, counts what they do, and keeps the
/// checkpoint. It blocks its caller, the solve's own thread.
/// </summary>
internal sealed class Crew(Attempt attempt, List<SiloAddress> silos, IGrainFactory factory, RunQueue queue, CancellationToken cancellation)
    : ICheckpoints
{
    /// <summary>A release that takes longer is left to <see cref="GrainLeases"/>.</summary>
    private static readonly TimeSpan ReleaseTimeout = TimeSpan.FromSeconds(1);

    private readonly HashSet<SiloAddress> worked = [silos[0]];
    private int sets;
    private int mostGrains;
    private long bytesSent;

    public string[] Addresses { get; } = [.. silos.Select(silo => silo.Endpoint.ToString())];

    /// <summary>The grains and silos that did work, and the bytes that were sent.</summary>
    public (int Grains, int Silos, long Bytes) Effort => (mostGrains, worked.Count, bytesSent);

    /// <summary>Gives each part to a grain of its own.</summary>
    public TGrain[] Hire<TGrain>(IReadOnlyList<byte[]> parts)
        where TGrain : IPartGrain
    {
        if (parts.Any(part => part.Length > SiloBuilder.LargestMessage - (1 << 20)))
        {
            throw Errors.Invalid("options.engine", "one grain's part of this run is over 1 GiB. Add silos, or use the local engine.");
        }

        sets++;
        TGrain[] grains = [.. parts.Select((_, part) => factory.GetGrain<TGrain>($"{attempt}/{sets}/{part}"))];
        try
        {
            // In turn, and not in stretches: the parts that work at the same time are then on different silos.
            Wait(Task.WhenAll(parts.Select(async (description, part) =>
            {
                RequestContext.Set(IPlacementDirector.PlacementHintKey, silos[(part + (part / silos.Count)) % silos.Count]);
                await grains[part].LoadAsync(description);
                return part;
            })));
            bytesSent += parts.Sum(description => (long)description.Length);
            return grains;
        }
        catch
        {
            Release([.. grains]);
            throw;
        }
    }

    /// <summary>Sends each grain its order, and waits for all the replies.</summary>
    public byte[][] Execute(IReadOnlyList<(IPartGrain Grain, byte[] Order)> orders)
    {
        byte[][] replies = [.. Wait(Task.WhenAll(orders.Select(each => each.Grain.ExecuteAsync(each.Order)))).Select(reply => reply.Value)];
        bytesSent += orders.Select(each => each.Order).Concat(replies).Sum(bytes => (long)bytes.Length);
        return replies;
    }

    public void Release(IPartGrain[] grains)
    {
        Task<(SiloAddress? WorkedAt, long BytesSent)>[] releases = [.. grains.Select(grain => grain.ReleaseAsync())];
        Task all = Task.WhenAll(releases);
        all.Ignore();
        Task.WaitAny([all], ReleaseTimeout * (1 + (grains.Length / 1000)));
        var reports = releases.Where(release => release.IsCompletedSuccessfully).Select(release => release.Result).ToList();
        worked.UnionWith(reports.Select(report => report.WorkedAt).OfType<SiloAddress>());
        mostGrains = Math.Max(mostGrains, reports.Count(report => report.WorkedAt is not null));
        bytesSent += reports.Sum(report => report.BytesSent);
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
        catch (Exception failure) when (failure is not (PartFaultException or OverflowException or OutOfMemoryException)
            && !cancellation.IsCancellationRequested)
        {
            throw new ClusterException(failure);
        }
    }
}

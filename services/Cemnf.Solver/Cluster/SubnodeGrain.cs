using Cemnf.Flow.Distributed;
using Cemnf.Hosting;
using Cemnf.Solver.Storage;
using Orleans.Concurrency;
using Orleans.Placement;

namespace Cemnf.Solver.Cluster;

/// <summary>
/// One block of subnodes. Its key is the attempt, the number of the graph within that, and the block, joined by slashes. So no
/// message of an older attempt can reach it.
/// </summary>
[Alias("cemnf.subnodes")]
internal interface ISubnodeGrain : IGrainWithStringKey
{
    [Alias("load")]
    Task LoadAsync([Immutable] byte[] description);

    /// <summary>Runs an order, and replies once its letters have reached the neighbours.</summary>
    [Alias("execute")]
    [ResponseTimeout("01:00:00")]
    Task<Immutable<byte[]>> ExecuteAsync([Immutable] byte[] order);

    [Alias("deliver")]
    [AlwaysInterleave]
    Task DeliverAsync([Immutable] byte[] letter);

    /// <summary>Stops any order and frees the grain. Says where it was if it did work, and how many bytes of letters it sent.</summary>
    [Alias("release")]
    [AlwaysInterleave]
    Task<(SiloAddress? WorkedAt, long BytesSent)> ReleaseAsync();
}

/// <summary>The grain owns a block's identity and life. The relaxation is <see cref="BlockWorker"/>'s.</summary>
[RandomPlacement]
internal sealed class SubnodeGrain(BlockLeases leases, Silos silos) : Grain, ISubnodeGrain, IDisposable
{
    /// <summary>About what an order reads for each edge of the block.</summary>
    private const int BytesPerEdge = 72;

    private readonly CancellationTokenSource released = new();
    private CancellationTokenRegistration lease;
    private BlockWorker? worker;
    private long bytesSent;

    /// <summary>A block lives only in memory. A call that finds none has met an activation that replaced a lost one.</summary>
    private BlockWorker Worker
    {
        get
        {
            if (worker is null)
            {
                DeactivateOnIdle();
            }

            return worker ?? throw new InvalidOperationException("A block was lost with its silo.");
        }
    }

    public Task LoadAsync(byte[] description)
    {
        worker = new BlockWorker(description, released.Token);
        DelayDeactivation(TimeSpan.FromDays(365));
        ISubnodeGrain self = this.AsReference<ISubnodeGrain>();
        lease = leases.For(Attempt.Parse(this.GetPrimaryKeyString())).Register(() => self.ReleaseAsync().Ignore());
        return Task.CompletedTask;
    }

    public async Task<Immutable<byte[]>> ExecuteAsync(byte[] order)
    {
        BlockWorker block = Worker;
        (byte[] reply, List<Letter> letters) = await Compute.RunAsync((long)BytesPerEdge * block.EdgeCount, () => block.Execute(order));
        string key = this.GetPrimaryKeyString();
        string graph = key[..key.LastIndexOf('/')];
        await Task.WhenAll(
            letters.Select(letter => GrainFactory.GetGrain<ISubnodeGrain>($"{graph}/{letter.To}").DeliverAsync(letter.Content)));
        bytesSent += letters.Sum(letter => (long)letter.Content.Length);
        return reply.AsImmutable();
    }

    public Task DeliverAsync(byte[] letter)
    {
        Worker.Receive(letter);
        return Task.CompletedTask;
    }

    public async Task<(SiloAddress? WorkedAt, long BytesSent)> ReleaseAsync()
    {
        DeactivateOnIdle();
        await released.CancelAsync();
        return (worker?.DidWork == true ? silos.Local : null, bytesSent);
    }

    public void Dispose()
    {
        lease.Dispose();
        released.Dispose();
    }
}

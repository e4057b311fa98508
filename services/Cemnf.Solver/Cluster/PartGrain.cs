using Cemnf.Solver.Storage;
using Orleans.Concurrency;

namespace Cemnf.Solver.Cluster;

/// <summary>
/// A grain that keeps one part of an attempt's work. Its key is the attempt, the number of a set of parts within that, and the
/// part, joined by slashes. So no message of an older attempt can reach it.
/// </summary>
[Alias("cemnf.part")]
internal interface IPartGrain : IGrainWithStringKey
{
    [Alias("load")]
    Task LoadAsync([Immutable] byte[] description);

    [Alias("execute")]
    [ResponseTimeout("01:00:00")]
    Task<Immutable<byte[]>> ExecuteAsync([Immutable] byte[] order);

    /// <summary>Stops any order and frees the grain. Says where it was if it did work, and how many bytes it sent to others.</summary>
    [Alias("release")]
    [AlwaysInterleave]
    Task<(SiloAddress? WorkedAt, long BytesSent)> ReleaseAsync();
}

/// <summary>A part's own computing failed. That is a fault of ours, and another attempt would only meet it again.</summary>
/// <param name="report">The cause with its stack trace, as text, since not every exception can be sent to another silo.</param>
[GenerateSerializer]
[Alias("cemnf.fault")]
internal sealed class PartFaultException(string report) : Exception(report);

/// <summary>The grain owns a part's identity and life. The computing is its worker's.</summary>
internal abstract class PartGrain<TWorker>(GrainLeases leases, Silos silos) : Grain, IPartGrain, IDisposable
    where TWorker : class
{
    private readonly CancellationTokenSource released = new();
    private CancellationTokenRegistration lease;
    private TWorker? worker;

    protected CancellationToken Released => released.Token;

    protected bool DidWork { get; set; }

    protected long BytesSent { get; set; }

    /// <summary>A part lives only in memory. A call that finds none has met an activation that replaced a lost one.</summary>
    protected TWorker Worker
    {
        get
        {
            if (worker is null)
            {
                DeactivateOnIdle();
            }

            return worker ?? throw new InvalidOperationException("A part was lost with its silo.");
        }
    }

    public async Task LoadAsync(byte[] description)
    {
        DelayDeactivation(TimeSpan.FromDays(365));
        IPartGrain self = this.AsReference<IPartGrain>();
        lease = leases.For(Attempt.Parse(this.GetPrimaryKeyString())).Register(() => self.ReleaseAsync().Ignore());
        worker = await Hosting.Compute.RunAsync(description.Length, Own(() => NewWorker(description)));
    }

    public abstract Task<Immutable<byte[]>> ExecuteAsync(byte[] order);

    public async Task<(SiloAddress? WorkedAt, long BytesSent)> ReleaseAsync()
    {
        DeactivateOnIdle();
        await released.CancelAsync();
        return (DidWork ? silos.Local : null, BytesSent);
    }

    public void Dispose()
    {
        lease.Dispose();
        released.Dispose();
    }

    /// <summary>Marks some work as the part's own, so that its failure is not taken for the loss of a silo.</summary>
    protected static Func<T> Own<T>(Func<T> work) => () =>
    {
        try
        {
            return work();
        }
        catch (Exception fault) when (fault is not (OperationCanceledException or OverflowException or OutOfMemoryException))
        {
            throw new PartFaultException(fault.ToString());
        }
    };

    protected abstract TWorker NewWorker(byte[] description);
}

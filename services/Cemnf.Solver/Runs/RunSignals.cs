using System.Collections.Concurrent;
using System.Threading.Channels;

namespace Cemnf.Solver.Runs;

/// <summary>Hints within one process that spare a wait for the next poll. The database stays the truth.</summary>
internal sealed class RunSignals
{
    private readonly Channel<bool> work = Channel.CreateBounded<bool>(
        new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });
    private readonly ConcurrentDictionary<string, TaskCompletionSource> endings = new();

    /// <summary>A run was queued, or cores came free.</summary>
    public void WakeDispatcher() => work.Writer.TryWrite(true);

    public async Task WaitForWorkAsync(TimeSpan poll, CancellationToken cancellation)
    {
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        timeout.CancelAfter(poll);
        await ((Task)work.Reader.ReadAsync(timeout.Token).AsTask()).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    /// <summary>Completes when the run ends here, or when another watcher calls <see cref="Ended"/> on leaving.</summary>
    public Task Ending(string id) =>
        endings.GetOrAdd(id, _ => new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously)).Task;

    public void Ended(string id)
    {
        if (endings.TryRemove(id, out TaskCompletionSource? ending))
        {
            ending.SetResult();
        }
    }
}

using Cemnf.Solver.Storage;
using Orleans.Placement;

namespace Cemnf.Solver.Runs;

/// <summary>One attempt at a run, keyed by <see cref="Attempt"/>.</summary>
[Alias("cemnf.run")]
internal interface IRunGrain : IGrainWithStringKey
{
    /// <summary>Returns at once. The attempt's progress and end go to the database.</summary>
    [Alias("start")]
    Task StartAsync(int cores);
}

/// <summary>Lives as long as its attempt. When its silo shuts down, it hands the run back to the queue.</summary>
[PreferLocalPlacement]
internal sealed class RunGrain(AttemptRunner runner, Admission admission) : Grain, IRunGrain, IDisposable
{
    private readonly CancellationTokenSource leaving = new();
    private Task? work;

    public Task StartAsync(int cores)
    {
        // Background work does not keep a grain alive.
        DelayDeactivation(TimeSpan.FromDays(365));
        RequestContext.Clear();
        work ??= RunAsync(Attempt.Parse(this.GetPrimaryKeyString()), cores);
        return Task.CompletedTask;
    }

    public override async Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken)
    {
        await leaving.CancelAsync();
        await (work ?? Task.CompletedTask).WaitAsync(cancellationToken);
    }

    public void Dispose() => leaving.Dispose();

    private async Task RunAsync(Attempt attempt, int cores)
    {
        try
        {
            await Task.Run(() => runner.RunAsync(attempt, cores, leaving.Token));
        }
        finally
        {
            admission.Release(attempt);
            DeactivateOnIdle();
        }
    }
}

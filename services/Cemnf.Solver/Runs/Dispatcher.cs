using Cemnf.Hosting;
using Cemnf.Solver.Cluster;
using Cemnf.Solver.Storage;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Runtime.Placement;

namespace Cemnf.Solver.Runs;

/// <summary>Claims the oldest waiting run whenever this silo has room for it, and starts its grain here.</summary>
internal sealed partial class Dispatcher(
    RunQueue queue,
    RunStore runs,
    Admission admission,
    GrainLeases leases,
    RunSignals signals,
    Silos silos,
    IGrainFactory grains,
    RunMetrics metrics,
    ServerSettings settings,
    ILogger<Dispatcher> log) : BackgroundService
{
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan Housekeeping = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan TransientLife = TimeSpan.FromMinutes(10);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        for ((DateTime tidied, bool failing) = (DateTime.UtcNow, false); !stoppingToken.IsCancellationRequested;)
        {
            try
            {
                while (!stoppingToken.IsCancellationRequested && await TryStartAsync())
                {
                }

                if (DateTime.UtcNow - tidied > Housekeeping)
                {
                    tidied = DateTime.UtcNow;
                    await leases.SweepAsync();
                    await runs.PurgeAsync(tidied - TransientLife, tidied - settings.KeepRuns ?? DateTime.UnixEpoch);
                    metrics.Queued = await queue.CountAsync();
                }

                failing = false;
            }
            catch (Exception failure)
            {
                if (!failing)
                {
                    LogStalled(failure.GetBaseException().Message);
                }

                failing = true;
            }

            await signals.WaitForWorkAsync(Poll, stoppingToken);
        }
    }

    /// <summary>Returns whether to look again at once. A run that does not fit holds back those behind it, so it cannot starve.</summary>
    private async Task<bool> TryStartAsync()
    {
        if (!admission.HasRoom(cores: 1, memory: 0) || await queue.NextAsync(silos.Dead()) is not { } next)
        {
            return false;
        }

        long memory = Admission.MemoryFor(next);
        int cores = Admission.CoresFor(next.ToRun().Options, memory);
        if (!admission.HasRoom(cores, memory))
        {
            return false;
        }

        if (await queue.ClaimAsync(next, silos.Local.ToParsableString()) is { } attempt)
        {
            admission.Promise(attempt, cores, memory);
            try
            {
                RequestContext.Set(IPlacementDirector.PlacementHintKey, silos.Local);
                await grains.GetGrain<IRunGrain>(attempt.ToString()).StartAsync(cores);
            }
            catch
            {
                admission.Release(attempt);
                await queue.RequeueAsync(attempt, next.ToRun(), TimeSpan.FromSeconds(1));
                throw;
            }
        }

        return true;
    }

    [LoggerMessage(LogLevel.Warning, "No run can start for now: {Reason}")]
    private partial void LogStalled(string reason);
}

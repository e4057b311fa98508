using Cemnf.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Cemnf.Solver.Cluster;

/// <summary>
/// Keeps a silo running in this process. Orleans ends the process of a silo that the others have evicted, and cannot recover from
/// a Redis that has lost its table. In both cases this starts a new silo, which joins afresh.
/// </summary>
internal sealed partial class SiloKeeper(
    IServiceProvider services, ServerSettings settings, IHostApplicationLifetime lifetime, ILogger<SiloKeeper> log) : BackgroundService
{
    private static readonly TimeSpan Check = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(5);

    private readonly TaskCompletionSource firstStart = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Fails if the first silo cannot start, which is a matter of settings. Later failures are retried.</summary>
    public Task Started => firstStart.Task;

    /// <summary>The services of the silo, while it is a member.</summary>
    public IServiceProvider? Silo { get; private set; }

    /// <summary>
    /// The silo stops as soon as the process is told to, before the web server has drained. That would wait for each run's call to the
    /// transform service in this same process, which stays open for the whole solve.
    /// </summary>
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var stopping = CancellationTokenSource.CreateLinkedTokenSource(stoppingToken, lifetime.ApplicationStopping);
        await KeepAsync(stopping.Token);
    }

    private async Task KeepAsync(CancellationToken stoppingToken)
    {
        while (!stoppingToken.IsCancellationRequested && !Started.IsFaulted)
        {
            var eviction = new Eviction();
            IHost? host = null;
            try
            {
                host = SiloBuilder.Build(services, eviction);
                await host.StartAsync(stoppingToken);
                Silo = host.Services;
                firstStart.TrySetResult();
                LogRestart(await WatchAsync(host.Services, eviction, stoppingToken));
            }
            catch (Exception failure)
            {
                if (!stoppingToken.IsCancellationRequested && !firstStart.TrySetException(failure))
                {
                    LogRestart(failure.GetBaseException().Message);
                }
            }

            Silo = null;
            await StopAsync(host);
            await Task.Delay(Check, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        firstStart.TrySetCanceled(stoppingToken);
    }

    /// <summary>Stopping can fail or hang in any way when the membership table is gone. The silo is given up regardless.</summary>
    private static async Task StopAsync(IHost? host)
    {
        using var grace = new CancellationTokenSource(Grace);
        Task stopping = Task.Run(async () =>
        {
            using (host)
            {
                await (host?.StopAsync(grace.Token) ?? Task.CompletedTask);
            }
        });
        stopping.Ignore();
        await stopping.WaitAsync(2 * Grace).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    /// <summary>Returns why the silo must be replaced.</summary>
    private async Task<string> WatchAsync(IServiceProvider silo, Eviction eviction, CancellationToken stopping)
    {
        SiloAddress self = silo.GetRequiredService<Silos>().Local;
        while (!eviction.HasHappened)
        {
            await Task.Delay(Check, stopping);
            try
            {
                if (settings.Redis is not null
                    && (await silo.GetRequiredService<IMembershipTable>().ReadAllAsync(stopping)).TryGet(self) is null)
                {
                    return "Redis has lost the membership table.";
                }
            }
            catch (Exception failure) when (failure is not (StackExchange.Redis.RedisException or TimeoutException))
            {
                return "Redis has lost the membership table.";
            }
            catch (Exception)
            {
                // Redis is away. The silos go on as they are until it is back.
            }
        }

        return "the others took it for dead.";
    }

    [LoggerMessage(LogLevel.Warning, "The silo starts again: {Reason}")]
    private partial void LogRestart(string reason);

    private sealed class Eviction : IFatalErrorHandler
    {
        public bool HasHappened { get; private set; }

        public bool IsUnexpected(Exception exception) => exception is not (ThreadAbortException or OperationCanceledException);

        public void OnFatalException(object? sender = null, string? context = null, Exception? exception = null) => HasHappened = true;
    }
}

using System.Diagnostics;
using Cemnf.Hosting;
using Cemnf.Planning.Validation;
using Cemnf.Solver.Cluster;
using Cemnf.Solver.Storage;
using Cemnf.V1;
using Grpc.Core;
using Microsoft.Extensions.Logging;

namespace Cemnf.Solver.Runs;

/// <summary>Sees one attempt through: keeps its lease, stops it when it is no longer wanted, and records how it ended.</summary>
internal sealed partial class AttemptRunner(
    RunStore runs, RunQueue queue, RunSolver solver, RunSignals signals, RunMetrics metrics, ILogger<AttemptRunner> log)
{
    /// <summary>Enough to outlast minutes of a failing cluster, and to stop a run that kills every silo that takes it.</summary>
    private const int MostAttempts = 25;

    /// <summary>Also the longest that a cancellation on another silo goes unnoticed.</summary>
    private static readonly TimeSpan Heartbeat = TimeSpan.FromMilliseconds(250);

    private static readonly TimeSpan Renewal = RunQueue.Lease / 8;

    public async Task RunAsync(Attempt attempt, int cores, CancellationToken leaving)
    {
        metrics.Running(+1);
        try
        {
            Run run = await runs.GetAsync(attempt.RunId);
            using Activity? trace = Telemetry.Source.StartActivity(
                "run", ActivityKind.Consumer, run.TraceParent.Length > 0 ? run.TraceParent : null)
                ?.SetTag("cemnf.run.id", run.Id).SetTag("cemnf.run.attempt", attempt.Number);
            LogStart(run.Id, attempt.Number);
            if (attempt.Number > MostAttempts)
            {
                await RecordAsync(() => EndAsync(
                    attempt, Failed(run, StatusCode.Aborted, $"it was tried {MostAttempts} times. {run.Error}"), null), leaving);
                return;
            }

            await SolveAsync(attempt, run, cores, leaving);
        }
        catch (Exception failure)
        {
            // Nothing could be recorded. The lease runs out, and then another attempt begins.
            LogAbandoned(attempt.RunId, failure.GetBaseException().Message);
        }
        finally
        {
            metrics.Running(-1);
            signals.Ended(attempt.RunId);
        }
    }

    private static Run Failed(Run run, StatusCode code, string error)
    {
        (run.ErrorCode, run.Error) = ((int)code, error.TrimEnd());
        return run;
    }

    /// <summary>Writes an ending, and waits for as long as the database is away, so that finished work is not lost.</summary>
    private static async Task RecordAsync(Func<Task<bool>> write, CancellationToken leaving)
    {
        while (true)
        {
            try
            {
                await write();
                return;
            }
            catch (Exception failure) when (Errors.IsFromDatabase(failure))
            {
                await Task.Delay(2 * Heartbeat, leaving);
            }
        }
    }

    private async Task SolveAsync(Attempt attempt, Run run, int cores, CancellationToken leaving)
    {
        using var unwanted = CancellationTokenSource.CreateLinkedTokenSource(leaving);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(unwanted.Token);
        (run.Error, run.ErrorCode) = ("", 0);
        var news = new RunNews(run);
        Task heartbeat = KeepLeaseAsync(attempt, news, unwanted, stop);
        Func<Task<bool>> ending;
        try
        {
            byte[] input = await runs.ReadAsync(attempt.RunId, BlobKind.Input, unwanted.Token);
            var order = new RunOrder(attempt, run.Options ?? new(), cores, news.Add, unwanted.Token)
            {
                SecondsSpent = run.SecondsSpent,
                Method = run.Method,
            };
            GetRunResultResponse result = await solver.SolveAsync(order, input, stop);
            unwanted.Token.ThrowIfCancellationRequested();
            ICollection<string> warnings = result.Plan?.Warnings ?? result.Solution.Warnings;
            run.InputWarnings.Except(warnings).ToList().ForEach(warnings.Add);
            Run finished = news.Latest();
            (finished.Status, finished.TotalCost, finished.Stats) = result.Plan is { } plan
                ? (plan.Status, plan.TotalCost, plan.Stats)
                : (result.Solution.Status, result.Solution.TotalCost, result.Solution.Stats);
            var stored = StoredResult.Of(result);
            ending = () => EndAsync(attempt, finished, stored);
        }
        catch (Exception failure)
        {
            ending = EndingFor(attempt, new Run(run) { SecondsSpent = news.SecondsSpent }, failure, unwanted.IsCancellationRequested);
        }

        await unwanted.CancelAsync();
        await heartbeat;
        await RecordAsync(ending, leaving);
    }

    private async Task<bool> EndAsync(Attempt attempt, Run run, StoredResult? result)
    {
        bool ended = await queue.EndAsync(attempt, run, result);
        if (ended)
        {
            string outcome = result is null ? "failed" : run.Status.ToString().ToLowerInvariant();
            metrics.Ended(outcome, run.Stats);
            LogEnd(run.Id, outcome, run.Stats?.SolveSeconds ?? 0);
        }

        return ended;
    }

    private Func<Task<bool>> EndingFor(Attempt attempt, Run run, Exception failure, bool unwanted)
    {
        Func<Task<bool>> Fail(StatusCode code, string error) => () => EndAsync(attempt, Failed(run, code, error), null);

        switch (failure)
        {
            case var _ when unwanted:
                // If the run was cancelled or taken over, this changes nothing. Otherwise the silo is leaving.
                return () => queue.RequeueAsync(attempt, run, TimeSpan.Zero);
            case InputException:
                return Fail(StatusCode.InvalidArgument, failure.Message);
            case RpcException { StatusCode: StatusCode.InvalidArgument or StatusCode.ResourceExhausted } refusal:
                return Fail(refusal.StatusCode, Errors.Describe(refusal));
            case OutOfMemoryException:
                return Fail(StatusCode.ResourceExhausted, "the silo ran out of memory.");
            case var _ when failure is ClusterException or RpcException { StatusCode: not StatusCode.Internal }
                || Errors.IsFromDatabase(failure):
                string reason = (failure as RpcException)?.Status.Detail ?? failure.Message;
                LogRetry(attempt.RunId, attempt.Number, reason, failure.GetBaseException().Message);
                return () =>
                    queue.RequeueAsync(attempt, Failed(run, StatusCode.Unavailable, reason), TimeSpan.FromSeconds(attempt.Number / 2.0));
            default:
                LogFailure(attempt.RunId, failure);
                return Fail(StatusCode.Internal, "the solver failed. The server's log has the details.");
        }
    }

    private async Task KeepLeaseAsync(Attempt attempt, RunNews source, CancellationTokenSource unwanted, CancellationTokenSource stop)
    {
        Progress? told = null;
        var sinceRenewal = Stopwatch.StartNew();
        while (true)
        {
            await Task.Delay(Heartbeat, unwanted.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (unwanted.IsCancellationRequested)
            {
                return;
            }

            try
            {
                Run news = source.Latest();
                bool writes = !Equals(news.Progress, told) || sinceRenewal.Elapsed > Renewal;
                if (!await (writes ? queue.RenewAsync(attempt, news) : queue.IsCurrentAsync(attempt)))
                {
                    await unwanted.CancelAsync();
                }

                if (!stop.IsCancellationRequested && await runs.IsStopRequestedAsync(attempt.RunId))
                {
                    await stop.CancelAsync();
                }

                told = news.Progress;
                sinceRenewal = writes ? Stopwatch.StartNew() : sinceRenewal;
            }
            catch (Exception failure) when (Errors.IsFromDatabase(failure))
            {
                // The work goes on. If the lease runs out meanwhile and the run is taken over, the next beat finds out.
            }
        }
    }

    [LoggerMessage(LogLevel.Information, "Run {RunId} starts attempt {Attempt}")]
    private partial void LogStart(string runId, int attempt);

    [LoggerMessage(LogLevel.Information, "Run {RunId} ends as {Outcome} after {Seconds:0.000} s")]
    private partial void LogEnd(string runId, string outcome, double seconds);

    [LoggerMessage(LogLevel.Warning, "Run {RunId} goes back to the queue after attempt {Attempt}: {Reason} The cause: {Cause}")]
    private partial void LogRetry(string runId, int attempt, string reason, string cause);

    [LoggerMessage(LogLevel.Warning, "Run {RunId} is left for another attempt: {Reason}")]
    private partial void LogAbandoned(string runId, string reason);

    [LoggerMessage(LogLevel.Error, "Run {RunId} failed")]
    private partial void LogFailure(string runId, Exception failure);
}

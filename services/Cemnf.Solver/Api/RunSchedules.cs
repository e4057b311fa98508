using System.Globalization;
using Cemnf.Checking.Schedules;
using Cemnf.Flow;
using Cemnf.Hosting;
using Cemnf.Planning;
using Cemnf.Planning.Reporting;
using Cemnf.Planning.Results;
using Cemnf.Planning.Validation;
using Cemnf.Solver.Storage;
using Cemnf.V1;
using Google.Protobuf;
using Grpc.Core;
using Microsoft.Extensions.Caching.Memory;

namespace Cemnf.Solver.Api;

/// <summary>Serves a run's periods from the stored chunks of its schedule: in pages, or as they are.</summary>
internal sealed class RunSchedules(RunStore runs, ScheduleStore chunks, IMemoryCache cache)
{
    /// <summary>How many runs stay parsed between one page and the next.</summary>
    public const int CachedRuns = 4;

    private const int LargestPage = 3 << 20;
    private static readonly TimeSpan CacheLife = TimeSpan.FromMinutes(2);

    /// <summary>Pieces that join into a run's result. The schedule comes first, since a parser copies what it has at each join.</summary>
    public async IAsyncEnumerable<byte[]> ResultAsync(
        string id, bool withSchedule, bool withReport,
            [System.Runtime.CompilerServices.EnumeratorCancellation] CancellationToken cancellation)
    {
        byte[] result = await runs.ReadAsync(id, BlobKind.Result, cancellation);
        if (withSchedule)
        {
            // A run with no method is from version 0.1, and may have a proof to replay.
            if ((await runs.GetAsync(id)).Stats is { Method: "" } && GetRunResultResponse.Parser.ParseFrom(result).Plan?.Proof is not null)
            {
                await LoadAsync(id, cancellation);
            }

            await foreach (byte[] part in chunks.ReadAsync(id).WithCancellation(cancellation))
            {
                yield return part;
            }
        }

        yield return result;
        if (withReport && await ReportAsync(id, result, cancellation) is { } report)
        {
            yield return report;
        }
    }

    public async Task<GetRunResultResponse> WholeResultAsync(string id, bool withSchedule, bool withReport, CancellationToken cancellation)
    {
        var result = new GetRunResultResponse();
        await foreach (byte[] piece in ResultAsync(id, withSchedule, withReport, cancellation))
        {
            await Compute.RunAsync(piece.Length, () =>
            {
                result.MergeFrom(piece);
                return result;
            });
        }

        return result;
    }

    public async Task<ListRunPeriodsResponse> ListAsync(ListRunPeriodsRequest request, CancellationToken cancellation)
    {
        (Timeline timeline, Plan plan) = await SolvedAsync(request.Id, cancellation);
        (int next, int end) = Range(request, timeline.Count);
        var page = new ListRunPeriodsResponse();
        for (int size = 0; next < end && size <= LargestPage;)
        {
            ScheduleChunk? chunk = plan.HasGap ? await chunks.ChunkAsync(request.Id, next, cancellation) : null;
            next += await Compute.RunAsync(() =>
            {
                PeriodResults results = StoredPlan.Periods(timeline, plan, chunk is null ? [] : [chunk]);
                page.Commodities.AddRange(page.Periods.Count == 0 ? results.Commodities : []);
                size += page.Periods.Count == 0 ? page.CalculateSize() : 0;
                int before = page.Periods.Count;
                page.Periods.AddRange(results.Read(next, Math.Min(end, chunk?.FirstPeriod + chunk?.PeriodCount ?? end), request.TotalsOnly)
                    .TakeWhile(period => (size += period.CalculateSize() + 4) <= LargestPage || page.Periods.Count == 0));
                return page.Periods.Count - before;
            });
        }

        page.NextPageToken = next < timeline.Count ? $"{next}" : "";
        return page;
    }

    public async Task<GetRunSeriesResponse> SeriesAsync(GetRunSeriesRequest request, CancellationToken cancellation)
    {
        (Timeline timeline, Plan plan) = await SolvedAsync(request.Id, cancellation);
        PeriodResults periods = await PeriodsAsync(request.Id, timeline, plan, cancellation);
        return await Compute.RunAsync(() => new GetRunSeriesResponse
        {
            Series = { request.Element is "" ? Dispatch.Of(periods) : ElementSeries.Of(periods, request.Element, request.ElementId) },
        });
    }

    private static (int First, int End) Range(ListRunPeriodsRequest request, int count)
    {
        int first = request.FirstPeriod < 0 || request.FirstPeriod >= count ? throw Errors.Invalid("firstPeriod", "there is none.")
            : request.PageToken.Length == 0 ? request.FirstPeriod
            : int.TryParse(request.PageToken, NumberStyles.None, CultureInfo.InvariantCulture, out int next) && next < count ? next
            : throw Errors.Invalid("pageToken", "it is not one that a page gave.");
        return (first, request.PageSize < 0 ? throw Errors.Invalid("pageSize", "it is negative.")
            : request.PageSize == 0 ? count
            : first + Math.Min(request.PageSize, count - first));
    }

    private async Task<(Timeline Timeline, Plan Plan)> SolvedAsync(string id, CancellationToken cancellation)
    {
        // Asked for each time, so that a deleted run is not served from the cache.
        Run run = await runs.GetAsync(id);
        return await cache.GetOrCreateAsync((nameof(RunSchedules), run.Id), entry =>
        {
            entry.SetSize(1).SetSlidingExpiration(CacheLife);
            return LoadAsync(run.Id, cancellation);
        });
    }

    /// <summary>A result with only its plan's report; or null if it has no plan. It is worked out once, and then stored.</summary>
    private async Task<byte[]?> ReportAsync(string id, byte[] result, CancellationToken cancellation)
    {
        if (await chunks.ReportAsync(id, cancellation) is { } stored)
        {
            return stored;
        }

        if (await Compute.RunAsync(result.Length, () => GetRunResultResponse.Parser.ParseFrom(result).Plan?.Costs) is null)
        {
            return null;
        }

        (Timeline timeline, Plan plan) = await SolvedAsync(id, cancellation);
        Schedule schedule = (await PeriodsAsync(id, timeline, plan, cancellation)).Schedule;
        byte[] report = await Compute.RunAsync(() => new GetRunResultResponse
        {
            Plan = new Plan { Report = new Reporter(timeline, schedule, Schedule.InTurn).Write() },
        }.ToByteArray());
        await chunks.AddReportAsync(id, report);
        return report;
    }

    /// <summary>All of a plan's schedule, still packed.</summary>
    private async Task<PeriodResults> PeriodsAsync(string id, Timeline timeline, Plan plan, CancellationToken cancellation)
    {
        List<ScheduleChunk> all = await chunks.ReadAsync(id)
            .Select(part => GetRunResultResponse.Parser.ParseFrom(part).Plan.Schedule.Chunks[0])
            .ToListAsync(cancellation);
        return StoredPlan.Periods(timeline, plan, all);
    }

    /// <summary>A run of version 0.1 has a proof in place of a schedule. That is replayed here, once, and the schedule is stored.</summary>
    private async Task<(Timeline Timeline, Plan Plan)> LoadAsync(string id, CancellationToken cancellation)
    {
        byte[] result = await runs.ReadAsync(id, BlobKind.Result, cancellation);
        byte[] input = await runs.ReadAsync(id, BlobKind.Input, cancellation);
        bool isStored = await chunks.HasAsync(id);
        (Timeline timeline, Plan plan, PackedSchedule? replayed) = await Compute.RunAsync(() =>
        {
            Plan plan = GetRunResultResponse.Parser.ParseFrom(result).Plan is { Costs: not null } found
                ? found
                : throw Errors.Of(StatusCode.FailedPrecondition, "the run's result holds no plan, and so no periods.");
            using var workers = new Workers(Environment.ProcessorCount);
            ValidScenario valid = ScenarioValidator.Validate(GetRunInputResponse.Parser.ParseFrom(input).Scenario, Limits.None, workers);
            return (new Timeline(valid), plan,
                plan.HasGap && !isStored ? StoredPlan.ScheduleOf(valid, plan, workers)!.Pack(workers.ForEach) : null);
        });
        await (replayed is null ? Task.CompletedTask : chunks.AddAsync(id, replayed));
        return (timeline, plan);
    }
}

using System.Globalization;
using Cemnf.Hosting;
using Cemnf.Planning;
using Cemnf.Planning.Results;
using Cemnf.Solver.Storage;
using Cemnf.V1;
using Grpc.Core;
using Microsoft.Extensions.Caching.Memory;

namespace Cemnf.Solver.Api;

/// <summary>Pages through a run's periods. They are not stored, but worked out from its scenario and its plan.</summary>
internal sealed class PeriodPages(RunStore runs, IMemoryCache cache)
{
    /// <summary>How many runs stay parsed between one page and the next.</summary>
    public const int CachedRuns = 4;

    private const int LargestPage = 3 << 20;
    private static readonly TimeSpan CacheLife = TimeSpan.FromSeconds(30);

    public async Task<ListRunPeriodsResponse> ListAsync(ListRunPeriodsRequest request, CancellationToken cancellation)
    {
        // Asked for each page, so that a deleted run is not served from the cache.
        Run run = await runs.GetAsync(request.Id);
        PeriodResults results = (await cache.GetOrCreateAsync((nameof(PeriodPages), run.Id), entry =>
        {
            entry.SetSize(1).SetSlidingExpiration(CacheLife);
            return LoadAsync(run.Id, cancellation);
        }))!;
        int first = request.FirstPeriod < 0 || request.FirstPeriod >= results.Count ? throw Errors.Invalid("firstPeriod", "there is none.")
            : request.PageToken.Length == 0 ? request.FirstPeriod
            : int.TryParse(request.PageToken, NumberStyles.None, CultureInfo.InvariantCulture, out int next) && next < results.Count ? next
            : throw Errors.Invalid("pageToken", "it is not one that a page gave.");
        int end = request.PageSize < 0 ? throw Errors.Invalid("pageSize", "it is negative.")
            : request.PageSize == 0 ? results.Count
            : first + Math.Min(request.PageSize, results.Count - first);
        return await Compute.RunAsync(() => Fill(results, first, end, request.TotalsOnly, cancellation));
    }

    private static ListRunPeriodsResponse Fill(PeriodResults results, int first, int end, bool totalsOnly, CancellationToken cancellation)
    {
        var page = new ListRunPeriodsResponse { Commodities = { results.Commodities } };
        int size = page.CalculateSize();
        page.Periods.AddRange(results.Read(first, end, totalsOnly)
            .TakeWhile((period, position) => (size += period.CalculateSize() + 4) <= LargestPage || position == 0)
            .TakeWhile(_ => !cancellation.IsCancellationRequested));
        page.NextPageToken = first + page.Periods.Count < results.Count ? $"{first + page.Periods.Count}" : "";
        return page;
    }

    private async Task<PeriodResults> LoadAsync(string id, CancellationToken cancellation)
    {
        byte[] result = await runs.ReadAsync(id, BlobKind.Result, cancellation);
        byte[] input = await runs.ReadAsync(id, BlobKind.Input, cancellation);
        return await Compute.RunAsync(() => GetRunResultResponse.Parser.ParseFrom(result).Plan is { Costs: not null } plan
            ? StoredPlan.Periods(GetRunInputResponse.Parser.ParseFrom(input).Scenario, plan)!
            : throw Errors.Of(StatusCode.FailedPrecondition, "the run's result holds no plan, and so no periods."));
    }
}

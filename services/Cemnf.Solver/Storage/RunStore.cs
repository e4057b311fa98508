using Cemnf.Hosting;
using Cemnf.V1;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Grpc.Core;
using Microsoft.EntityFrameworkCore;

namespace Cemnf.Solver.Storage;

/// <summary>Runs as clients see them. <see cref="RunQueue"/> is the silos' side of the same table.</summary>
internal sealed class RunStore(Database database, ServerSettings settings)
{
    private const int LongestName = 256;

    /// <summary>Few enough at a time not to hold up the queue.</summary>
    private const int MostPurged = 100;

    /// <summary>A name for lists. A page of whole ones could pass the size of a message.</summary>
    public static string Shortened(string name) => Wording.Cut(name, LongestName);

    /// <summary>Queues a run, unless one has its request id. A transient one is neither listed nor kept.</summary>
    public async Task<Run> CreateAsync(Run run, byte[] input, bool transient, byte[]? upload = null)
    {
        (run.DisplayName, run.CreateTime) = (Shortened(run.DisplayName), Timestamp.FromDateTime(DateTime.UtcNow));
        var row = new RunRow
        {
            Id = Keys.New(),
            RequestId = run.RequestId.Length == 0 ? null : RequestKey(run.RequestId, run.Owner),
            UserId = run.Owner is null ? null : Keys.Storable(run.Owner.Id),
            ScenarioId = run.ScenarioId.Length == 0 ? null : run.ScenarioId,
            State = RunState.Queued,
            ClaimableAt = DateTime.UnixEpoch,
            Transient = transient,
            InputBytes = input.Length,
            Details = run.ToByteArray(),
        };
        try
        {
            return await database.WriteAsync(async store =>
            {
                if (await store.Runs.CountAsync(each => each.State == RunState.Queued) >= settings.MostQueued)
                {
                    throw Errors.Of(
                        StatusCode.ResourceExhausted,
                        $"the queue is full, at {settings.MostQueued:N0} runs. Try later, or raise --max-queued.");
                }

                row.Turn = await TurnAsync(store, row.UserId);
                store.Runs.Add(row);
                store.AddBlob(row.Id, BlobKind.Input, input);
                store.AddBlob(row.Id, BlobKind.Upload, upload);
                return row.ToRun();
            });
        }
        catch (DbUpdateException) when (row.RequestId is not null)
        {
            // The unique index settles a race between two requests with one id.
            if (await FindByRequestAsync(run.RequestId, run.Owner) is { } first)
            {
                return first;
            }

            throw;
        }
    }

    public Task<Run?> FindByRequestAsync(string requestId, User? user) => database.ReadAsync(async store =>
    {
        string key = RequestKey(requestId, user);
        return (await store.Runs.SingleOrDefaultAsync(row => row.RequestId == key))?.ToRun();
    });

    public Task<Run?> FindAsync(string id) => database.ReadAsync(async store => (await WithId(store, id).SingleOrDefaultAsync())?.ToRun());

    public async Task<Run> GetAsync(string id) => await FindAsync(id) ?? throw Keys.NotFound("run", id);

    public Task<ListRunsResponse> ListAsync(ListRunsRequest request) => database.ReadAsync(async store =>
    {
        (int size, long below) = Keys.Page(request.PageSize, request.PageToken);
        (RunState state, string scenario) = (request.State, Keys.Storable(request.ScenarioId));
        List<RunRow> rows = await store.Runs
            .Where(row => !row.Transient && row.Sequence < below)
            .Where(row => (state == RunState.Unspecified || row.State == state) && (scenario == "" || row.ScenarioId == scenario))
            .OrderByDescending(row => row.Sequence).Take(size + 1).ToListAsync();
        string next = Keys.NextPage(rows, size, row => row.Sequence);
        List<Run> listed = rows.ConvertAll(row => row.ToRun());
        listed.ForEach(run => run.History.Clear());
        listed.ForEach(run => run.InputWarnings.Clear());
        return new ListRunsResponse { NextPageToken = next, Runs = { listed } };
    });

    public async Task<byte[]> ReadAsync(string id, BlobKind kind, CancellationToken cancellation)
    {
        Run run = await GetAsync(id);
        if (kind == BlobKind.Result && run.State != RunState.Finished)
        {
            throw Errors.Of(
                StatusCode.FailedPrecondition,
                $"the run has no result: it is {run.State.ToString().ToLowerInvariant()}. {run.Error}".TrimEnd());
        }

        return await database.ReadAsync(store => store.ReadBlobAsync(id, kind, cancellation)) ?? throw Keys.NotFound("run", id);
    }

    /// <summary>That of a run or of a scenario, if it has one.</summary>
    /// <inheritdoc cref="BlobKind.Upload"/>
    public Task<byte[]?> UploadAsync(string owner, CancellationToken cancellation) =>
        database.ReadAsync(store => store.ReadBlobAsync(Keys.Storable(owner), BlobKind.Upload, cancellation));

    public async Task<Run> CancelAsync(string id)
    {
        DateTime now = DateTime.UtcNow;
        await database.WriteAsync(async store =>
        {
            await WithId(store, id).Where(row => row.State == RunState.Queued || row.State == RunState.Running)
                .ExecuteUpdateAsync(set => set.SetProperty(row => row.State, RunState.Cancelled).SetProperty(row => row.EndedAt, now));
            await store.DeleteBlobAsync(Keys.Storable(id), BlobKind.Checkpoint);
            return true;
        });
        return await GetAsync(id);
    }

    /// <summary>Until a run has ended, its silo writes its details.</summary>
    public async Task<Run> RenameAsync(string id, string name)
    {
        Run run = await GetAsync(id) is { EndTime: not null } ended ? ended
            : throw Errors.Of(StatusCode.FailedPrecondition, "the run has not ended.");
        run.DisplayName = Shortened(name);
        byte[] details = run.ToByteArray();
        await database.WriteAsync(store => WithId(store, id).ExecuteUpdateAsync(set => set.SetProperty(row => row.Details, details)));
        return run;
    }

    public async Task<Run> StopAsync(string id)
    {
        // The update locks the row, so that two requests do not both add the blob.
        bool running = await database.WriteAsync(async store =>
        {
            int found = await WithId(store, id).Where(row => row.State == RunState.Running)
                .ExecuteUpdateAsync(set => set.SetProperty(row => row.State, RunState.Running));
            if (found > 0 && !await store.HasBlobAsync(id, BlobKind.StopRequest))
            {
                store.AddBlob(id, BlobKind.StopRequest, []);
            }

            return found > 0;
        });
        return running ? await GetAsync(id) : await CancelAsync(id);
    }

    public Task<bool> IsStopRequestedAsync(string id) => database.ReadAsync(store => store.HasBlobAsync(id, BlobKind.StopRequest));

    public async Task DeleteAsync(string id)
    {
        if (!await TryDeleteAsync(id))
        {
            throw Keys.NotFound("run", id);
        }
    }

    /// <summary>
    /// Deletes some of the runs that ended before a time; and sooner, the transient ones whose callers went away without doing so.
    /// Several silos may do this at once.
    /// </summary>
    public async Task PurgeAsync(DateTime transientBefore, DateTime anyBefore)
    {
        foreach (string id in await database.ReadAsync(store => store.Runs
            .Where(row => row.EndedAt < anyBefore || (row.Transient && row.EndedAt < transientBefore))
            .OrderBy(row => row.Sequence).Select(row => row.Id).Take(MostPurged).ToListAsync()))
        {
            await TryDeleteAsync(id);
        }
    }

    public Task<bool> TryDeleteAsync(string id) => database.WriteAsync(async store =>
    {
        // The id could be a scenario's etag, whose blob must stay.
        bool found = await WithId(store, id).ExecuteDeleteAsync() > 0;
        await (found ? store.Blobs.Where(blob => blob.Owner == id).ExecuteDeleteAsync() : Task.CompletedTask);
        return found;
    });

    /// <summary>Two users may well choose the same id.</summary>
    private static string RequestKey(string requestId, User? user) => Keys.Storable(user is null ? requestId : $"{requestId}\n{user.Id}");

    /// <summary>
    /// Users take turns: a run joins the turn that is being served, or else the one after its user's last. Nor may one user fill more than
    /// half of the queue.
    /// </summary>
    private async Task<long> TurnAsync(StoreContext store, string? user)
    {
        IQueryable<RunRow> waiting = store.Runs.Where(row => row.State == RunState.Queued);
        IQueryable<RunRow> own = waiting.Where(row => row.UserId == user);
        if (user is not null && 2L * await own.CountAsync() >= settings.MostQueued)
        {
            throw Errors.Of(StatusCode.ResourceExhausted, "half of the queue is already yours. Try later.");
        }

        return await own.MaxAsync(row => (long?)row.Turn) + 1 ?? await waiting.MinAsync(row => (long?)row.Turn) ?? 0;
    }

    private static IQueryable<RunRow> WithId(StoreContext store, string id)
    {
        string key = Keys.Storable(id);
        return store.Runs.Where(row => row.Id == key);
    }
}

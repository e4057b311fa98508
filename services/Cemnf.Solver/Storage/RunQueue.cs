using System.Linq.Expressions;
using Cemnf.V1;
using Google.Protobuf;
using Microsoft.EntityFrameworkCore;

namespace Cemnf.Solver.Storage;

/// <summary>One silo's turn at a run.</summary>
internal readonly record struct Attempt(string RunId, int Number)
{
    public static Attempt Parse(string key) =>
        new(key.Split('/')[0], int.Parse(key.Split('/')[1], System.Globalization.CultureInfo.InvariantCulture));

    public override string ToString() => $"{RunId}/{Number}";
}

/// <summary>
/// Runs as silos see them. A silo claims a run by raising its attempt, and holds it by renewing a lease. Every later write names
/// the attempt and changes nothing if there has been another, so a silo that was thought dead can do no harm.
/// <para>Silos' clocks may differ, so leases go by the database's. Inside a query, <see cref="DateTime.UtcNow"/> stands for that.</para>
/// </summary>
internal sealed class RunQueue(Database database)
{
    /// <summary>Long enough to outlast a pause for garbage collection or a slow disk.</summary>
    public static readonly TimeSpan Lease = TimeSpan.FromSeconds(15);

    /// <summary>The next run that is queued, or whose owner is dead or has let its lease run out. One that has begun goes first.</summary>
    public Task<RunRow?> NextAsync(List<string> deadSilos) => database.ReadAsync(store => store.Runs
        .Where(row => row.State == RunState.Queued || row.State == RunState.Running)
        .Where(row => row.ClaimableAt <= DateTime.UtcNow || (row.State == RunState.Running && deadSilos.Contains(row.Owner!)))
        .OrderBy(row => row.Attempt == 0).ThenBy(row => row.Turn).ThenBy(row => row.Sequence).FirstOrDefaultAsync());

    /// <summary>Null if another silo was quicker, or the run has changed.</summary>
    public Task<Attempt?> ClaimAsync(RunRow seen, string silo) => database.WriteAsync(async store =>
    {
        int changed = await store.Runs.Where(row => row.Id == seen.Id && row.Attempt == seen.Attempt && row.State == seen.State)
            .ExecuteUpdateAsync(set => set
            .SetProperty(row => row.State, RunState.Running).SetProperty(row => row.Attempt, seen.Attempt + 1)
            .SetProperty(row => row.Owner, silo).SetProperty(row => row.ClaimableAt, After(Lease)));
        return changed == 0 ? (Attempt?)null : new Attempt(seen.Id, seen.Attempt + 1);
    });

    public Task<int> CountAsync() => database.ReadAsync(store => store.Runs.CountAsync(row => row.State == RunState.Queued));

    public Task<bool> IsCurrentAsync(Attempt attempt) => database.ReadAsync(store => Current(store, attempt).AnyAsync());

    /// <summary>Renews the lease and records progress. Like all that follow, returns false if the attempt is no longer current.</summary>
    public Task<bool> RenewAsync(Attempt attempt, Run details) =>
        database.WriteAsync(store => SetAsync(store, attempt, RunState.Running, details, Lease));

    public Task<bool> RequeueAsync(Attempt attempt, Run details, TimeSpan delay) =>
        database.WriteAsync(store => SetAsync(store, attempt, RunState.Queued, details, delay));

    /// <summary>Finishes the run with a result, or fails it with none.</summary>
    public Task<bool> EndAsync(Attempt attempt, Run details, StoredResult? result) => database.WriteAsync(async store =>
    {
        if (!await SetAsync(store, attempt, result is null ? RunState.Failed : RunState.Finished, details, TimeSpan.Zero))
        {
            return false;
        }

        await store.DeleteBlobAsync(attempt.RunId, BlobKind.Checkpoint);
        if (result is not null)
        {
            store.AddBlob(attempt.RunId, BlobKind.Result, result.Result);
            ScheduleStore.Add(store, attempt.RunId, result.Chunks);
        }

        return true;
    });

    public Task<bool> SaveCheckpointAsync(Attempt attempt, byte[] checkpoint) => database.WriteAsync(async store =>
    {
        // The update locks the row, so no later attempt can begin before this one's checkpoint is written.
        if (await Current(store, attempt).ExecuteUpdateAsync(set => set.SetProperty(row => row.ClaimableAt, After(Lease))) == 0)
        {
            return false;
        }

        await store.DeleteBlobAsync(attempt.RunId, BlobKind.Checkpoint);
        store.AddBlob(attempt.RunId, BlobKind.Checkpoint, checkpoint);
        return true;
    });

    public Task<byte[]?> LoadCheckpointAsync(Attempt attempt, CancellationToken cancellation) =>
        database.ReadAsync(store => store.ReadBlobAsync(attempt.RunId, BlobKind.Checkpoint, cancellation));

    private static Expression<Func<RunRow, DateTime>> After(TimeSpan wait)
    {
        double seconds = wait.TotalSeconds;
        return _ => DateTime.UtcNow.AddSeconds(seconds);
    }

    private static IQueryable<RunRow> Current(StoreContext store, Attempt attempt)
    {
        (string id, int number) = attempt;
        return store.Runs.Where(row => row.Id == id && row.Attempt == number && row.State == RunState.Running);
    }

    private static async Task<bool> SetAsync(StoreContext store, Attempt attempt, RunState state, Run details, TimeSpan wait)
    {
        (byte[] bytes, DateTime? ended) = (details.ToByteArray(), state is RunState.Finished or RunState.Failed ? DateTime.UtcNow : null);
        return await Current(store, attempt).ExecuteUpdateAsync(set => set
            .SetProperty(row => row.State, state).SetProperty(row => row.Details, bytes)
            .SetProperty(row => row.ClaimableAt, After(wait)).SetProperty(row => row.EndedAt, ended)) > 0;
    }
}

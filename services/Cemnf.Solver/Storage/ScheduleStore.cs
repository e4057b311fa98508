using Cemnf.V1;
using Google.Protobuf;
using Microsoft.EntityFrameworkCore;

namespace Cemnf.Solver.Storage;

/// <summary>A run's result as it is stored: without its schedule, whose chunks can then be read one at a time.</summary>
internal sealed record StoredResult(byte[] Result, List<(int FirstPeriod, byte[] Bytes)> Chunks)
{
    /// <summary>Takes the schedule out of the result.</summary>
    public static StoredResult Of(GetRunResultResponse result)
    {
        List<(int, byte[])> chunks = result.Plan?.Schedule is { } schedule ? Split(schedule) : [];
        result.Plan?.Schedule = null;
        return new StoredResult(result.ToByteArray(), chunks);
    }

    /// <summary>The first part also has what a schedule holds besides its chunks.</summary>
    public static List<(int FirstPeriod, byte[] Bytes)> Split(PackedSchedule schedule) =>
    [
        .. schedule.Chunks.Select(chunk =>
        {
            PackedSchedule part = chunk.FirstPeriod > 0
                ? new()
                : new() { Built = { schedule.Built }, LimitPrices = { schedule.LimitPrices } };
            part.Chunks.Add(chunk);
            return (chunk.FirstPeriod, new GetRunResultResponse { Plan = new Plan { Schedule = part } }.ToByteArray());
        }),
    ];
}

/// <summary>The chunks of runs' schedules, and the reports that follow from them.</summary>
internal sealed class ScheduleStore(Database database)
{
    public static void Add(StoreContext store, string runId, List<(int FirstPeriod, byte[] Bytes)> chunks) => store.Blobs.AddRange(
        chunks.Select(chunk => new BlobRow { Owner = runId, Kind = BlobKind.Schedule, Part = chunk.FirstPeriod, Bytes = chunk.Bytes }));

    public Task<bool> HasAsync(string runId) => database.ReadAsync(store => store.HasBlobAsync(runId, BlobKind.Schedule));

    /// <summary>Stores the schedule of a run that had none.</summary>
    public Task AddAsync(string runId, PackedSchedule schedule) =>
        AddOnceAsync(runId, BlobKind.Schedule, store => Add(store, runId, StoredResult.Split(schedule)));

    public Task AddReportAsync(string runId, byte[] report) =>
        AddOnceAsync(runId, BlobKind.Report, store => store.AddBlob(runId, BlobKind.Report, report));

    public Task<byte[]?> ReportAsync(string runId, CancellationToken cancellation) =>
        database.ReadAsync(store => store.ReadBlobAsync(runId, BlobKind.Report, cancellation));

    /// <summary>The chunk that holds a period.</summary>
    public async Task<ScheduleChunk> ChunkAsync(string runId, int period, CancellationToken cancellation)
    {
        byte[] bytes = await database.ReadAsync(store => Parts(store, runId).Where(blob => blob.Part <= period)
            .OrderByDescending(blob => blob.Part).Select(blob => blob.Bytes).FirstOrDefaultAsync(cancellation))
                ?? throw Keys.NotFound("run", runId);
        return GetRunResultResponse.Parser.ParseFrom(bytes).Plan.Schedule.Chunks[0];
    }

    /// <summary>Each part's bytes in turn. A slow reader holds no connection meanwhile.</summary>
    public async IAsyncEnumerable<byte[]> ReadAsync(string runId)
    {
        foreach (int part in await database.ReadAsync(
            store => Parts(store, runId).Select(blob => blob.Part).OrderBy(part => part).ToListAsync()))
        {
            yield return await database.ReadAsync(
                store => Parts(store, runId).Where(blob => blob.Part == part).Select(blob => blob.Bytes).SingleOrDefaultAsync())
                ?? throw Keys.NotFound("run", runId);
        }
    }

    /// <summary>Adds a blob, unless another call was quicker or the run is gone.</summary>
    private Task<bool> AddOnceAsync(string runId, BlobKind kind, Action<StoreContext> add) => database.WriteAsync(async store =>
    {
        // The update locks the row.
        bool adds = await store.Runs.Where(row => row.Id == runId).ExecuteUpdateAsync(set => set.SetProperty(row => row.Id, runId)) > 0
            && !await store.HasBlobAsync(runId, kind);
        if (adds)
        {
            add(store);
        }

        return adds;
    });

    private static IQueryable<BlobRow> Parts(StoreContext store, string runId) =>
        store.Blobs.Where(blob => blob.Owner == runId && blob.Kind == BlobKind.Schedule);
}

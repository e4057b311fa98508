using Cemnf.Hosting;
using Cemnf.V1;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Grpc.Core;
using Microsoft.EntityFrameworkCore;

namespace Cemnf.Solver.Storage;

internal sealed class ScenarioStore(Database database)
{
    /// <summary>Only the start of a description is searched.</summary>
    private const int LongestSearchText = 4000;

    public static RpcException Stale() => Errors.Of(StatusCode.Aborted, "the scenario has changed since it was read. Fetch it again.");

    public Task<ScenarioInfo> CreateAsync(Scenario scenario, byte[]? upload = null, User? owner = null)
    {
        (ScenarioRow row, ScenarioInfo info, byte[] content) = Prepare(new ScenarioInfo { Id = Keys.New(), Owner = owner }, scenario);
        return database.WriteAsync(store =>
        {
            store.Scenarios.Add(row);
            store.AddBlob(row.Etag, BlobKind.Scenario, content);
            store.AddBlob(row.Id, BlobKind.Upload, upload);
            return Task.FromResult(info);
        });
    }

    /// <summary>The scenario's info, and its content as the bytes of a <see cref="GetScenarioResponse"/> that lacks it.</summary>
    public Task<(ScenarioInfo Info, byte[] Content)> GetAsync(string id, CancellationToken cancellation) =>
        database.ReadAsync(async store =>
    {
        // The content is missing only if an update came between the two reads.
        for (string? tried = null; ;)
        {
            ScenarioRow row = await FindAsync(store, id);
            if (await store.ReadBlobAsync(row.Etag, BlobKind.Scenario, cancellation) is { } content)
            {
                return (ScenarioInfo.Parser.ParseFrom(row.Details), content);
            }

            tried = tried == row.Etag
                ? throw Errors.Of(StatusCode.DataLoss, "the scenario's content is missing from the database.")
                : row.Etag;
        }
    });

    public Task<ScenarioInfo> InfoAsync(string id) =>
        database.ReadAsync(async store => ScenarioInfo.Parser.ParseFrom((await FindAsync(store, id)).Details));

    public Task<ListScenariosResponse> ListAsync(ListScenariosRequest request) => database.ReadAsync(async store =>
    {
        (int size, long below) = Keys.Page(request.PageSize, request.PageToken);
        string query = Searchable(request.Query.Trim());
        List<ScenarioRow> rows = await store.Scenarios.Where(row => row.Sequence < below && row.SearchText.Contains(query))
            .OrderByDescending(row => row.Sequence).Take(size + 1).ToListAsync();
        return new ListScenariosResponse
        {
            NextPageToken = Keys.NextPage(rows, size, row => row.Sequence),
            Scenarios = { rows.Select(row => ScenarioInfo.Parser.ParseFrom(row.Details)) },
        };
    });

    public async Task<ScenarioInfo> UpdateAsync(string id, string etag, Scenario scenario)
    {
        ScenarioRow old = await database.ReadAsync(store => FindAsync(store, id));
        (ScenarioRow row, ScenarioInfo info, byte[] content) = Prepare(ScenarioInfo.Parser.ParseFrom(old.Details), scenario);
        return await database.WriteAsync(async store =>
        {
            await RetireAsync(store, old, etag, current => current.ExecuteUpdateAsync(set => set
                .SetProperty(each => each.Etag, row.Etag).SetProperty(each => each.SearchText, row.SearchText)
                .SetProperty(each => each.Details, row.Details)));
            store.AddBlob(row.Etag, BlobKind.Scenario, content);
            return info;
        });
    }

    /// <summary>With an empty etag, deletes whichever version there is.</summary>
    public Task DeleteAsync(string id, string etag) => database.WriteAsync(async store =>
    {
        ScenarioRow old = await FindAsync(store, id);
        await RetireAsync(store, old, etag.Length == 0 ? old.Etag : etag, current => current.ExecuteDeleteAsync());
        await store.DeleteBlobAsync(old.Id, BlobKind.Upload);
        await store.Blobs.Where(blob => blob.Kind == BlobKind.Edits && blob.Owner.StartsWith(old.Id)).ExecuteDeleteAsync();
        return true;
    });

    private static async Task RetireAsync(StoreContext store, ScenarioRow old, string etag, Func<IQueryable<ScenarioRow>, Task<int>> change)
    {
        if (etag != old.Etag || await change(store.Scenarios.Where(row => row.Id == old.Id && row.Etag == old.Etag)) == 0)
        {
            throw Stale();
        }

        await store.DeleteBlobAsync(old.Etag, BlobKind.Scenario);
    }

    private static async Task<ScenarioRow> FindAsync(StoreContext store, string id)
    {
        string key = Keys.Storable(id);
        return await store.Scenarios.SingleOrDefaultAsync(row => row.Id == key) ?? throw Keys.NotFound("scenario", id);
    }

    private static string Searchable(string text) =>
        Keys.Storable(string.Concat(text.EnumerateRunes().Take(LongestSearchText).Select(rune => rune.ToString()))).ToUpperInvariant();

    private static (ScenarioRow Row, ScenarioInfo Info, byte[] Content) Prepare(ScenarioInfo before, Scenario scenario)
    {
        var now = Timestamp.FromDateTime(DateTime.UtcNow);
        var info = new ScenarioInfo
        {
            Id = before.Id,
            Owner = before.Owner,
            Etag = Keys.New(),
            DisplayName = RunStore.Shortened(scenario.DisplayName),
            NodeCount = scenario.Nodes.Count,
            GeneratorCount = scenario.Generators.Count,
            LineCount = scenario.Lines.Count,
            PeriodCount = scenario.Periods.Count,
            CreateTime = before.CreateTime ?? now,
            UpdateTime = now,
        };
        string text = Searchable($"{info.DisplayName}\n{scenario.Description}");
        return (new ScenarioRow { Id = info.Id, Etag = info.Etag, SearchText = text, Details = info.ToByteArray() }, info,
            new GetScenarioResponse { Scenario = scenario }.ToByteArray());
    }
}

using Cemnf.V1;
using Google.Protobuf;
using Microsoft.EntityFrameworkCore;

namespace Cemnf.Solver.Storage;

internal sealed class SweepStore(Database database)
{
    public Task CreateAsync(Sweep sweep) => database.WriteAsync(store =>
        Task.FromResult(store.Sweeps.Add(new SweepRow { Id = sweep.Id, Details = sweep.ToByteArray() })));

    public Task<Sweep> GetAsync(string id) => database.ReadAsync(async store =>
        Sweep.Parser.ParseFrom((await WithId(store, id).SingleOrDefaultAsync() ?? throw Keys.NotFound("sweep", id)).Details));

    public Task UpdateAsync(Sweep sweep)
    {
        byte[] details = sweep.ToByteArray();
        return database.WriteAsync(store =>
            WithId(store, sweep.Id).ExecuteUpdateAsync(set => set.SetProperty(row => row.Details, details)));
    }

    public Task DeleteAsync(string id) => database.WriteAsync(store => WithId(store, id).ExecuteDeleteAsync());

    public Task<ListSweepsResponse> ListAsync(ListSweepsRequest request) => database.ReadAsync(async store =>
    {
        (int size, long below) = Keys.Page(request.PageSize, request.PageToken);
        List<SweepRow> rows = await store.Sweeps.Where(row => row.Sequence < below).OrderByDescending(row => row.Sequence).Take(size + 1)
            .ToListAsync();
        var page = new ListSweepsResponse
        {
            NextPageToken = Keys.NextPage(rows, size, row => row.Sequence),
            Sweeps = { rows.Select(row => Sweep.Parser.ParseFrom(row.Details)) },
        };
        foreach (SweepPoint point in page.Sweeps.SelectMany(sweep => sweep.Points))
        {
            (point.State, point.Status, point.Figures) = (default, default, null);
        }

        return page;
    });

    private static IQueryable<SweepRow> WithId(StoreContext store, string id)
    {
        string key = Keys.Storable(id);
        return store.Sweeps.Where(row => row.Id == key);
    }
}

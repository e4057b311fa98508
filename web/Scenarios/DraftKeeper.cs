using Cemnf.V1;
using Cemnf.Web.Services;
using Grpc.Core;

namespace Cemnf.Web.Scenarios;

/// <summary>Keeps a draft's edits in the database, where they outlast this process. Its calls go one after another.</summary>
/// <param name="api">The services.</param>
/// <param name="scenarioId">Empty for a new scenario.</param>
internal sealed class DraftKeeper(Api api, string scenarioId)
{
    private Task last = Task.CompletedTask;

    /// <summary>The version of the draft that is safe.</summary>
    public int Kept { get; set; }

    /// <summary>A failure is not shown: the page just goes on warning before it is closed.</summary>
    public Task KeepAsync(ScenarioDraft draft, ScenarioInfo? stored) => AfterTheLastAsync(async () =>
    {
        if (draft.IsChanged && draft.Version != Kept)
        {
            (int version, ScenarioEdits edits) = (draft.Version, draft.Edits());
            (edits.ScenarioId, edits.Etag) = (scenarioId, stored?.Etag ?? "");
            await api.KeepAsync(edits);
            Kept = version;
        }
    });

    public Task DropAsync() => AfterTheLastAsync(async () => await api.Scenarios.DropEditsAsync(new() { ScenarioId = scenarioId }));

    private Task AfterTheLastAsync(Func<Task> call)
    {
        async Task RunAsync(Task before)
        {
            await before;
            try
            {
                await call();
            }
            catch (RpcException)
            {
                Kept = -1;
            }
        }

        return last = RunAsync(last);
    }
}

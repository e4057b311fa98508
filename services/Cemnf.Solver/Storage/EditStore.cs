using Cemnf.V1;

namespace Cemnf.Solver.Storage;

/// <summary>Each user's unsaved edits, one set for each scenario. Those who are no users share theirs.</summary>
internal sealed class EditStore(Database database)
{
    /// <summary>With null, they are forgotten.</summary>
    public Task KeepAsync(string scenarioId, User? user, byte[]? edits) => database.WriteAsync(async store =>
    {
        await store.DeleteBlobAsync(Key(scenarioId, user), BlobKind.Edits);
        store.AddBlob(Key(scenarioId, user), BlobKind.Edits, edits);
        return true;
    });

    public Task<byte[]?> GetAsync(string scenarioId, User? user, CancellationToken cancellation) =>
        database.ReadAsync(store => store.ReadBlobAsync(Key(scenarioId, user), BlobKind.Edits, cancellation));

    private static string Key(string scenarioId, User? user) =>
        Keys.Storable($"{Uri.EscapeDataString(Wording.Cut(scenarioId, 64))}/{user?.Id}");
}

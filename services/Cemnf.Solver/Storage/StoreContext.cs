using Microsoft.EntityFrameworkCore;

namespace Cemnf.Solver.Storage;

/// <summary>The tables. A change here needs a migration beside the others, written for both databases.</summary>
internal sealed class StoreContext(DbContextOptions<StoreContext> options) : DbContext(options)
{
    private const int PartLength = 8 << 20;

    public DbSet<RunRow> Runs => Set<RunRow>();

    public DbSet<ScenarioRow> Scenarios => Set<ScenarioRow>();

    public DbSet<SweepRow> Sweeps => Set<SweepRow>();

    public DbSet<BlobRow> Blobs => Set<BlobRow>();

    /// <summary>Null adds nothing.</summary>
    public void AddBlob(string owner, BlobKind kind, byte[]? bytes)
    {
        for (int part = 0; bytes is not null && (part == 0 || (long)part * PartLength < bytes.Length); part++)
        {
            byte[] piece = bytes.AsSpan(part * PartLength, Math.Min(PartLength, bytes.Length - (part * PartLength))).ToArray();
            Blobs.Add(new BlobRow { Owner = owner, Kind = kind, Part = part, Bytes = piece });
        }
    }

    /// <summary>One query, so that it sees all the parts or none.</summary>
    public async Task<byte[]?> ReadBlobAsync(string owner, BlobKind kind, CancellationToken cancellation)
    {
        List<byte[]> parts = await Blobs.Where(blob => blob.Owner == owner && blob.Kind == kind)
            .OrderBy(blob => blob.Part).Select(blob => blob.Bytes).ToListAsync(cancellation);
        if (parts.Count <= 1)
        {
            return parts.FirstOrDefault();
        }

        byte[] whole = new byte[parts.Sum(part => part.Length)];
        for (int part = 0, next = 0; part < parts.Count; next += parts[part++].Length)
        {
            parts[part].CopyTo(whole, next);
        }

        return whole;
    }

    public Task<bool> HasBlobAsync(string owner, BlobKind kind) => Blobs.AnyAsync(blob => blob.Owner == owner && blob.Kind == kind);

    public Task DeleteBlobAsync(string owner, BlobKind kind) =>
        Blobs.Where(blob => blob.Owner == owner && blob.Kind == kind).ExecuteDeleteAsync();

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        modelBuilder.Entity<RunRow>().HasKey(run => run.Sequence);
        modelBuilder.Entity<ScenarioRow>().HasKey(scenario => scenario.Sequence);
        modelBuilder.Entity<SweepRow>().HasKey(sweep => sweep.Sequence);
        modelBuilder.Entity<BlobRow>().HasKey(blob => new { blob.Owner, blob.Kind, blob.Part });
    }
}

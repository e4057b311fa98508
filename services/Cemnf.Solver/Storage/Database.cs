using Cemnf.Hosting;
using Cemnf.Planning.Validation;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Storage;
using Npgsql;

namespace Cemnf.Solver.Storage;

/// <summary>SQLite in a folder, or PostgreSQL. Every write is one transaction, and is on disk when it returns.</summary>
internal sealed class Database : IDisposable
{
    /// <summary>PostgreSQL allows 100 connections by default, which all silos share.</summary>
    private const int MostConnections = 10;

    /// <summary>After PostgreSQL restarts, the pool's idle connections are dead, and only using one shows it.</summary>
    private const int MostTries = 3;

    /// <summary>
    /// A silo that is paused in the middle of a write must not hold its locks against the others. This is set in each transaction, since
    /// PgBouncer refuses it at start-up and may change sessions between them.
    /// </summary>
    private const string LimitIdling = "SET LOCAL idle_in_transaction_session_timeout = 15000";

    private static readonly TimeSpan RetryDelay = TimeSpan.FromMilliseconds(100);

    private readonly PooledDbContextFactory<StoreContext> contexts;
    private readonly string? folder;

    /// <summary>SQLite has one writer, and would make the others sleep on pool threads.</summary>
    private readonly SemaphoreSlim writers;

    public Database(ServerSettings settings)
    {
        var options = new DbContextOptionsBuilder<StoreContext>()
            .UseQueryTrackingBehavior(QueryTrackingBehavior.NoTracking)
            .ConfigureWarnings(warnings => warnings.Ignore(RelationalEventId.PendingModelChangesWarning));
        if (settings.Database is { } connection)
        {
            options.UseNpgsql(Postgres(connection));
        }
        else
        {
            folder = settings.Data;
            options.UseSqlite(new SqliteConnectionStringBuilder { DataSource = Path.Combine(folder, "cemnf.db") }.ToString());
        }

        contexts = new PooledDbContextFactory<StoreContext>(options.Options);
        writers = new SemaphoreSlim(folder is null ? MostConnections : 1);
    }

    /// <summary>Creates or upgrades the tables. Several processes may do so at once.</summary>
    /// <exception cref="InputException">A later version has upgraded them.</exception>
    public async Task MigrateAsync(CancellationToken cancellation)
    {
        await using FileStream? turn = folder is null ? null : await TakeTurnAsync(folder, cancellation);
        await using StoreContext store = contexts.CreateDbContext();
        if (folder is not null)
        {
            // EF's own lock on SQLite is a table, which a killed process would leave behind for ever.
            await store.Database.ExecuteSqlRawAsync("PRAGMA journal_mode = WAL; DROP TABLE IF EXISTS __EFMigrationsLock", cancellation);
        }

        // EF locks its own table while it migrates, but the database and that table have to be made first, and two may race to.
        for (int tries = 1; !await TryMigrateAsync(store, isLast: tries == MostTries, cancellation); tries++)
        {
            await Task.Delay(RetryDelay, cancellation);
        }

        if ((await store.Database.GetAppliedMigrationsAsync(cancellation)).Except(store.Database.GetMigrations()).Any())
        {
            throw new InputException("the database was upgraded by a later version of cemnf. Use that version.");
        }
    }

    public async Task<T> ReadAsync<T>(Func<StoreContext, Task<T>> read)
    {
        for (int tries = 1; ; tries++)
        {
            await using StoreContext store = contexts.CreateDbContext();
            try
            {
                return await read(store);
            }
            catch (Exception failure) when (tries < MostTries && IsPassing(failure))
            {
                await Task.Delay(RetryDelay);
            }
        }
    }

    /// <summary>Once begun, a write is not cancelled, so the caller never has to wonder whether it happened.</summary>
    public async Task<T> WriteAsync<T>(Func<StoreContext, Task<T>> write)
    {
        await writers.WaitAsync();
        try
        {
            for (int tries = 1; ; tries++)
            {
                await using StoreContext store = contexts.CreateDbContext();
                bool committing = false;
                try
                {
                    await using IDbContextTransaction transaction = await store.Database.BeginTransactionAsync();
                    await (folder is null ? store.Database.ExecuteSqlRawAsync(LimitIdling) : Task.CompletedTask);
                    T result = await write(store);
                    await store.SaveChangesAsync();

                    // A commit that fails may have happened all the same, so it is never repeated.
                    committing = true;
                    await transaction.CommitAsync();
                    return result;
                }
                catch (Exception failure) when (!committing && tries < MostTries && IsPassing(failure))
                {
                    await Task.Delay(RetryDelay);
                }
            }
        }
        finally
        {
            writers.Release();
        }
    }

    public void Dispose() => writers.Dispose();

    private static async Task<bool> TryMigrateAsync(StoreContext store, bool isLast, CancellationToken cancellation)
    {
        try
        {
            await store.Database.MigrateAsync(cancellation);
            return true;
        }
        catch (PostgresException clash) when (!isLast && clash.SqlState
            is PostgresErrorCodes.DuplicateDatabase or PostgresErrorCodes.DuplicateTable or PostgresErrorCodes.UniqueViolation)
        {
            return false;
        }
    }

    private static bool IsPassing(Exception? failure) =>
        failure is not null && (failure is NpgsqlException { IsTransient: true } || IsPassing(failure.InnerException));

    private static string Postgres(string connection)
    {
        try
        {
            var builder = new NpgsqlConnectionStringBuilder(connection);
            builder.MaxPoolSize = builder.ShouldSerialize("Maximum Pool Size") ? builder.MaxPoolSize : MostConnections;
            builder.GssEncryptionMode = builder.ShouldSerialize("GSS Encryption Mode")
                ? builder.GssEncryptionMode
                : GssEncryptionMode.Disable;
            return builder.ToString();
        }
        catch (ArgumentException)
        {
            throw new InputException(
                "--database is no PostgreSQL connection string; expected one like \"Host=…;Database=…;Username=…;Password=…\".");
        }
    }

    private static async Task<FileStream> TakeTurnAsync(string folder, CancellationToken cancellation)
    {
        Directory.CreateDirectory(folder);
        for (int tries = 0; ; tries++)
        {
            try
            {
                return new FileStream(Path.Combine(folder, "cemnf.lock"), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
            }
            catch (IOException) when (tries < 300)
            {
                await Task.Delay(100, cancellation);
            }
        }
    }
}

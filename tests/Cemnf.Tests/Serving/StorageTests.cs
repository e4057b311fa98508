using Cemnf.Hosting;
using Cemnf.Planning.Validation;
using Cemnf.Solver.Storage;
using Grpc.Core;
using Microsoft.EntityFrameworkCore;

namespace Cemnf.Tests.Serving;

public sealed class SqliteStorageTests : StorageTests
{
    private protected override Task<string?> ConnectAsync() => Task.FromResult<string?>(null);
}

public sealed class PostgresStorageTests(
    PostgresStorageTests.Postgres postgres) : StorageTests, IClassFixture<PostgresStorageTests.Postgres>
{
    private protected override async Task<string?> ConnectAsync()
    {
        Assert.SkipUnless(Backends.AreInstalled, "PostgreSQL and Redis are not installed.");
        return (await postgres.Started.Value).Database.Replace("Database=cemnf", $"Database=test{Guid.NewGuid():N}");
    }

    public sealed class Postgres : IDisposable
    {
        internal Lazy<Task<Backends>> Started { get; } = new(Backends.StartAsync);

        public void Dispose() => (Started.IsValueCreated ? Started.Value.Result : null)?.Dispose();
    }
}

/// <summary>The same tests, for each database.</summary>
public abstract class StorageTests : IAsyncLifetime
{
    private readonly Scratch data = new();
    private ServerSettings settings = null!;
    private Database database = null!;

    private ScenarioStore Scenarios => new(database);

    private RunStore Runs => new(database, settings);

    private RunQueue Queue => new(database);

    public async ValueTask InitializeAsync()
    {
        settings = new ServerSettings { Data = data.Folder, Database = await ConnectAsync(), MostQueued = 5 };
        database = new Database(settings);
        await database.MigrateAsync(Client.Stop);
    }

    public ValueTask DisposeAsync()
    {
        database?.Dispose();
        Microsoft.Data.Sqlite.SqliteConnection.ClearAllPools();
        data.Dispose();
        GC.SuppressFinalize(this);
        return ValueTask.CompletedTask;
    }

    [Fact]
    public async Task Users_take_turns_in_the_queue()
    {
        Task AddAsync(string user) => Runs.CreateAsync(new Run { Owner = new User { Id = user } }, [1], transient: false);
        await AddAsync("a");
        await AddAsync("a");
        await AddAsync("a");
        Assert.Contains("half of the queue", (await Assert.ThrowsAsync<RpcException>(() => AddAsync("a"))).Message);
        await AddAsync("b");
        await AddAsync("c");

        string served = "";
        while (await Queue.NextAsync([]) is { } next && await Queue.ClaimAsync(next, "silo") is not null)
        {
            served += next.UserId;
        }

        Assert.Equal("abcaa", served);
    }

    [Fact]
    public async Task A_scenario_is_replaced_only_by_one_who_saw_its_latest_version()
    {
        ScenarioInfo first = await Scenarios.CreateAsync(new Scenario { DisplayName = "first" });
        Task<ScenarioInfo>[] rivals = [.. Enumerable.Range(0, 4)
            .Select(rival => Task.Run(() => Scenarios.UpdateAsync(first.Id, first.Etag, new() { DisplayName = $"{rival}" })))];
        await ((Task)Task.WhenAll(rivals)).ConfigureAwait(
            ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);

        ScenarioInfo winner = await Assert.Single(rivals, rival => rival.IsCompletedSuccessfully);
        (ScenarioInfo info, byte[] content) = await Scenarios.GetAsync(first.Id, Client.Stop);
        Assert.Equal((winner, winner.DisplayName), (info, GetScenarioResponse.Parser.ParseFrom(content).Scenario.DisplayName));
        await FailsAsync(StatusCode.Aborted, () => Scenarios.DeleteAsync(first.Id, first.Etag));
        await Scenarios.DeleteAsync(first.Id, winner.Etag);
        await FailsAsync(StatusCode.NotFound, () => Scenarios.GetAsync(first.Id, Client.Stop));
        Assert.Equal(0, await database.ReadAsync(store => store.Blobs.CountAsync()));
    }

    [Theory]
    [InlineData("", "100%|a_b\0|ŁÓDŹ|x' OR '1'='1")]
    [InlineData("łódź", "ŁÓDŹ")]
    [InlineData("%", "100%")]
    [InlineData("_", "a_b\0")]
    [InlineData("\0", "a_b\0")]
    [InlineData("' or '", "x' OR '1'='1")]
    public async Task Lists_are_paged_and_searched_as_plain_text(string query, string expected)
    {
        foreach (string name in new[] { "x' OR '1'='1", "ŁÓDŹ", "a_b\0", "100%" })
        {
            await Scenarios.CreateAsync(new Scenario { DisplayName = name });
        }

        ListScenariosResponse page = await Scenarios.ListAsync(new() { Query = query, PageSize = 3 });
        ListScenariosResponse rest = page.NextPageToken == ""
            ? new()
            : await Scenarios.ListAsync(new() { Query = query, PageToken = page.NextPageToken });

        Assert.Equal(expected.Split('|'), page.Scenarios.Concat(rest.Scenarios).Select(info => info.DisplayName));
    }

    [Fact]
    public async Task Requests_with_one_id_make_one_run()
    {
        Run[] runs = await Task.WhenAll(
            Enumerable.Range(0, 4).Select(_ => Task.Run(() => Runs.CreateAsync(new Run { RequestId = "r" }, [1], transient: false))));

        Assert.Single(runs.DistinctBy(run => run.Id));
    }

    [Fact]
    public async Task An_older_attempt_can_change_nothing()
    {
        Run run = await Runs.CreateAsync(new Run(), [1], transient: false);
        RunRow seen = (await Queue.NextAsync([]))!;
        Attempt older = (await Queue.ClaimAsync(seen, "a"))!.Value;
        Assert.Null(await Queue.ClaimAsync(seen, "b"));
        Assert.Null(await Queue.NextAsync([]));
        Assert.True(await Queue.SaveCheckpointAsync(older, [7]));

        Attempt newer = (await Queue.ClaimAsync((await Queue.NextAsync(deadSilos: ["a"]))!, "b"))!.Value;

        Assert.False(
            await Queue.RenewAsync(older, run) || await Queue.SaveCheckpointAsync(older, [8])
                || await Queue.EndAsync(older, run, new([8], [])));
        Assert.Equal([7], await Queue.LoadCheckpointAsync(newer, Client.Stop));
        Assert.True(await Queue.EndAsync(newer, run, new([9], [])));
        Assert.Equal([9], await Runs.ReadAsync(run.Id, BlobKind.Result, Client.Stop));
        Assert.Null(await Queue.LoadCheckpointAsync(newer, Client.Stop));
        Assert.Equal(RunState.Finished, (await Runs.CancelAsync(run.Id)).State);
    }

    [Fact]
    public async Task A_large_input_comes_back_whole_and_goes_with_its_run()
    {
        byte[] input = new byte[20 << 20];
        new Random(1).NextBytes(input);
        Run run = await Runs.CreateAsync(new Run(), input, transient: false);

        Assert.True((await Runs.ReadAsync(run.Id, BlobKind.Input, Client.Stop)).SequenceEqual(input));
        await Runs.DeleteAsync(run.Id);
        Assert.Equal(0, await database.ReadAsync(store => store.Blobs.CountAsync()));
    }

    [Fact]
    public async Task Transient_runs_are_neither_listed_nor_kept()
    {
        Run kept = await Runs.CreateAsync(new Run(), [1], transient: false);
        Run transient = await Runs.CreateAsync(new Run(), [1], transient: true);
        await Runs.CancelAsync(kept.Id);
        await Runs.CancelAsync(transient.Id);

        Assert.Equal(kept.Id, Assert.Single((await Runs.ListAsync(new() { State = RunState.Cancelled })).Runs).Id);
        await Runs.PurgeAsync(DateTime.UtcNow.AddMinutes(1), anyBefore: DateTime.UtcNow.AddDays(-1));
        await FailsAsync(StatusCode.NotFound, () => Runs.GetAsync(transient.Id));
        Assert.NotNull((await Runs.GetAsync(kept.Id)).EndTime);

        Run waiting = await Runs.CreateAsync(new Run(), [1], transient: false);
        await Runs.PurgeAsync(DateTime.UtcNow, anyBefore: DateTime.UtcNow.AddMinutes(1));
        Assert.Equal(waiting.Id, Assert.Single((await Runs.ListAsync(new())).Runs).Id);
    }

    [Fact]
    public async Task Replicas_that_start_together_all_find_their_tables()
    {
        ServerSettings fresh = settings with { Data = data["fresh"], Database = await ConnectAsync() };

        ListRunsResponse[] lists = await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => Task.Run(async () =>
        {
            using var replica = new Database(fresh);
            await replica.MigrateAsync(Client.Stop);
            return await new RunStore(replica, fresh).ListAsync(new());
        })));

        Assert.All(lists, list => Assert.Empty(list.Runs));
    }

    [Fact]
    public async Task A_database_of_a_later_version_is_refused()
    {
        await database.MigrateAsync(Client.Stop);
        await database.WriteAsync(
            store => store.Database.ExecuteSqlRawAsync("INSERT INTO \"__EFMigrationsHistory\" VALUES ('9999_Later', '99')"));

        await Assert.ThrowsAsync<InputException>(() => database.MigrateAsync(Client.Stop));
    }

    /// <summary>The connection string of an empty database, or null for SQLite.</summary>
    private protected abstract Task<string?> ConnectAsync();

    private static async Task FailsAsync(StatusCode code, Func<Task> call) =>
        Assert.Equal(code, (await Assert.ThrowsAsync<RpcException>(call)).StatusCode);
}

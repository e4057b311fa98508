namespace Cemnf.Reference;

/// <summary>A PostgreSQL and a Redis of our own, on loopback, from the programs that the system has installed.</summary>
internal sealed class Backends : IDisposable
{
    public const string PgBouncer = "/usr/sbin/pgbouncer";

    private static readonly string? PostgresFolder = Directory.Exists("/usr/lib/postgresql")
        ? Directory.GetFiles("/usr/lib/postgresql", "initdb", SearchOption.AllDirectories).Select(Path.GetDirectoryName).Max()
        : null;

    private readonly string folder = Path.Combine(Path.GetTempPath(), $"cemnf-postgres-{Guid.NewGuid():N}");
    private readonly int redisPort = Daemon.FreePort();
    private string redisPassword = "";
    private Daemon? postgres;
    private Daemon? redis;

    public static bool AreInstalled => PostgresFolder is not null && File.Exists("/usr/bin/redis-server");

    public int PostgresPort { get; } = Daemon.FreePort();

    public string Database => $"Host=127.0.0.1;Port={PostgresPort};Database=cemnf;Username=cemnf";

    public string Redis => $"127.0.0.1:{redisPort}";

    public static Task<Backends> StartAsync() => StartAsync(redisPassword: "");

    public static async Task<Backends> StartAsync(string redisPassword)
    {
        var backends = new Backends { redisPassword = redisPassword };
        using (var init = new Daemon(
            Postgres("initdb", "--pgdata", backends.folder, "--username", "cemnf", "--auth", "trust", "--encoding", "UTF8", "--no-sync")))
        {
            if (await init.ExitAsync() != 0)
            {
                throw new InvalidOperationException(init.Printed);
            }
        }

        await Task.WhenAll(backends.RestartPostgresAsync(), backends.RestartRedisAsync());
        return backends;
    }

    /// <summary>Runs one of PostgreSQL's client programs on the server.</summary>
    public Daemon Client(string program, params string[] arguments) =>
        new([Path.Combine(PostgresFolder!, program), "--host", "127.0.0.1", "--port", $"{PostgresPort}", "--username", "cemnf",
            .. arguments]);

    /// <summary>Starts a PgBouncer in front of the database, with its defaults but for the mode.</summary>
    public Task<Daemon> StartPgBouncerAsync(int port, string mode)
    {
        File.WriteAllText(Path.Combine(folder, "users.txt"), "\"cemnf\" \"\"\n");
        File.WriteAllLines(Path.Combine(folder, "pgbouncer.ini"),
        [
            "[databases]", $"* = host=127.0.0.1 port={PostgresPort}", "[pgbouncer]", "listen_addr = 127.0.0.1", $"listen_port = {port}",
            "unix_socket_dir =", "auth_type = trust", $"auth_file = {folder}/users.txt", $"pool_mode = {mode}",
        ]);
        return new Daemon(Postgres(PgBouncer, Path.Combine(folder, "pgbouncer.ini"))).PrintsAsync("process up");
    }

    /// <summary>Stops it as a crash would, if it is running, so that it recovers from its log.</summary>
    public async Task RestartPostgresAsync()
    {
        postgres?.Signal("QUIT");
        await (postgres?.ExitAsync() ?? Task.FromResult(0));
        postgres = await new Daemon(Postgres("postgres", "-D", folder, "-h", "127.0.0.1", "-p", $"{PostgresPort}", "-k", ""))
            .PrintsAsync("ready to accept");
    }

    /// <summary>It keeps nothing on disk, so it comes back empty.</summary>
    public async Task RestartRedisAsync()
    {
        redis?.Dispose();
        redis = await new Daemon(
            ["redis-server", "--bind", "127.0.0.1", "--port", $"{redisPort}", "--save", "", "--requirepass", redisPassword])
            .PrintsAsync("Ready to accept");
    }

    public void Dispose()
    {
        redis?.Dispose();
        postgres?.Signal("QUIT");
        postgres?.ExitAsync().Wait();
        Directory.Delete(folder, recursive: true);
    }

    /// <summary>PostgreSQL refuses to run as root.</summary>
    private static string[] Postgres(string program, params string[] arguments) =>
    [
        .. Environment.IsPrivilegedProcess ? ["setpriv", "--reuid", "postgres", "--regid", "postgres", "--clear-groups"] : (string[])[],
        Path.Combine(PostgresFolder!, program),
        .. arguments,
    ];
}

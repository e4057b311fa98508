namespace Cemnf.Reference;

/// <summary><c>cemnf serve</c> in a process of its own, on free loopback ports.</summary>
internal sealed class ServerProcess(string cemnf, params string[] options) : IDisposable
{
    private readonly int port = Daemon.FreePort();
    private readonly int grpcPort = Daemon.FreePort();

    public int SiloPort { get; } = Daemon.FreePort();

    public Uri Grpc => new($"http://127.0.0.1:{grpcPort}");

    public Uri Http => new($"http://127.0.0.1:{port}");

    public Dictionary<string, string> Environment { get; init; } = [];

    /// <summary>The one core that it may use, if it is pinned.</summary>
    public int? Core { get; init; }

    public Daemon Process { get; private set; } = null!;

    /// <summary>Starts it, or starts it again on the same ports. The ports go by the environment, which tests that way in too.</summary>
    public async Task<ServerProcess> StartAsync()
    {
        (Environment["CEMNF_PORT"], Environment["CEMNF_GRPC_PORT"], Environment["CEMNF_SILO_PORT"]) =
            ($"{port}", $"{grpcPort}", $"{SiloPort}");
        string[] pinning = Core is null ? [] : ["taskset", "--cpu-list", $"{Core}"];
        Process = new Daemon([.. pinning, cemnf, "serve", .. options], Environment);
        await Process.PrintsAsync("Serving");
        return this;
    }

    public void Dispose() => Process?.Dispose();
}

using System.Net;
using System.Security.Cryptography.X509Certificates;
using Cemnf.Hosting.Access;
using Cemnf.Planning.Validation;

namespace Cemnf.Hosting;

[Flags]
internal enum Roles
{
    Transform = 1,
    Solver = 2,
    Web = 4,
    All = Transform | Solver | Web,
}

/// <summary>The options of <c>cemnf serve</c>.</summary>
internal sealed record ServerSettings
{
    public const int DefaultGrpcPort = 5081;

    public Roles Roles { get; init; } = Roles.All;

    /// <summary>The folder of the SQLite database, and of the keys that protect cookies.</summary>
    public required string Data { get; init; }

    public IPAddress Listen { get; init; } = IPAddress.Loopback;

    /// <summary>For HTTP/1.1. One cleartext port cannot serve gRPC as well.</summary>
    public int Port { get; init; } = 5080;

    public int GrpcPort { get; init; } = DefaultGrpcPort;

    public int SiloPort { get; init; } = 11111;

    public string? Redis { get; init; }

    /// <summary>A PostgreSQL connection string, or null for SQLite.</summary>
    public string? Database { get; init; }

    /// <summary>Null for this process's own transform service.</summary>
    public Uri? TransformUrl { get; init; }

    /// <summary>Null for this process's own solver service.</summary>
    public Uri? SolverUrl { get; init; }

    /// <summary>The most runs that may wait.</summary>
    public int MostQueued { get; init; } = 1000;

    public Limits Limits { get; init; } = Limits.Default;

    /// <summary>Whoever has it is an admin.</summary>
    public ApiKey? Key { get; init; }

    public OidcSettings? Oidc { get; init; }

    /// <summary>Whether it lets in anyone who can reach it. It must then be on loopback.</summary>
    public bool IsOpen => Key is null && Oidc is null;

    /// <summary>What the roles show to each other.</summary>
    public ApiKey? SharedKey => Key ?? Oidc?.DerivedKey;

    /// <summary>Null leaves the connections between silos in the clear.</summary>
    public SiloCredentials? SiloTls { get; init; }

    /// <summary>Who signs the other roles' certificates. With these, a dns:/// address is called over TLS.</summary>
    public X509Certificate2Collection? Authorities { get; init; }

    /// <summary>What this process shows when it calls itself. Nobody else ever learns it.</summary>
    public ApiKey OwnKey { get; } = ApiKey.Random();

    /// <summary>Where other silos reach this one, if that is not where it listens.</summary>
    public IPAddress? Advertise { get; init; }

    public bool UsesTls { get; init; }

    /// <summary>Whether a proxy's word on the client's address and scheme is believed.</summary>
    public bool IsBehindProxy { get; init; }

    public bool LogsJson { get; init; }

    /// <summary>How long a run is kept once it has ended. Null keeps it until it is deleted.</summary>
    public TimeSpan? KeepRuns { get; init; }

    public bool ListensEverywhere => Listen.Equals(IPAddress.Any) || Listen.Equals(IPAddress.IPv6Any);

    /// <summary>From this machine.</summary>
    public Uri GrpcUrl => Url(GrpcPort);

    public Uri HttpUrl => Url(Port);

    private Uri Url(int port) =>
        new($"{(UsesTls ? "https" : "http")}://{new IPEndPoint(ListensEverywhere ? IPAddress.Loopback : Listen, port)}");
}

using System.CommandLine;
using System.Globalization;
using System.Net;
using Cemnf.Cli.Commands;
using Cemnf.Cli.Terminal;
using Cemnf.Hosting;
using Cemnf.Hosting.Access;
using Cemnf.Planning.Validation;

namespace Cemnf.Cli.Serving;

/// <summary>Every option is text until it is used, since each may come from its environment variable instead.</summary>
internal sealed class ServeCommand : Command
{
    private readonly Dictionary<string, Option<string>> options = [];
    private readonly LimitOptions limits = new();
    private readonly Streams streams;

    public ServeCommand(Streams streams)
        : base("serve", "Serve the dashboard and the API. Each option is also a CEMNF_… environment variable")
    {
        this.streams = streams;
        Add("role", "all|transform|solver|web", "The services to host [default: all]");
        Add("data", "DIR", "The folder of the SQLite database [default: cemnf in the user's data folder]");
        Add("listen", "ADDRESS", $"The address to listen on. Any but loopback needs {ApiKey.Variable} or a provider [default: 127.0.0.1]");
        Add("advertise", "ADDRESS", "The address at which other silos reach this one [default: where it listens]");
        Add("port", "N", "The port for the dashboard, JSON and health checks [default: 5080]");
        Add("grpc-port", "N", "The port for gRPC [default: 5081]");
        Add("silo-port", "N", "The port for other silos [default: 11111]");
        Add("redis", "CONNECTION", "Join the silos that share this Redis, such as localhost:6379");
        Add("database", "CONNECTION", "Keep scenarios and runs in PostgreSQL: Host=…;Database=…;Username=…");
        Add("transform-url", "URL", "The transform service [default: this process, or --solver-url]");
        Add("solver-url", "URL", "The solver service, for the dashboard [default: this process]");
        Add("oidc-authority", "URL", "Let users sign in with this OpenID Connect provider");
        Add("oidc-client-id", "ID", $"This server's id there. Its secret goes in {OidcSettings.SecretVariable}");
        Add("oidc-audience", "TEXT", "The audience that bearer tokens must have [default: the client id]");
        Add("oidc-roles-claim", "NAME", $"The claim that lists a user's roles [default: {OidcSettings.UsualRolesClaim}]");
        Add("silo-cert", "FILE", "Talk to other silos over mutual TLS, with this PEM certificate");
        Add("silo-key", "FILE", "Its private key [default: in the same file]");
        Add("silo-ca", "FILE", "Who signs the silos' certificates [default: all silos have the same one]");
        Add("tls-ca", "FILE", "Who signs the other roles' certificates. With it, dns:/// is called over TLS");
        Add("max-queued", "N", "Refuse a run when this many wait [default: 1000]");
        Add("keep-days", "N", "Delete runs this many days after they end [default: keep them]");
        Add("behind-proxy", "true|false", "Believe X-Forwarded-For and X-Forwarded-Proto [default: false]");
        Add("log-format", "text|json", "How to write the log [default: text]");
        limits.All.ToList().ForEach(Options.Add);
        SetAction(parsed => ServeAsync(Settings(parsed)).GetAwaiter().GetResult());
    }

    private static InputException Refusal(string name, string text, string expected) =>
        new($"--{name} is {Wording.Quote(text)}; expected {expected}.");

    private static OidcSettings? Provider(Func<string, string?> text)
    {
        string? secret = Environment.GetEnvironmentVariable(OidcSettings.SecretVariable)?.Trim() is { Length: > 0 } given ? given : null;
        if ((text("oidc-authority"), text("oidc-client-id")) is not ({ } address, { } client))
        {
            return (text("oidc-authority") ?? text("oidc-client-id") ?? text("oidc-audience") ?? text("oidc-roles-claim") ?? secret) is null
                ? null
                : throw new InputException("OpenID Connect needs both --oidc-authority and --oidc-client-id.");
        }

        return Uri.TryCreate(address, UriKind.Absolute, out Uri? authority)
            && authority is { Scheme: "https" } or { Scheme: "http", IsLoopback: true }
            ? new OidcSettings(authority, client)
            {
                Secret = secret is null ? null : new ApiKey(secret),
                Audience = text("oidc-audience") ?? client,
                RolesClaim = text("oidc-roles-claim") ?? OidcSettings.UsualRolesClaim,
            }
            : throw Refusal("oidc-authority", address, "an https address; http is allowed on loopback only");
    }

    private void Add(string name, string placeholder, string description) =>
        Options.Add(options[name] = new Option<string>($"--{name}") { HelpName = placeholder, Description = description });

    private async Task ServeAsync(ServerSettings settings)
    {
        try
        {
            await using WebApplication app = await Server.StartAsync(settings);
            string first = settings.Roles.HasFlag(Roles.Web) ? "the dashboard" : "JSON";
            streams.Print(text =>
                text.WriteLine($"Serving {first} at {settings.HttpUrl} and gRPC at {settings.GrpcUrl}. Ctrl-C stops it."));
            await app.WaitForShutdownAsync();
        }
        catch (OperationCanceledException)
        {
            // It was told to stop while it was starting.
        }
    }

    private ServerSettings Settings(ParseResult parsed)
    {
        string? Text(string name) =>
            (parsed.GetValue(options[name]) ?? Environment.GetEnvironmentVariable(OptionKinds.VariableOf(name))) is { Length: > 0 } text
                ? text
                : null;
        int Whole(string name, int byDefault, int most) => Text(name) is not { } text ? byDefault
            : int.TryParse(text, CultureInfo.InvariantCulture, out int value) && value > 0 && value <= most ? value
            : throw Refusal(name, text, $"a whole number from 1 to {most}");

        IPAddress? Address(string name) => Text(name) is not { } text ? null
            : text == "localhost" ? IPAddress.Loopback
            : IPAddress.TryParse(text, out IPAddress? address) ? address
            : throw Refusal(name, text, "an IP address, such as 127.0.0.1 or 0.0.0.0");
        bool IsSecond(string name, string first, string second) => Text(name) is { } text && text != first
            && (text == second ? true : throw Refusal(name, text, $"{first} or {second}"));

        string home = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify);
        var settings = new ServerSettings { Data = Text("data") ?? Path.Combine(home, "cemnf") };
        settings = settings with
        {
            Roles = Text("role") switch
            {
                null or "all" => Roles.All,
                "transform" => Roles.Transform,
                "solver" => Roles.Solver,
                "web" => Roles.Web,
                string other => throw Refusal("role", other, "all, transform, solver or web"),
            },
            Listen = Address("listen") ?? IPAddress.Loopback,
            Advertise = Address("advertise"),
            Port = Whole("port", settings.Port, IPEndPoint.MaxPort),
            GrpcPort = Whole("grpc-port", settings.GrpcPort, IPEndPoint.MaxPort),
            SiloPort = Whole("silo-port", settings.SiloPort, IPEndPoint.MaxPort),
            Redis = Text("redis"),
            Database = Text("database"),
            TransformUrl = Text("transform-url") is { } url ? OptionKinds.Url("--transform-url", url) : null,
            SolverUrl = Text("solver-url") is { } solver ? OptionKinds.Url("--solver-url", solver) : null,
            Key = ApiKey.FromEnvironment(),
            Oidc = Provider(Text),
            SiloTls = Text("silo-cert") is { } own ? Certificates.ForSilo(own, Text("silo-key") ?? own, Text("silo-ca"))
                : (Text("silo-key") ?? Text("silo-ca")) is null ? null
                : throw new InputException("--silo-key and --silo-ca need --silo-cert."),
            Authorities = Text("tls-ca") is { } authorities ? Certificates.Read("--tls-ca", authorities) : null,
            UsesTls = SharedHosting.HasCertificate(),
            IsBehindProxy = IsSecond("behind-proxy", "false", "true"),
            LogsJson = IsSecond("log-format", "text", "json"),
            KeepRuns = Text("keep-days") is null ? null : TimeSpan.FromDays(Whole("keep-days", 0, 36_500)),
            MostQueued = Whole("max-queued", settings.MostQueued, int.MaxValue),
            Limits = limits.Read(parsed),
        };
        return settings switch
        {
            { Roles: Roles.Solver, TransformUrl: null } =>
                throw new InputException("--role solver needs --transform-url, the gRPC address of a transform service."),
            { Roles: Roles.Web, SolverUrl: null } =>
                throw new InputException("--role web needs --solver-url, the gRPC address of a solver service."),
            _ => settings,
        };
    }
}

using System.Text.RegularExpressions;

namespace Cemnf.Tests.Cli;

/// <summary>The commands in the README and the docs, run with the installed tool.</summary>
[Collection(nameof(InstalledTool))]
public partial class ManualTests(InstalledTool tool)
{
    /// <summary>These need Docker, a cluster or root; or they build, as <see cref="InstalledTool"/> does.</summary>
    private static readonly string[] NotRun = ["docker", "kubectl", "sudo", "dotnet"];

    private static readonly string[] Pages =
        [Path.Combine(Checkout.Root, "README.md"), .. Directory.GetFiles(Path.Combine(Checkout.Root, "docs"), "*.md").Order()];

    private static readonly string Stored = Path.Combine(Checkout.Root, "tests", "Cemnf.Tests", "Shipping", "Stored", "0.1");

    public static TheoryData<string> Scripts =>
    [
        .. Pages.SelectMany(page => Script().Matches(File.ReadAllText(page))).Select(block => block.Groups["lines"].Value)
            .Where(script => !script.Split('\n').Any(line => NotRun.Contains(line.Split(' ')[0]))),
    ];

    /// <summary>In a console block, a line that starts with "$ cemnf" is run, and must print the lines below it, but for times.</summary>
    [Fact]
    public async Task It_prints_what_is_shown()
    {
        List<Match> examples = [.. Pages.SelectMany(page => Example().Matches(File.ReadAllText(page)))];
        Assert.NotEmpty(examples);
        foreach (Match example in examples)
        {
            Command run = await tool.Cemnf(example.Groups["arguments"].Value.Split(' '));

            Assert.Equal(Timing().Replace(example.Groups["printed"].Value, ""), Timing().Replace(run.Error + run.Output, ""));
        }
    }

    /// <summary>Every line of a shell block must succeed, and the last must print an optimal run. Only the addresses are changed.</summary>
    [Theory]
    [MemberData(nameof(Scripts))]
    public async Task A_script_ends_in_an_optimal_plan(string script)
    {
        string? missing = Array.Find(["bash", "curl", "openssl", "sqlite3"], program => Given.OnPath(program) is null);
        Assert.SkipUnless(missing is null, $"{missing} is not installed.");
        bool needsBackends = script.Contains("Host=localhost", StringComparison.Ordinal);
        Assert.SkipWhen(needsBackends && !Backends.AreInstalled, "PostgreSQL and Redis are not installed.");
        using Backends? backends = needsBackends ? await BackendsWithRunsAsync() : null;
        using Scratch home = Furnished();
        Dictionary<string, int> ports =
            ((string[])["5080", "5081", "11111", "5090", "5091", "11112"]).ToDictionary(port => port, _ => Daemon.FreePort());
        string setUp = $"cd {home.Folder}; export PATH={tool.Home["tools"]}:$PATH CEMNF_DATA=data "
            + "CEMNF_PORT=5080 CEMNF_GRPC_PORT=5081 CEMNF_SILO_PORT=11111 CEMNF_SERVER=http://localhost:5081\n";
        string Moved(string text) => Port().Replace(text, port => $"{ports.GetValueOrDefault(port.Value, int.Parse(port.Value))}")
            .Replace("localhost:6379", backends?.Redis).Replace("Host=localhost", $"Host=127.0.0.1;Port={backends?.PostgresPort}");

        List<Daemon> servers = [];
        string printed = "";
        try
        {
            foreach (string line in script.Replace("\\\n", "").Split('\n', StringSplitOptions.RemoveEmptyEntries))
            {
                string command = $"export PGHOST=127.0.0.1 PGPORT={backends?.PostgresPort} PGUSER=cemnf; {Moved(setUp + line)}";
                if (line.StartsWith("export", StringComparison.Ordinal))
                {
                    setUp += $"{line}\n";
                }
                else if (line.EndsWith('&'))
                {
                    servers.Add(await new Daemon(["bash", "-c", command[..^1]]).PrintsAsync("Serving"));
                }
                else
                {
                    printed = (await Command.Program(home.Folder, "bash", "-c", command)).Expect(0).Output;
                }
            }
        }
        finally
        {
            servers.ForEach(server => server.Dispose());
        }

        Assert.Contains("optimal", printed, StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>What the docs take a reader to have: the examples, a database with runs, and a network from PyPSA.</summary>
    private Scratch Furnished()
    {
        var home = new Scratch();
        Directory.CreateSymbolicLink(home["examples"], tool.Home["examples"]);
        File.Copy(Path.Combine(Stored, "cemnf.db"), Path.Combine(Directory.CreateDirectory(home["data"]).FullName, "cemnf.db"));
        Given.Python(
            "xarray.Dataset({'loads_bus': ('loads_i', ['a']), 'loads_p_set': ('loads_i', [5.0]), 'generators_bus': ('generators_i', "
                + "['a']), "
            + "'generators_p_nom': ('generators_i', [10.0])}, {'buses_i': ['a'], 'loads_i': ['town'], 'generators_i': "
            + "['gas']}).to_netcdf(a[0])",
            home["network.nc"]);
        return home;
    }

    private static async Task<Backends> BackendsWithRunsAsync()
    {
        Backends backends = await Backends.StartAsync();
        using Daemon restore = backends.Client("pg_restore", "--create", "--dbname", "postgres", Path.Combine(Stored, "cemnf.dump"));
        await restore.ExitAsync();
        return backends;
    }

    [GeneratedRegex(@"^\$ cemnf (?<arguments>.*)\n(?<printed>(?:(?!\$ |```).*\n)*)", RegexOptions.Multiline)]
    private static partial Regex Example();

    [GeneratedRegex(@"^```sh\n(?<lines>(?:(?!```).*\n)*)", RegexOptions.Multiline)]
    private static partial Regex Script();

    [GeneratedRegex(@"(?<=[:= ])\d{4,5}\b")]
    private static partial Regex Port();

    [GeneratedRegex(@"[\d.]+ s on \d+ threads?")]
    private static partial Regex Timing();
}

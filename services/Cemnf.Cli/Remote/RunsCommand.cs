using System.CommandLine;
using Cemnf.Cli.Commands;
using Cemnf.Cli.Terminal;
using Cemnf.Formats;
using Cemnf.V1;
using Google.Protobuf;

namespace Cemnf.Cli.Remote;

/// <summary>The runs of a server.</summary>
internal sealed class RunsCommand : Command
{
    private static readonly string DefaultServer = $"http://127.0.0.1:{Hosting.ServerSettings.DefaultGrpcPort}";

    private readonly Option<string> server = new("--server")
    {
        Description = $"The server's gRPC address [default: CEMNF_SERVER, or {DefaultServer}]",
        HelpName = "URL",
        Recursive = true,
    };

    private readonly Argument<string> id = new("ID") { Description = "The run's id" };
    private readonly Option<bool> json = new("--json") { Description = "Print JSON" };
    private readonly ResultOptions results = new();
    private readonly Option<double?> count = OptionKinds.Whole("--limit", "How many to list [default: 50]", 1, 1_000_000);
    private readonly Streams streams;

    public RunsCommand(Streams streams)
        : base("runs", "List, fetch, stop, cancel and delete the runs of a server")
    {
        this.streams = streams;
        Options.Add(server);
        Add(new Command("list", "List runs, the newest first") { count, json }, List);
        var get = new Command("get", "Show a run's result, or where it stands") { id };
        Array.ForEach(results.All, get.Add);
        Add(get, Get);
        Add(new Command("cancel", "Cancel a run") { id }, (client, parsed) => Show(client.Cancel(parsed.GetRequiredValue(id))));
        Add(new Command("stop", "End a run with its best plan so far") { id }, (client, parsed) =>
            Show(client.Stop(parsed.GetRequiredValue(id))));
        Add(new Command("delete", "Delete a run and its result") { id }, (client, parsed) =>
        {
            client.Delete(parsed.GetRequiredValue(id));
            return ExitCode.Success;
        });
    }

    private static string StateOf(Run run) =>
        (run.State == RunState.Finished ? run.Status.ToString() : run.State.ToString()).ToLowerInvariant();

    private void Add(Command command, Func<SolverClient, ParseResult, ExitCode> run)
    {
        command.SetAction(parsed =>
        {
            using var interruption = new Interruption();
            string address = parsed.GetValue(server) ?? Environment.GetEnvironmentVariable("CEMNF_SERVER") ?? DefaultServer;
            using var client = new SolverClient(OptionKinds.Url("--server", address));
            return (int)run(client, parsed);
        });
        Subcommands.Add(command);
    }

    private ExitCode List(SolverClient client, ParseResult parsed)
    {
        int wanted = (int?)parsed.GetValue(count) ?? 50;
        var all = new ListRunsResponse();
        do
        {
            ListRunsResponse page = client.List(new ListRunsRequest { PageSize = wanted - all.Runs.Count, PageToken = all.NextPageToken });
            all.Runs.AddRange(page.Runs);
            all.NextPageToken = page.NextPageToken;
        }
        while (all.NextPageToken.Length > 0 && all.Runs.Count < wanted);

        streams.Print(text =>
        {
            if (parsed.GetValue(json))
            {
                text.WriteLine(JsonFormatter.Default.Format(all));
                return;
            }

            TextTable.Write(text, [["id", "started (UTC)", "state", "total cost", "name"], .. all.Runs.Select(run => new object[]
            {
                run.Id,
                $"{run.CreateTime.ToDateTime():yyyy-MM-dd HH:mm:ss}",
                StateOf(run),
                run.Status == SolveStatus.Optimal || run.TotalCost != 0 ? run.TotalCost : "",
                Wording.Name(run.DisplayName),
            })]);
        });
        return ExitCode.Success;
    }

    private ExitCode Get(SolverClient client, ParseResult parsed)
    {
        Destination destination = results.Read(parsed);
        Run run = client.Get(parsed.GetRequiredValue(id));
        if (run.State != RunState.Finished && destination is { Json: false, File: null })
        {
            return Show(run);
        }

        IMessage result = ProgressLine.While(streams, "Fetching", () => client.Result(run.Id));
        var input = new Lazy<GetRunInputResponse>(() => client.Input(run.Id, withUpload: destination.File?.IsPypsa == true));
        destination.File?.Expect(result is Plan ? OutputFile.ForPlan : OutputFile.ForSolution);
        destination.File?.Original = destination.File.IsPypsa ? input.Value.Upload : null;
        return ResultPrinter.Print(streams, result, () => input.Value.Scenario, destination, alreadyShown: []);
    }

    private ExitCode Show(Run run)
    {
        string detail = run.State == RunState.Running ? $" {RemoteSolve.Activity(run)}." : run.Error.Length > 0 ? $" {run.Error}" : "";
        streams.Print(text => text.WriteLine($"Run {run.Id} is {StateOf(run)}.{detail}"));
        return run.State == RunState.Failed ? ExitCode.Failure : ExitCode.Success;
    }
}

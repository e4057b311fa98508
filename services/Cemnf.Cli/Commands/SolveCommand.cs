using System.CommandLine;
using Cemnf.Cli.Remote;
using Cemnf.Cli.Terminal;
using Cemnf.Flow;
using Cemnf.Formats;
using Cemnf.Planning;
using Cemnf.Planning.Validation;
using Cemnf.V1;
using Google.Protobuf;

namespace Cemnf.Cli.Commands;

internal sealed class SolveCommand : InputCommand
{
    private const int MostThreads = 1024;

    private readonly ResultOptions results = new();
    private readonly Option<double?> threads = OptionKinds.Whole(
        "--threads", "The most threads to use [default: one a core]", 1, MostThreads);
    private readonly Option<string> form = OptionKinds.Form("The form of the transform to solve", "compact");
    private readonly Option<double?> timeLimit = OptionKinds.Number(
        "--time-limit", "SECONDS", "Stop solving after this long", "seconds, above 0", value => value > 0);
    private readonly Option<double?> gap = OptionKinds.Number(
        "--gap", "G", "The relative gap at which to stop [default: 1e-6; 1e-4 for periods that are plain flows]", "0 or more, below 1", x =>
            x is >= 0 and < 1);

    private readonly Option<string> method =
        OptionKinds.Choice("--method", "How to solve a scenario [default: auto]", "auto", "barrier", "simplex");
    private readonly Option<string> server = OptionKinds.Text("--server", "URL", "Solve on this server, by its gRPC address");
    private readonly Option<string> engine = OptionKinds.Choice(
        "--engine", "On a server: threads on one silo, or grains on all", "local", "cluster");

    private readonly Option<double?> grainSize = OptionKinds.Whole(
        "--subnodes-per-grain", "In a cluster: the most subnodes in a grain", 1, int.MaxValue);
    private readonly Option<bool> detach = new("--detach") { Description = "On a server: print the run's id, and do not wait" };

    public SolveCommand(Streams streams)
        : base("solve", "Find the least-cost plan and prove it, or explain why there is none", streams) =>
        AddOptions([.. results.All, threads, form, timeLimit, gap, method, server, engine, grainSize, detach]);

    protected override ExitCode Run(ParseResult parsed, Interruption interruption)
    {
        Uri? address = parsed.GetValue(server) is { } url ? OptionKinds.Url("--server", url) : null;
        if (address is null && (parsed.GetValue(engine) == "cluster" || parsed.GetValue(grainSize) is not null || parsed.GetValue(detach)))
        {
            throw new InputException("--engine cluster, --subnodes-per-grain and --detach need --server. `cemnf serve` starts one.");
        }

        Destination destination = results.Read(parsed);
        if (parsed.GetValue(detach) && destination is not { Json: false, File: null })
        {
            throw new InputException("--detach leaves no result for --json or --out. Give them to `cemnf runs get`.");
        }

        OutputFile? file = destination.File?.Sparing(InputPath(parsed));
        Input input = Read(parsed);
        file?.Original = file.IsPypsa ? OriginalOf(parsed, input) : null;
        if (input.Content is FlowNetwork && MethodOf(parsed) > Method.Auto)
        {
            throw new InputException(
                $"{input.Map.File} is a flow network, which is solved by ε-relaxation; --method applies to scenarios.");
        }

        file?.Expect(input.Content is Scenario ? OutputFile.ForPlan : OutputFile.ForSolution);
        IMessage? result = address is null
            ? input.Map.Locate(() => interruption.Cancellable(cancellation => SolveHere(parsed, input.Content, destination, cancellation)))
            : SolveThere(parsed, input, address, interruption);
        return result is null
            ? ExitCode.Success
            : ResultPrinter.Print(Streams, result, () => (Scenario)input.Content, destination, input.Warnings);
    }

    private Method MethodOf(ParseResult parsed) =>
        parsed.GetValue(method) is { } name ? Enum.Parse<Method>(name, ignoreCase: true) : Method.Unspecified;

    private IMessage SolveHere(ParseResult parsed, IMessage input, Destination destination, CancellationToken cancellation)
    {
        using var progress = new ProgressLine(Streams, "Preparing");
        var settings = new SolveSettings
        {
            Threads = (int?)parsed.GetValue(threads) ?? Environment.ProcessorCount,
            Form = parsed.FormOf(form),
            TimeLimit = parsed.GetValue(timeLimit) is double seconds ? TimeSpan.FromSeconds(Math.Min(seconds, int.MaxValue)) : null,
            Gap = parsed.GetValue(gap),
            Method = MethodOf(parsed),
            Limits = LimitsOf(parsed),
            ReportsCommodities = destination is { Json: false, Report: false },
            RoundProgress = bounds => progress.Activity = ProgressLine.Round(bounds.Round, bounds.Lower, bounds.Upper),
            IterationProgress = (step, explains) => progress.Activity = ProgressLine.Iteration(step, explains),
            Progress = Streams.ShowsProgress ? step => progress.Activity = ProgressLine.Phase(step.Phase, step.Epsilon) : null,
        };
        return input is Scenario scenario
            ? Planner.Solve(scenario, settings, cancellation)
            : NetworkSolver.Solve((FlowNetwork)input, settings, cancellation);
    }

    /// <summary>Returns null for a run that is left to itself.</summary>
    private IMessage? SolveThere(ParseResult parsed, Input input, Uri address, Interruption interruption)
    {
        // The server validates too, but only here can a mistake be given its line.
        using var workers = new Workers(Environment.ProcessorCount);
        input.Map.Locate<object>(() => input.Content is Scenario scenario
            ? ScenarioValidator.Validate(scenario, LimitsOf(parsed), workers)
            : ValidNetwork.Of((FlowNetwork)input.Content, LimitsOf(parsed)));

        var options = new SolveOptions
        {
            Form = parsed.FormOf(form),
            Engine = parsed.GetValue(engine) switch { "local" => Engine.Local, "cluster" => Engine.Cluster, _ => Engine.Unspecified },
            Threads = (int?)parsed.GetValue(threads) ?? 0,
            TimeLimitSeconds = parsed.GetValue(timeLimit) ?? 0,
            SubnodesPerGrain = (int?)parsed.GetValue(grainSize) ?? 0,
            Method = MethodOf(parsed),
        };
        if (parsed.GetValue(gap) is double asked)
        {
            options.Gap = asked;
        }

        using var client = new SolverClient(address);
        Run run = ProgressLine.While(
            Streams, "Sending", () =>
                RemoteSolve.Start(client, input.Content, Path.GetFileName(input.Map.File), OriginalOf(parsed, input), options));
        if (parsed.GetValue(detach))
        {
            Streams.Print(text => text.WriteLine(run.Id));
            return null;
        }

        using var progress = new ProgressLine(Streams, "Queued");
        return interruption.Cancellable(
            cancellation => RemoteSolve.Finish(client, run, input.Content is Scenario, progress, cancellation));
    }
}

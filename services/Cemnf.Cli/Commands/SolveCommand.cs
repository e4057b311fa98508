using System.CommandLine;
using Cemnf.Cli.Terminal;
using Cemnf.Formats;
using Cemnf.Planning;
using Cemnf.Planning.Networks;
using Cemnf.V1;
using Google.Protobuf;

namespace Cemnf.Cli.Commands;

internal sealed class SolveCommand : InputCommand
{
    private const int MostThreads = 1024;

    private readonly Option<bool> json = new("--json") { Description = "Print the result as JSON, in place of the summary" };
    private readonly Option<string> output = OptionKinds.Out("Also write the result to a .json or .binpb file");
    private readonly Option<double?> threads = OptionKinds.Whole(
        "--threads", "The most threads to use [default: one a core]", 1, MostThreads);
    private readonly Option<string> form = OptionKinds.Form("The form of the transform to solve", "compact");
    private readonly Option<double?> timeLimit = OptionKinds.Number(
        "--time-limit", "SECONDS", "Stop solving after this long", "seconds, above 0", value => value > 0);

    public SolveCommand(Streams streams)
        : base("solve", "Find the least-cost plan and prove it, or explain why there is none", streams) =>
        AddOptions(json, output, threads, form, timeLimit);

    protected override ExitCode Run(ParseResult parsed, Interruption interruption)
    {
        OutputFile? file = parsed.GetValue(output) is { } path ? new OutputFile(path, ".json", ".binpb").Sparing(InputPath(parsed)) : null;
        Input input = Read(parsed);
        Outcome outcome = input.Map.Locate(() => interruption.Cancellable(cancellation => Solve(parsed, input, cancellation)));
        Streams.Warnings(outcome.Warnings);
        if (parsed.GetValue(json))
        {
            Streams.PrintJson(outcome.Result);
        }
        else
        {
            Streams.Print(outcome.Summarise);
        }

        // A stopped solve has nothing to keep, and must not replace an earlier plan.
        if (file is not null && outcome.Status != SolveStatus.Stopped)
        {
            ProgressLine.While(Streams, "Writing", () => file.Write(outcome.Result));
        }

        return outcome.Status switch
        {
            SolveStatus.Optimal => ExitCode.Success,
            SolveStatus.Stopped => ExitCode.Stopped,
            _ => ExitCode.NoOptimum,
        };
    }

    private Outcome Solve(ParseResult parsed, Input input, CancellationToken cancellation)
    {
        using var progress = new ProgressLine(Streams, "Preparing");
        var settings = new SolveSettings
        {
            Threads = (int?)parsed.GetValue(threads) ?? Environment.ProcessorCount,
            Form = parsed.FormOf(form),
            TimeLimit = parsed.GetValue(timeLimit) is double seconds ? TimeSpan.FromSeconds(Math.Min(seconds, int.MaxValue)) : null,
            Limits = LimitsOf(parsed),
            Progress = step =>
                progress.Activity = $"Solving: phase {step.Phase}, {(step.Epsilon > 0 ? $"ε = {step.Epsilon:G3}" : "exact finish")}",
        };
        if (input.Content is Scenario scenario)
        {
            Plan plan = Planner.Solve(scenario, settings, cancellation);
            List<string> found = [.. plan.Warnings];
            plan.Warnings.AddRange(input.Warnings);
            return new Outcome(plan, plan.Status, found, text => new PlanSummary(text, scenario, plan).Write());
        }

        FlowSolution solution = NetworkSolver.Solve((FlowNetwork)input.Content, settings, cancellation);
        solution.Warnings.AddRange(input.Warnings);
        return new Outcome(solution, solution.Status, [], text => OutcomeSummary.Write(text, solution));
    }

    /// <summary>A plan or a flow solution, with the warnings that have not been shown yet.</summary>
    private sealed record Outcome(IMessage Result, SolveStatus Status, List<string> Warnings, Action<TextWriter> Summarise);
}

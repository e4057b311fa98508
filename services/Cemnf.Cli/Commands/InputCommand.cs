using System.CommandLine;
using Cemnf.Cli.Terminal;
using Cemnf.Flow;
using Cemnf.Formats;
using Cemnf.Planning;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Cli.Commands;

/// <summary>A command that reads a scenario or a flow network, with the options that all such commands share.</summary>
internal abstract class InputCommand : Command
{
    private readonly Argument<string> input = new(
        "INPUT")
    { Description = "A scenario (.json, .binpb, MATPOWER .m) or a flow network (DIMACS .min, .json)" };
    private readonly Option<double?> scaleDemand = OptionKinds.Number(
        "--scale-demand", "X", "Multiply every demand by X", "a number, 0 or more", value => value >= 0);
    private readonly Option<double?> shortfallCost = OptionKinds.Number(
        "--shortfall-cost", "C", "Let demand go unserved at cost C, at nodes that have no such cost", "a number", _ => true);
    private readonly Option<bool> ignoreUnsupported = new(
        "--ignore-unsupported")
    { Description = "Warn of what the model cannot express, and go on without it" };
    private readonly LimitOptions limitOptions = new();

    protected InputCommand(string name, string description, Streams streams)
        : base(name, description)
    {
        Streams = streams;
        Arguments.Add(input);
        SetAction(parsed =>
        {
            using var interruption = new Interruption();
            return (int)Run(parsed, interruption);
        });
    }

    protected Streams Streams { get; }

    protected abstract ExitCode Run(ParseResult parsed, Interruption interruption);

    /// <summary>Adds a command's own options, and after them the shared ones.</summary>
    protected void AddOptions(params Option[] own)
    {
        foreach (Option option in (Option[])[.. own, scaleDemand, shortfallCost, ignoreUnsupported, .. limitOptions.All])
        {
            Options.Add(option);
        }
    }

    protected string InputPath(ParseResult parsed) => parsed.GetRequiredValue(input);

    protected Limits LimitsOf(ParseResult parsed) => limitOptions.Read(parsed);

    protected Input Read(ParseResult parsed)
    {
        var options = new ReadOptions { Limits = LimitsOf(parsed), IgnoreUnsupported = parsed.GetValue(ignoreUnsupported) };
        Input read = ProgressLine.While(Streams, "Reading", () => InputFile.Read(InputPath(parsed), options));
        (double? factor, double? cost) = (parsed.GetValue(scaleDemand), parsed.GetValue(shortfallCost));
        if (factor is not null || cost is not null)
        {
            Scenario scenario = read.Content as Scenario
                ?? throw new InputException($"{read.Map.File} is a flow network; --scale-demand and --shortfall-cost apply to scenarios.");
            Adjustments.Apply(scenario, factor ?? 1, cost);
        }

        Streams.Warnings(read.Warnings);
        return read;
    }

    protected ValidScenario Validate(ParseResult parsed, Scenario scenario, Workers workers)
    {
        ValidScenario valid = ScenarioValidator.Validate(scenario, LimitsOf(parsed), workers);
        Streams.Warnings(valid.Warnings);
        return valid;
    }
}

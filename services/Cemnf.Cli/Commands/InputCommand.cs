using System.CommandLine;
using Cemnf.Cli.Terminal;
using Cemnf.Flow;
using Cemnf.Formats;
using Cemnf.Formats.Text;
using Cemnf.Planning;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Cli.Commands;

/// <summary>A command that reads a scenario or a flow network, with the options that all such commands share.</summary>
internal abstract class InputCommand : Command
{
    private readonly Argument<string> input = new("INPUT")
    {
        Description =
            "A scenario (.xlsx, a folder or .zip of CSV, .json, .binpb, PyPSA .nc, MATPOWER .m) or a flow network (DIMACS .min, .json)",
    };

    private readonly Option<double?> scaleDemand = OptionKinds.Number(
        "--scale-demand", "X", "Multiply every demand by X", "a number, 0 or more", value => value >= 0);
    private readonly Option<double?> shortfallCost = OptionKinds.Number(
        "--shortfall-cost", "C", "Let demand go unserved at cost C, at nodes that have no such cost", "a number", _ => true);
    private readonly Option<bool> ignoreUnsupported = OptionKinds.Flag(
        "--ignore-unsupported", "Warn of what the model cannot express, and go on without it");

    private readonly Option<bool> transport = OptionKinds.Flag("--transport", "Leave out the voltage law");
    private readonly Option<bool> voltageLaw = OptionKinds.Flag("--voltage-law", "Let a MATPOWER case's branches obey the voltage law");

    private readonly Option<string> encoding = OptionKinds.Text(
        "--encoding", "NAME", "The code page of text that is not Unicode [default: windows-1252, with a warning]");

    private readonly Option<string> decimalMark = OptionKinds.Choice(
        "--decimal", "The decimal mark of tables, which settles a number such as 1,234", "point", "comma");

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
        Array.ForEach([.. own, scaleDemand, shortfallCost, ignoreUnsupported, transport, voltageLaw, encoding, decimalMark,
            .. limitOptions.All], Options.Add);
    }

    protected string InputPath(ParseResult parsed) => parsed.GetRequiredValue(input);

    protected Limits LimitsOf(ParseResult parsed) => limitOptions.Read(parsed);

    protected ReadOptions ReadOptionsOf(ParseResult parsed) => new()
    {
        Limits = LimitsOf(parsed),
        IgnoreUnsupported = parsed.GetValue(ignoreUnsupported),
        Transport = parsed.GetValue(transport),
        VoltageLaw = parsed.GetValue(voltageLaw),
        DecimalMark = parsed.GetValue(decimalMark) switch { "point" => '.', "comma" => ',', _ => null },
        CodePage = parsed.GetValue(encoding) is not { } name ? null : CodePages.Find(name)
            ?? throw new InputException($"--encoding is {Wording.Quote(name)}; expected a code page such as windows-1250 or shift_jis."),
    };

    protected Input Read(ParseResult parsed)
    {
        ReadOptions options = ReadOptionsOf(parsed);
        if (options is { Transport: true, VoltageLaw: true })
        {
            throw new InputException("--transport leaves out the voltage law, and --voltage-law asks for it. Give only one.");
        }

        Input read = ProgressLine.While(Streams, "Reading", () => InputFile.Read(InputPath(parsed), options));
        (double? factor, double? cost) = (parsed.GetValue(scaleDemand), parsed.GetValue(shortfallCost));
        if (factor is not null || cost is not null)
        {
            Scenario scenario = read.Content as Scenario
                ?? throw new InputException($"{read.Map.File} is a flow network; --scale-demand and --shortfall-cost apply to scenarios.");
            Adjustments.Apply(scenario, factor ?? 1, cost);
        }

        if (options.Transport && read.Content is Scenario grid)
        {
            Adjustments.DropVoltageLaw(grid);
        }

        if (options.VoltageLaw && (read.Content as Scenario)?.Lines.Any(line => line.HasReactance) != true)
        {
            read = read with { Warnings = [.. read.Warnings, "--voltage-law has no effect, since no line has a reactance."] };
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

using System.CommandLine;
using Cemnf.Cli.Terminal;
using Cemnf.Flow;
using Cemnf.Formats;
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

    protected ReadSettings SettingsOf(ParseResult parsed)
    {
        var settings = new ReadSettings
        {
            IgnoreUnsupported = parsed.GetValue(ignoreUnsupported),
            Transport = parsed.GetValue(transport),
            VoltageLaw = parsed.GetValue(voltageLaw),
            Decimal = parsed.GetValue(decimalMark) ?? "",
            Encoding = parsed.GetValue(encoding) ?? "",
        };
        if (parsed.GetValue(scaleDemand) is double factor)
        {
            settings.ScaleDemand = factor;
        }

        if (parsed.GetValue(shortfallCost) is double cost)
        {
            settings.ShortfallCost = cost;
        }

        return settings;
    }

    protected ReadOptions ReadOptionsOf(ParseResult parsed) => ReadOptions.Of(SettingsOf(parsed), LimitsOf(parsed));

    protected Input Read(ParseResult parsed)
    {
        ReadOptions options = ReadOptionsOf(parsed);
        Input read = ProgressLine.While(Streams, "Reading", () => InputFile.Read(InputPath(parsed), options));
        Streams.Warnings(read.Warnings);
        return read;
    }

    /// <summary>The input's own files, if they are PyPSA's.</summary>
    protected Upload? OriginalOf(ParseResult parsed, Input read) =>
        read.IsPypsa ? new InputSource(InputPath(parsed)).Keep(SettingsOf(parsed)) : null;

    protected ValidScenario Validate(ParseResult parsed, Scenario scenario, Workers workers)
    {
        ValidScenario valid = ScenarioValidator.Validate(scenario, LimitsOf(parsed), workers);
        Streams.Warnings(valid.Warnings);
        return valid;
    }
}

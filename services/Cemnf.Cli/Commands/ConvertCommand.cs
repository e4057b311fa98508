using System.CommandLine;
using Cemnf.Cli.Terminal;
using Cemnf.Formats;

namespace Cemnf.Cli.Commands;

internal sealed class ConvertCommand : InputCommand
{
    private readonly Argument<string> output = new("OUTPUT")
    {
        Description = "For a scenario .xlsx, a folder or .zip of CSV, .json, .binpb, PyPSA .nc, or .mps for its linear program; for a flow "
            + "network .json, .min or .dot",
    };

    private readonly Option<bool> pypsa = OptionKinds.Pypsa();

    public ConvertCommand(Streams streams)
        : base("convert", "Write a scenario or a flow network in another format", streams)
    {
        Arguments.Add(output);
        AddOptions(pypsa);
    }

    protected override ExitCode Run(ParseResult parsed, Interruption interruption)
    {
        OutputFile file = new OutputFile(parsed.GetRequiredValue(output), OutputFile.ForInput, parsed.GetValue(pypsa))
            .Sparing(InputPath(parsed));
        Input input = Read(parsed);
        file.Original = file.IsPypsa ? OriginalOf(parsed, input) : null;
        Streams.Warnings(input.Map.Locate(() => ProgressLine.While(
            Streams, "Writing", () => Conversion.Write(input.Content, file, LimitsOf(parsed), SettingsOf(parsed).IgnoreUnsupported))));
        return ExitCode.Success;
    }
}

using System.CommandLine;
using Cemnf.Cli.Terminal;
using Cemnf.Flow;
using Cemnf.Formats;
using Cemnf.Formats.Mps;
using Cemnf.Planning;
using Cemnf.Planning.Transform;
using Cemnf.Planning.Validation;
using Cemnf.V1;
using Google.Protobuf;

namespace Cemnf.Cli.Commands;

internal sealed class ConvertCommand : InputCommand
{
    private readonly Argument<string> output = new("OUTPUT")
    {
        Description = "For a scenario .xlsx, a folder or .zip of CSV, .json, .binpb, or .mps for its linear program; for a flow network "
            + ".json, .min or .dot",
    };

    public ConvertCommand(Streams streams)
        : base("convert", "Write a scenario or a flow network in another format", streams)
    {
        Arguments.Add(output);
        AddOptions();
    }

    protected override ExitCode Run(ParseResult parsed, Interruption interruption)
    {
        string path = parsed.GetRequiredValue(output);
        OutputFile file = new OutputFile(path, [.. OutputFile.ForScenario, .. OutputFile.ForNetwork, ".mps"]).Sparing(InputPath(parsed));
        Input input = Read(parsed);
        input.Map.Locate(() =>
        {
            Action write = Prepare(parsed, input.Content, file);
            ProgressLine.While(Streams, "Writing", write);
            return file;
        });
        return ExitCode.Success;
    }

    /// <summary>Validates the input, and returns what writes it.</summary>
    private Action Prepare(ParseResult parsed, IMessage content, OutputFile file)
    {
        string extension = file.Extension;
        if (content is FlowNetwork network)
        {
            FlowNetwork checkedNetwork = OutputFile.ForNetwork.Contains(extension)
                ? ValidNetwork.Of(network, LimitsOf(parsed)).Source!
                : throw new InputException("it is a flow network, not a scenario; expected an output in .json, .min or .dot.");
            return () => file.Write(checkedNetwork);
        }

        using var workers = new Workers(Environment.ProcessorCount);
        ValidScenario valid = Validate(parsed, (Scenario)content, workers);
        if (extension is not (".min" or ".dot"))
        {
            return extension == ".mps" ? () => file.Write(stream => MpsWriter.Write(valid, stream)) : () => file.Write(content);
        }

        FlowNetwork compact = NetworkMessage.Of(Planner.Transform(valid, Form.Compact, workers));
        Streams.Warnings([$"{extension} holds a flow network, so this is the scenario's compact form, which cannot be converted back."]);
        return () => file.Write(compact);
    }
}

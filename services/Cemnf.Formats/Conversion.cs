using Cemnf.Flow;
using Cemnf.Formats.Mps;
using Cemnf.Planning;
using Cemnf.Planning.Transform;
using Cemnf.Planning.Validation;
using Cemnf.V1;
using Google.Protobuf;

namespace Cemnf.Formats;

/// <summary>Writes a scenario or a flow network in any of the formats for an input.</summary>
internal static class Conversion
{
    /// <summary>Validates the input first. Returns the warnings of both steps.</summary>
    public static List<string> Write(IMessage input, OutputFile file, Limits limits, bool ignoreUnsupported)
    {
        if (input is FlowNetwork network)
        {
            file.Write(OutputFile.ForNetwork.Contains(file.Extension)
                ? ValidNetwork.Of(network, limits).Source!
                : throw new InputException("it is a flow network, not a scenario; expected an output in .json, .min or .dot."));
            return [];
        }

        using var workers = new Workers(Environment.ProcessorCount);
        ValidScenario valid = ScenarioValidator.Validate((Scenario)input, limits, workers);
        List<string> warnings = [.. valid.Warnings];
        if (file.IsPypsa)
        {
            warnings.AddRange(file.WritePypsa(valid.Source, null, isStrict: !ignoreUnsupported));
        }
        else if (file.Extension == ".mps")
        {
            file.Write(stream => MpsWriter.Write(valid, stream));
        }
        else if (file.Extension is ".min" or ".dot")
        {
            file.Write(NetworkMessage.Of(Planner.Transform(valid, Form.Compact, workers)));
            warnings.Add($"{file.Extension} holds a flow network, so this is the scenario's compact form, which cannot be converted back.");
        }
        else
        {
            file.Write(input);
        }

        return warnings;
    }
}

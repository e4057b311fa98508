using System.CommandLine;
using Cemnf.Cli.Terminal;
using Cemnf.Flow;
using Cemnf.Formats;
using Cemnf.Planning;
using Cemnf.Planning.Transform;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Cli.Commands;

internal sealed class TransformCommand : InputCommand
{
    private readonly Option<string> form = OptionKinds.Form("The paper's subnodes, or the compact form that is solved", "subnodes");
    private readonly Option<bool> json = new("--json") { Description = "Print the flow network as JSON, in place of the summary" };
    private readonly Option<string> output = OptionKinds.Out(
        "Also write the flow network to a .json, .min (DIMACS) or .dot (Graphviz) file");

    public TransformCommand(Streams streams)
        : base("transform", "Turn a scenario into a min-cost flow network", streams) => AddOptions(form, json, output);

    protected override ExitCode Run(ParseResult parsed, Interruption interruption)
    {
        OutputFile? file = parsed.GetValue(output) is { } path
            ? new OutputFile(path, OutputFile.ForNetwork).Sparing(InputPath(parsed))
            : null;
        Input input = Read(parsed);
        FlowNetwork network = input.Map.Locate(() =>
        {
            using var workers = new Workers(Environment.ProcessorCount);
            Scenario scenario = input.Content as Scenario
                ?? throw new InputException("it is a flow network already; `cemnf convert` writes it in another format.");
            ValidScenario valid = Validate(parsed, scenario, workers);
            return ProgressLine.While(
                Streams, "Transforming", () => NetworkMessage.Of(Planner.Transform(valid, parsed.FormOf(form), workers)));
        });
        if (file is not null)
        {
            ProgressLine.While(Streams, "Writing", () => file.Write(network));
        }

        if (parsed.GetValue(json))
        {
            Streams.PrintJson(network);
        }
        else
        {
            Streams.Print(text => Summarise(text, network));
        }

        return ExitCode.Success;
    }

    private static void Summarise(TextWriter text, FlowNetwork network)
    {
        string name = network.Form == Form.Subnodes ? "Subnode" : "Compact";
        text.WriteLine($"{name} form: {Wording.Count(network.Nodes.Count, "subnode")} and {Wording.Count(network.Arcs.Count, "arc")}");
        var kinds = network.Nodes.CountBy(node => node.Id.Split(':')[0].TrimEnd('\''));
        TextTable.Write(text, [.. kinds.Select(kind => new object[] { kind.Key, (double)kind.Value })]);
        text.WriteLine(
            $"Quantities are scaled by {Wording.Number(network.QuantityScale)} and costs by {Wording.Number(network.CostScale)}.");
    }
}

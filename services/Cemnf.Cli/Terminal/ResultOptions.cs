using System.CommandLine;
using Cemnf.Cli.Commands;
using Cemnf.Formats;
using Cemnf.Planning.Validation;

namespace Cemnf.Cli.Terminal;

/// <summary>What is to be done with a result.</summary>
/// <param name="Json">Whether it is printed as JSON, and not as a summary.</param>
/// <param name="Report">Whether JSON and protobuf have a plan's report.</param>
/// <param name="File">Where it is written too.</param>
internal sealed record Destination(bool Json, bool Report, OutputFile? File);

/// <summary>The options of the commands that give a result.</summary>
internal sealed class ResultOptions
{
    private readonly Option<bool> json = OptionKinds.Flag("--json", "Print the result as JSON, in place of the summary");
    private readonly Option<string> output =
        OptionKinds.Out("Also write the result: .xlsx, a folder or .zip of CSV, PyPSA .nc, .geojson, .json or .binpb");

    private readonly Option<bool> pypsa = OptionKinds.Pypsa();
    private readonly Option<bool> report =
        OptionKinds.Flag("--report", "Add capacity factors, curtailment, revenues and rents to a plan in JSON or protobuf");

    public Option[] All => [json, output, pypsa, report];

    public Destination Read(ParseResult parsed) => new(parsed.GetValue(json), parsed.GetValue(report), parsed.GetValue(output) switch
    {
        { } path => new OutputFile(path, OutputFile.ForPlan, parsed.GetValue(pypsa)),
        _ => parsed.GetValue(pypsa) ? throw new InputException("--pypsa needs --out, with a folder or a .zip.") : null,
    });
}

using Cemnf.Formats;
using Cemnf.Formats.Csv;
using Cemnf.Formats.Json;
using Cemnf.Formats.Tables;
using Cemnf.Formats.Xlsx;
using Cemnf.Hosting;
using Cemnf.Planning.Validation;
using Cemnf.Solver.Api;
using Cemnf.Solver.Storage;
using Cemnf.V1;
using Google.Protobuf;
using Grpc.Core;

namespace Cemnf.Solver.Files;

/// <summary>A file that has been written, and is deleted when its content is closed.</summary>
internal sealed record Exported(string FileName, List<string> Warnings, FileStream Content);

/// <summary>
/// Writes results and inputs as the command line would. It goes by a temporary file, so that a failed one is not sent in part.
/// </summary>
internal sealed class Exporter(RunStore runs, RunSchedules schedules, ScenarioStore scenarios, SweepRequests sweeps, UploadReader uploads)
{
    private const string PypsaFolder = "pypsa";

    /// <exception cref="InputException">The format is none of those allowed.</exception>
    public static string ExtensionOf(string format, string[] allowed)
    {
        string extension = format switch { "" => ".json", PypsaFolder => ".zip", _ => $".{format}" };
        IEnumerable<string> known = allowed.Except([OutputFile.Folder]).Select(each => each[1..])
            .Concat(allowed.Contains(".nc") ? [PypsaFolder] : []);
        return format is "" || known.Contains(format)
            ? extension
            : throw Errors.Invalid("format", $"found {Wording.Quote(format)}; expected {string.Join(" or ", known)}.");
    }

    public async Task<Exported> ExportAsync(ExportRequest request, CancellationToken cancellation)
    {
        if (request.HasRunId)
        {
            return await ResultAsync(request, cancellation);
        }

        if (request.HasSweepId)
        {
            Sweep sweep = await sweeps.GetAsync(request.SweepId, cancellation);
            return await WriteAsync($"{sweep.DisplayName} sweep", request.Format, [".xlsx", ".csv", ".json"], null, file =>
                Write(sweep, file));
        }

        (IMessage input, string name, Upload? original, IEnumerable<string> warnings) = await InputAsync(request, cancellation);
        bool ignores = request.IgnoreUnsupported || request.Upload?.Settings?.IgnoreUnsupported == true;
        return await WriteAsync(name, request.Format, input is Scenario ? OutputFile.ForInput : OutputFile.ForNetwork, original, file =>
            [.. warnings.Union(Conversion.Write(input, file, uploads.Limits, ignores))]);
    }

    private static Task<Exported> WriteAsync(
        string name, string format, string[] allowed, Upload? original, Func<OutputFile, List<string>> write)
    {
        string extension = ExtensionOf(format, allowed);
        string path = Path.Combine(Path.GetTempPath(), $"cemnf-{Guid.NewGuid():N}{extension}");
        string safe =
            string.Concat(Wording.Cut(name, 80).Select(letter => char.IsLetterOrDigit(letter) || letter is ' ' or '-' ? letter : '_'));
        return Compute.RunAsync(() =>
        {
            List<string> warnings = write(new OutputFile(path, allowed, format == PypsaFolder) { Original = original });
            var content = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Delete, 1 << 16, FileOptions.DeleteOnClose);
            return new Exported((safe.Trim() is "" ? "scenario" : safe.Trim()) + extension, warnings, content);
        });
    }

    private static List<string> Write(Sweep sweep, OutputFile file)
    {
        file.Write(file.Extension switch
        {
            ".xlsx" => stream => WorkbookWriter.Write([SweepTable.Of(sweep)], stream),
            ".csv" => stream => CsvWriter.Write(SweepTable.Of(sweep), stream),
            _ => (Action<Stream>)(stream => JsonMessageWriter.Write(sweep, stream)),
        });
        return [];
    }

    private static Task<GetRunInputResponse> ParseAsync(byte[] bytes) =>
        Compute.RunAsync(bytes.Length, () => GetRunInputResponse.Parser.ParseFrom(bytes));

    private async Task<Upload?> OriginalAsync(string owner, ExportRequest request, CancellationToken cancellation) =>
        request.Format is "nc" or PypsaFolder && await runs.UploadAsync(owner, cancellation) is { } bytes ? (await ParseAsync(bytes)).Upload
            : null;

    private async Task<Exported> ResultAsync(ExportRequest request, CancellationToken cancellation)
    {
        GetRunResultResponse result = await schedules.WholeResultAsync(request.RunId, withSchedule: true, request.WithReport, cancellation);
        Scenario scenario = (await ParseAsync(await runs.ReadAsync(request.RunId, BlobKind.Input, cancellation))).Scenario;
        string name = $"{(await runs.GetAsync(request.RunId)).DisplayName} plan";
        if (request.Format is "nc" or PypsaFolder && result.Plan is { Costs: null } failed)
        {
            throw Errors.Of(
                StatusCode.FailedPrecondition, $"there is no plan to write for PyPSA. {Wording.Cut(failed.Diagnosis.Summary, 2000)}");
        }

        Upload? original = await OriginalAsync(request.RunId, request, cancellation);
        return await WriteAsync(name, request.Format, result.Plan is null ? OutputFile.ForSolution : OutputFile.ForPlan, original, file =>
            file.Write((IMessage?)result.Plan ?? result.Solution, () => scenario));
    }

    private async Task<(IMessage Input, string Name, Upload? Original, IEnumerable<string> Warnings)> InputAsync(
        ExportRequest request, CancellationToken cancellation)
    {
        if (request.Upload is { } upload)
        {
            Input read = await uploads.ReadAsync(upload);
            return (read.Content, (read.Content as Scenario)?.DisplayName ?? "network", read.IsPypsa ? upload : null, read.Warnings);
        }

        GetRunInputResponse input = request.SubjectCase switch
        {
            ExportRequest.SubjectOneofCase.InputOfRun =>
                await ParseAsync(await runs.ReadAsync(request.InputOfRun, BlobKind.Input, cancellation)),
            ExportRequest.SubjectOneofCase.ScenarioId =>
                await ParseAsync((await scenarios.GetAsync(request.ScenarioId, cancellation)).Content),
            ExportRequest.SubjectOneofCase.Scenario => new() { Scenario = request.Scenario },
            ExportRequest.SubjectOneofCase.Network => new() { Network = request.Network },
            _ => throw Errors.Invalid("runId", "there is nothing to write; expected a run, a scenario, a network or an upload."),
        };
        Upload? original = await OriginalAsync(request.InputOfRun + request.ScenarioId, request, cancellation);
        return ((IMessage?)input.Scenario ?? input.Network, input.Scenario?.DisplayName ?? "network", original, []);
    }
}

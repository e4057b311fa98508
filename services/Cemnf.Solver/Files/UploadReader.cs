using Cemnf.Flow;
using Cemnf.Formats;
using Cemnf.Hosting;
using Cemnf.Planning.Validation;
using Cemnf.V1;
using Google.Protobuf;

namespace Cemnf.Solver.Files;

/// <summary>Reads the files that clients send. They stay in memory, and their names never reach the file system.</summary>
internal sealed class UploadReader(ServerSettings settings)
{
    private const int LongestWarning = 1000;
    private const int MostWarnings = 200;

    public Limits Limits { get; } = settings.Limits with { InputBytes = MemoryBudget.ForReading(settings.Limits.InputBytes) };

    /// <summary>What is stored of an upload: nothing, unless it can be written back.</summary>
    public static byte[]? Kept(Input? read, Upload? upload) =>
        read is { IsPypsa: true } ? new GetRunInputResponse { Upload = upload }.ToByteArray() : null;

    /// <summary>As many as suit a message.</summary>
    public static IEnumerable<string> WarningsOf(Input? read) =>
        (read?.Warnings ?? []).Take(MostWarnings).Select(warning => Wording.Cut(warning, LongestWarning));

    /// <summary>Reads and validates. The transform service validates too, but only here can a mistake be given its row.</summary>
    /// <exception cref="InputException">The files have mistakes.</exception>
    public Task<Input> ReadAsync(Upload? upload) => Compute.RunAsync(() =>
    {
        Input input = InputFile.Read(InputSource.Of(upload), ReadOptions.Of(upload?.Settings, Limits));
        try
        {
            using var workers = new Workers(1);
            var valid = input.Map.Locate<object>(() => input.Content is Scenario scenario
                ? ScenarioValidator.Validate(scenario, Limits, workers)
                : ValidNetwork.Of((FlowNetwork)input.Content, Limits));
            return input with { Warnings = [.. input.Warnings.Union((valid as ValidScenario)?.Warnings ?? [])] };
        }
        catch (InputException refusal)
        {
            throw new InputException(refusal.Mistakes, refusal.Omitted) { Warnings = input.Warnings };
        }
    });

    /// <summary>They are not validated, since a profile that is now missing is mended in the scenario.</summary>
    public Task<Input> ReadPeriodsAsync(Upload? upload, Scenario users) =>
        Compute.RunAsync(() => InputFile.ReadPeriods(InputSource.Of(upload), users, ReadOptions.Of(upload?.Settings, Limits)));
}

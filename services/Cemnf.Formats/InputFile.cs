using Cemnf.Flow;
using Cemnf.Formats.Binary;
using Cemnf.Formats.Csv;
using Cemnf.Formats.Dimacs;
using Cemnf.Formats.Json;
using Cemnf.Formats.Matpower;
using Cemnf.Formats.NetCdf;
using Cemnf.Formats.Pypsa;
using Cemnf.Formats.Tables;
using Cemnf.Formats.Text;
using Cemnf.Planning;
using Cemnf.Planning.Validation;
using Cemnf.V1;
using Google.Protobuf;

namespace Cemnf.Formats;

/// <summary>Reads a file of any format that we know. Every failure is an <see cref="InputException"/> that names the file.</summary>
internal static class InputFile
{
    /// <summary>Reads a scenario or a flow network.</summary>
    public static Input Read(InputSource input, ReadOptions options) => Adjusted(options, Guarded(input.Place, map => Unpacking.Open(
        input,
        options,
        source => FileKinds.Of(source) switch
        {
            FileKind.Json => ReadJson(source, map, options),
            FileKind.Binary => new Input(Using(source.Open(), stream => BinaryMessages.ReadScenario(stream, options.Limits)), map, []),
            FileKind.NetCdf => NcFile.Open(
                source, options.Limits.InputBytes, file => ReadTables(new NetworkSheets(file, input.Place).Tables(), map, options)),
            FileKind.Dimacs => Using(TextStream.Open(source), stream => DimacsReader.Read(stream, map, options.Limits)),
            _ => ReadMatpower(source, map, options),
        },
        tables => ReadTables(tables, map, options))));

    /// <summary>Reads new periods and profiles for a scenario, from one CSV file of any name or from a set of tables.</summary>
    public static Input ReadPeriods(InputSource input, Scenario users, ReadOptions options) => Guarded(input.Place, map =>
    {
        Input Read(TableSet tables)
        {
            (Scenario scenario, TablePass pass) = tables.Read(options, pass => ScenarioTableReader.ReadPeriods(users, pass, map));
            pass.ThrowIfAny();
            RoundingDust.Sweep(new Scenario { Periods = { scenario.Periods }, Profiles = { scenario.Profiles } });
            return new Input(scenario, map, pass.Warnings);
        }

        Input ReadOne(ByteSource file) => Read(new([new CsvSheet(file with { Name = "periods" }, input.Place, options)], "file"));

        return input.Upload?.Files is [var only] && CsvSheet.IsCsv(only.Name)
            ? ReadOne(input.Files(_ => true, options.Limits.InputBytes)[0].Bytes)
            : Unpacking.Open(input, options, ReadOne, Read);
    });

    /// <summary>Reads a plan for a scenario.</summary>
    public static Plan ReadPlan(string path, Scenario scenario, ReadOptions options) => Guarded(path, map => Unpacking.Open(
        path, options, source => ReadResult(source, new Plan(), map, options.Limits), tables =>
            PlanTableReader.Read(tables, scenario, options)));

    public static FlowSolution ReadSolution(string path, ReadOptions options) => Guarded(path, map => Unpacking.Open(
        path,
        options,
        source => ReadResult(source, new FlowSolution(), map, options.Limits),
        _ => throw new InputException("it holds a plan; expected a flow solution.")));

    /// <summary>Whether a file is a workbook or archive of a scenario's tables. One that cannot be opened is not.</summary>
    public static bool HoldsScenarioTables(string path)
    {
        try
        {
            return Guarded(path, _ => Unpacking.Open(
                path,
                new ReadOptions(),
                _ => false,
                tables => (tables.Has("nodes") || tables.Has("buses")) && !PlanTableReader.IsPlan(tables)));
        }
        catch (InputException)
        {
            return false;
        }
    }

    private static T ReadResult<T>(ByteSource source, T result, SourceMap map, Limits limits)
        where T : IMessage
    {
        switch (FileKinds.Of(source))
        {
            case FileKind.Json when source.Name.EndsWith(".geojson", StringComparison.OrdinalIgnoreCase):
                throw new InputException("a GeoJSON map holds only a part of a plan; expected JSON, a workbook or CSV tables.");
            case FileKind.Json:
                Using(TextStream.Open(source), stream => JsonMessageReader.Read(stream, result, map, limits)).ThrowIfAny();
                return result;
            case FileKind.Binary:
                return Using(source.Open(), stream => BinaryMessages.Read(stream, result));
            default:
                throw new InputException("expected a result as `cemnf solve --out` writes it.");
        }
    }

    private static Input ReadJson(ByteSource source, SourceMap map, ReadOptions options)
    {
        IMessage content = Using(TextStream.Open(source), JsonMessageReader.OpensAsNetwork) ? new FlowNetwork() : new Scenario();
        MistakeList mistakes = Using(TextStream.Open(source), stream => JsonMessageReader.Read(stream, content, map, options.Limits));

        // Looking for a code page takes a pass of its own, which only a file with mistakes can need.
        if (mistakes.Count > 0 && Recoded(source, map, options, ReadJson) is { } recoded)
        {
            return recoded;
        }

        if (mistakes.Count > 0 && content is Scenario scenario)
        {
            AddValidation(scenario, options.Limits, mistakes);
        }

        mistakes.ThrowIfAny();
        return new Input(content, map, []);
    }

    /// <summary>The encoding of a case's comments does not matter, and its only other text is the names of fuels.</summary>
    private static Input ReadMatpower(ByteSource source, SourceMap map, ReadOptions options)
    {
        Input input = Using(TextStream.Open(source), stream => MatpowerReader.Read(stream, map, options));
        bool garbled = ((Scenario)input.Content).Generators.Any(each => each.Commodity.Contains('\uFFFD', StringComparison.Ordinal));
        return (garbled ? Recoded(source, map, options, ReadMatpower) : null) ?? input;
    }

    /// <summary>Reads a file again in its code page. Returns null if it has none.</summary>
    private static Input? Recoded(
        ByteSource source, SourceMap map, ReadOptions options, Func<ByteSource, SourceMap, ReadOptions, Input> read)
    {
        var warnings = new List<string>();
        ByteSource decoded = CodePages.Decode(source, map.File, options, warnings);
        if (decoded == source)
        {
            return null;
        }

        var fresh = new SourceMap(map.File);
        Input input = fresh.Locate(() => read(decoded, fresh, options));
        return input with { Warnings = [.. warnings, .. input.Warnings] };
    }

    private static Input ReadTables(TableSet tables, SourceMap map, ReadOptions options)
    {
        (Scenario scenario, TablePass pass) = tables.Read(
            options, pass => PypsaReader.Recognises(tables) ? PypsaReader.Read(pass, map).Scenario : ScenarioTableReader.Read(pass, map));
        RoundingDust.Sweep(scenario);
        if (pass.Mistakes.Count > 0 && pass.IsWhole)
        {
            AddValidation(scenario, options.Limits, pass.Mistakes);
        }

        pass.ThrowIfAny();
        scenario.Omissions.AddRange(pass.Omissions);
        return new Input(scenario, map, pass.Warnings) { IsPypsa = PypsaReader.Recognises(tables) };
    }

    /// <summary>Applies the options that change a scenario, whatever its format was.</summary>
    private static Input Adjusted(ReadOptions options, Input input)
    {
        if (options.DemandFactor is not null || options.ShortfallCost is not null)
        {
            Scenario scenario = input.Content as Scenario
                ?? throw new InputException($"{input.Map.File} is a flow network; --scale-demand and --shortfall-cost apply to scenarios.");
            Adjustments.Apply(scenario, options.DemandFactor ?? 1, options.ShortfallCost);
        }

        if (options.Transport && input.Content is Scenario grid)
        {
            Adjustments.DropVoltageLaw(grid);
        }

        return options.VoltageLaw && (input.Content as Scenario)?.Lines.Any(line => line.HasReactance) != true
            ? input with { Warnings = [.. input.Warnings, "--voltage-law has no effect, since no line has a reactance."] }
            : input;
    }

    /// <summary>A file that is refused anyway is validated too, so that its author hears of everything at once.</summary>
    private static void AddValidation(Scenario scenario, Limits limits, MistakeList mistakes)
    {
        try
        {
            using var workers = new Workers(1);
            ScenarioValidator.Validate(scenario, limits, workers);
        }
        catch (InputException refusal)
        {
            mistakes.AddNew(refusal);
        }
    }

    private static T Guarded<T>(string path, Func<SourceMap, T> read)
    {
        var map = new SourceMap(path);
        return map.Locate(() =>
        {
            try
            {
                return read(map);
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or InvalidDataException)
            {
                throw new InputException(failure switch
                {
                    FileNotFoundException or DirectoryNotFoundException => "there is no such file or folder.",
                    UnauthorizedAccessException => "permission to read it is denied.",
                    InvalidProtocolBufferException => "it is not valid binary protobuf, or is cut short.",
                    InvalidDataException => $"the archive is damaged or cut short. {failure.Message}",
                    _ => $"it cannot be read. {failure.Message}",
                });
            }
        });
    }

    private static T Using<T>(Stream stream, Func<Stream, T> read)
    {
        using (stream)
        {
            return read(stream);
        }
    }
}

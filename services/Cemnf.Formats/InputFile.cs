using Cemnf.Flow;
using Cemnf.Formats.Binary;
using Cemnf.Formats.Dimacs;
using Cemnf.Formats.Json;
using Cemnf.Formats.Matpower;
using Cemnf.Formats.Text;
using Cemnf.Planning.Validation;
using Cemnf.V1;
using Google.Protobuf;

namespace Cemnf.Formats;

/// <summary>Reads a file of any format that we know. Every failure is an <see cref="InputException"/> that names the file.</summary>
internal static class InputFile
{
    /// <summary>Reads a scenario or a flow network.</summary>
    public static Input Read(string path, ReadOptions options) => Guarded(path, options.Limits, (source, map) => FileKinds.Of(source) switch
    {
        FileKind.Json => ReadJson(source, map, options.Limits),
        FileKind.Binary => new Input(Using(source.Open(), stream => BinaryMessages.ReadScenario(stream, options.Limits)), map, []),
        FileKind.Dimacs => Using(TextStream.Open(source), stream => DimacsReader.Read(stream, map, options.Limits)),
        _ => Using(TextStream.Open(source), stream => MatpowerReader.Read(stream, map, options)),
    });

    /// <summary>Reads a plan or a flow solution into an empty message.</summary>
    public static T ReadResult<T>(string path, T result, Limits limits)
        where T : IMessage => Guarded(path, limits, (source, map) =>
        {
            switch (FileKinds.Of(source))
            {
                case FileKind.Json:
                    Using(TextStream.Open(source), stream => JsonMessageReader.Read(stream, result, map, limits)).ThrowIfAny();
                    return result;
                case FileKind.Binary:
                    return Using(source.Open(), stream => BinaryMessages.Read(stream, result));
                default:
                    throw new InputException("expected a result in JSON or binary protobuf, as `cemnf solve --out` writes it.");
            }
        });

    private static Input ReadJson(ByteSource source, SourceMap map, Limits limits)
    {
        IMessage content = Using(TextStream.Open(source), JsonMessageReader.OpensAsNetwork) ? new FlowNetwork() : new Scenario();
        MistakeList mistakes = Using(TextStream.Open(source), stream => JsonMessageReader.Read(stream, content, map, limits));
        if (mistakes.Count > 0 && content is Scenario scenario)
        {
            AddValidation(scenario, limits, mistakes);
        }

        mistakes.ThrowIfAny();
        return new Input(content, map, []);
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

    private static T Guarded<T>(string path, Limits limits, Func<ByteSource, SourceMap, T> read)
    {
        var map = new SourceMap(path);
        return map.Locate(() =>
        {
            try
            {
                return read(ByteSource.Of(path, limits.InputBytes), map);
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or InvalidDataException)
            {
                throw new InputException(failure switch
                {
                    FileNotFoundException or DirectoryNotFoundException => "there is no such file.",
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

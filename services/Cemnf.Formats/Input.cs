using Cemnf.Planning.Validation;
using Google.Protobuf;

namespace Cemnf.Formats;

/// <summary>How to read a file.</summary>
internal sealed record ReadOptions
{
    public Limits Limits { get; init; } = Limits.Default;

    /// <summary>Turns the refusal of what the model cannot express into warnings.</summary>
    public bool IgnoreUnsupported { get; init; }
}

/// <summary>What a file held: a scenario or a flow network, not yet validated.</summary>
internal sealed record Input(IMessage Content, SourceMap Map, IReadOnlyList<string> Warnings);

/// <summary>Remembers the line on which each element of a file began, so that later mistakes can point to it.</summary>
internal sealed class SourceMap(string file)
{
    private readonly Dictionary<string, List<int>> lines = [];

    public string File { get; } = file;

    /// <summary>The list to which a reader adds the line of each element of a table.</summary>
    public List<int> Lines(string table) => lines.TryGetValue(table, out List<int>? list) ? list : lines[table] = [];

    public string At(int line) => $"{File}, line {line}";

    public string Place(Mistake mistake) =>
        mistake is { Table: { } table, Row: int row } && lines.TryGetValue(table, out List<int>? list) && row < list.Count
            ? At(list[row])
            : File;

    /// <summary>Runs work on the file's content, and gives the mistakes that it finds their places.</summary>
    public T Locate<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InputException refusal)
        {
            throw refusal.Placed(Place);
        }
    }
}

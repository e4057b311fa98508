using System.Text;
using Cemnf.Planning.Validation;
using Google.Protobuf;

namespace Cemnf.Formats;

/// <summary>How to read a file.</summary>
internal sealed record ReadOptions
{
    public Limits Limits { get; init; } = Limits.Default;

    /// <summary>Turns the refusal of what the model cannot express into warnings.</summary>
    public bool IgnoreUnsupported { get; init; }

    /// <summary>Leaves the voltage law out of a PyPSA network.</summary>
    public bool Transport { get; init; }

    /// <summary>Gives the branches of a MATPOWER case the voltage law.</summary>
    public bool VoltageLaw { get; init; }

    /// <summary>The encoding of text that is not Unicode.</summary>
    public Encoding? CodePage { get; init; }

    /// <summary>The decimal mark of tables, '.' or ',', which settles a number such as 1,234.</summary>
    public char? DecimalMark { get; init; }
}

/// <summary>What a file held: a scenario or a flow network, not yet validated.</summary>
internal sealed record Input(IMessage Content, SourceMap Map, IReadOnlyList<string> Warnings);

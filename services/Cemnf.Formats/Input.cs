using System.Text;
using Cemnf.Formats.Text;
using Cemnf.Planning.Validation;
using Cemnf.V1;
using Google.Protobuf;

namespace Cemnf.Formats;

/// <summary>How to read a file.</summary>
internal sealed record ReadOptions
{
    public Limits Limits { get; init; } = Limits.Default;

    /// <summary>Turns the refusal of what the model cannot express into warnings.</summary>
    public bool IgnoreUnsupported { get; init; }

    /// <summary>Leaves out the voltage law.</summary>
    public bool Transport { get; init; }

    /// <summary>Gives the branches of a MATPOWER case the voltage law.</summary>
    public bool VoltageLaw { get; init; }

    /// <summary>The encoding of text that is not Unicode.</summary>
    public Encoding? CodePage { get; init; }

    /// <summary>The decimal mark of tables, '.' or ',', which settles a number such as 1,234.</summary>
    public char? DecimalMark { get; init; }

    public double? DemandFactor { get; init; }

    /// <summary>For the nodes that have none.</summary>
    public double? ShortfallCost { get; init; }

    /// <exception cref="InputException">A setting makes no sense.</exception>
    public static ReadOptions Of(ReadSettings? settings, Limits limits) => (settings ??= new()) switch
    {
        { Transport: true, VoltageLaw: true } =>
            throw new InputException("--transport leaves out the voltage law, and --voltage-law asks for it. Give only one."),
        { ScaleDemand: not (>= 0 and < double.PositiveInfinity) } => throw new InputException("--scale-demand must be 0 or more."),
        _ => new ReadOptions
        {
            Limits = limits,
            IgnoreUnsupported = settings.IgnoreUnsupported,
            Transport = settings.Transport,
            VoltageLaw = settings.VoltageLaw,
            DemandFactor = settings.HasScaleDemand ? settings.ScaleDemand : null,
            ShortfallCost = settings.HasShortfallCost ? settings.ShortfallCost : null,
            DecimalMark = settings.Decimal switch
            {
                "" => null,
                "point" => '.',
                "comma" => ',',
                _ => throw new InputException($"--decimal is {Wording.Quote(settings.Decimal)}; expected point or comma."),
            },
            CodePage = settings.Encoding is "" ? null : CodePages.Find(settings.Encoding) ?? throw new InputException(
                $"--encoding is {Wording.Quote(settings.Encoding)}; expected a code page such as windows-1250 or shift_jis."),
        },
    };
}

/// <summary>What a file held: a scenario or a flow network, not yet validated.</summary>
internal sealed record Input(IMessage Content, SourceMap Map, IReadOnlyList<string> Warnings)
{
    /// <summary>Whether it is one of PyPSA's own files, which can be written back.</summary>
    public bool IsPypsa { get; init; }
}

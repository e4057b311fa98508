using Cemnf.Formats.Tables;
using Cemnf.Planning.Validation;

namespace Cemnf.Formats.Pypsa;

/// <summary>In ohms for each kilometre.</summary>
internal sealed record LineType(double Resistance, double Reactance);

/// <param name="Rating">In MVA.</param>
/// <param name="ShortCircuit">Its short-circuit voltage, in percent.</param>
/// <param name="Resistive">The real part of that.</param>
/// <param name="PhaseShift">In degrees.</param>
/// <param name="TapStep">In percent.</param>
/// <param name="NeutralTap">The position at which its ratio is 1.</param>
internal sealed record TransformerType(
    double Rating, double ShortCircuit, double Resistive, double PhaseShift, double TapStep, double NeutralTap = 0);

/// <summary>
/// The types that a network names. Files hold their own and leave out the standard ones, whose figures here are those of PyPSA 1.3.
/// It has most of them from pandapower.
/// </summary>
internal sealed class StandardTypes
{
    private readonly Dictionary<string, LineType> lines = new()
    {
        ["122-AL1/20-ST1A 10.0"] = new(0.2376, 0.323),
        ["122-AL1/20-ST1A 110.0"] = new(0.2376, 0.43),
        ["122-AL1/20-ST1A 20.0"] = new(0.2376, 0.344),
        ["149-AL1/24-ST1A 10.0"] = new(0.194, 0.315),
        ["149-AL1/24-ST1A 110.0"] = new(0.194, 0.41),
        ["149-AL1/24-ST1A 20.0"] = new(0.194, 0.337),
        ["15-AL1/3-ST1A 0.4"] = new(1.8769, 0.35),
        ["184-AL1/30-ST1A 110.0"] = new(0.1571, 0.4),
        ["184-AL1/30-ST1A 20.0"] = new(0.1571, 0.33),
        ["24-AL1/4-ST1A 0.4"] = new(1.2012, 0.335),
        ["243-AL1/39-ST1A 110.0"] = new(0.1188, 0.39),
        ["243-AL1/39-ST1A 20.0"] = new(0.1188, 0.32),
        ["305-AL1/39-ST1A 110.0"] = new(0.0949, 0.38),
        ["34-AL1/6-ST1A 10.0"] = new(0.8342, 0.36),
        ["34-AL1/6-ST1A 20.0"] = new(0.8342, 0.382),
        ["48-AL1/8-ST1A 0.4"] = new(0.5939, 0.3),
        ["48-AL1/8-ST1A 10.0"] = new(0.5939, 0.35),
        ["48-AL1/8-ST1A 110.0"] = new(0.5939, 0.46),
        ["48-AL1/8-ST1A 20.0"] = new(0.5939, 0.372),
        ["490-AL1/64-ST1A 110.0"] = new(0.059, 0.37),
        ["490-AL1/64-ST1A 220.0"] = new(0.059, 0.285),
        ["490-AL1/64-ST1A 380.0"] = new(0.059, 0.253),
        ["679-AL1/86-ST1A 110.0"] = new(0.042, 0.36),
        ["679-AL1/86-ST1A 220.0"] = new(0.042, 0.275),
        ["679-AL1/86-ST1A 380.0"] = new(0.042, 0.25),
        ["70-AL1/11-ST1A 10.0"] = new(0.4132, 0.339),
        ["70-AL1/11-ST1A 110.0"] = new(0.4132, 0.45),
        ["70-AL1/11-ST1A 20.0"] = new(0.4132, 0.36),
        ["94-AL1/15-ST1A 0.4"] = new(0.306, 0.29),
        ["94-AL1/15-ST1A 10.0"] = new(0.306, 0.33),
        ["94-AL1/15-ST1A 110.0"] = new(0.306, 0.44),
        ["94-AL1/15-ST1A 20.0"] = new(0.306, 0.35),
        ["Al/St 240/40 2-bundle 220.0"] = new(0.06, 0.301),
        ["Al/St 240/40 3-bundle 300.0"] = new(0.04, 0.265),
        ["Al/St 240/40 4-bundle 380.0"] = new(0.03, 0.246),
        ["Al/St 490/64 4-bundle 380.0"] = new(0.015, 0.16),
        ["Al/St 560/50 4-bundle 750.0"] = new(0.013, 0.276),
        ["HTLS 4-bundle 380.0"] = new(0.02, 0.26),
        ["HVDC Oil filled 1400"] = new(0.00264, 1e-6),
        ["HVDC XLPE 1000"] = new(0.0022, 1e-6),
        ["N2XS(FL)2Y 1x120 RM/35 64/110 kV"] = new(0.153, 0.166),
        ["N2XS(FL)2Y 1x185 RM/35 64/110 kV"] = new(0.099, 0.156),
        ["N2XS(FL)2Y 1x240 RM/35 64/110 kV"] = new(0.075, 0.149),
        ["N2XS(FL)2Y 1x300 RM/35 64/110 kV"] = new(0.06, 0.144),
        ["NA2XS2Y 1x120 RM/25 12/20 kV"] = new(0.253, 0.119),
        ["NA2XS2Y 1x120 RM/25 6/10 kV"] = new(0.253, 0.113),
        ["NA2XS2Y 1x150 RM/25 12/20 kV"] = new(0.206, 0.116),
        ["NA2XS2Y 1x150 RM/25 6/10 kV"] = new(0.206, 0.11),
        ["NA2XS2Y 1x185 RM/25 12/20 kV"] = new(0.161, 0.117),
        ["NA2XS2Y 1x185 RM/25 6/10 kV"] = new(0.161, 0.11),
        ["NA2XS2Y 1x240 RM/25 12/20 kV"] = new(0.122, 0.112),
        ["NA2XS2Y 1x240 RM/25 6/10 kV"] = new(0.122, 0.105),
        ["NA2XS2Y 1x70 RM/25 12/20 kV"] = new(0.443, 0.132),
        ["NA2XS2Y 1x70 RM/25 6/10 kV"] = new(0.443, 0.123),
        ["NA2XS2Y 1x95 RM/25 12/20 kV"] = new(0.313, 0.132),
        ["NA2XS2Y 1x95 RM/25 6/10 kV"] = new(0.313, 0.123),
        ["NAYY 4x120 SE"] = new(0.225, 0.08),
        ["NAYY 4x150 SE"] = new(0.208, 0.08),
        ["NAYY 4x50 SE"] = new(0.642, 0.083),
    };

    private readonly Dictionary<string, TransformerType> transformers = new()
    {
        ["0.25 MVA 10/0.4 kV"] = new(0.25, 4, 1.2, 150, 2.5),
        ["0.25 MVA 20/0.4 kV"] = new(0.25, 6, 1.44, 150, 2.5),
        ["0.4 MVA 10/0.4 kV"] = new(0.4, 4, 1.325, 150, 2.5),
        ["0.4 MVA 20/0.4 kV"] = new(0.4, 6, 1.425, 150, 2.5),
        ["0.63 MVA 10/0.4 kV"] = new(0.63, 4, 1.0794, 150, 2.5),
        ["0.63 MVA 20/0.4 kV"] = new(0.63, 6, 1.206, 150, 2.5),
        ["100 MVA 220/110 kV"] = new(100, 12, 0.26, 0, 1.5),
        ["160 MVA 380/110 kV"] = new(160, 12.2, 0.25, 0, 1.5),
        ["25 MVA 110/10 kV"] = new(25, 10.04, 0.276, 150, 1.5),
        ["25 MVA 110/20 kV"] = new(25, 11.2, 0.282, 150, 1.5),
        ["40 MVA 110/10 kV"] = new(40, 10.04, 0.295, 150, 1.5),
        ["40 MVA 110/20 kV"] = new(40, 11.2, 0.302, 150, 1.5),
        ["63 MVA 110/10 kV"] = new(63, 10.04, 0.31, 150, 1.5),
        ["63 MVA 110/20 kV"] = new(63, 11.2, 0.322, 150, 1.5),
    };

    public StandardTypes(TablePass pass)
    {
        foreach (ComponentRow row in ComponentRow.Of(pass, "line_types"))
        {
            lines[row.Name] = new(row.Number("r_per_length") ?? 0, row.Number("x_per_length") ?? 0);
        }

        foreach (ComponentRow row in ComponentRow.Of(pass, "transformer_types"))
        {
            double Figure(string column) => row.Number(column) ?? 0;
            transformers[row.Name] =
                new(Figure("s_nom"), Figure("vsc"), Figure("vscr"), Figure("phase_shift"), Figure("tap_step"), Figure("tap_neutral"));
        }
    }

    /// <summary>Null if the row names no type.</summary>
    public LineType? Line(ComponentRow row) => Find(row, lines);

    public TransformerType? Transformer(ComponentRow row) => Find(row, transformers);

    private static T? Find<T>(ComponentRow row, Dictionary<string, T> types)
        where T : class
    {
        string name = row.Text("type");
        if (!types.TryGetValue(name, out T? type) && name.Length > 0)
        {
            row.Fail("type", $"found {Wording.Quote(name)}; expected a standard type, or one that the network "
                + $"lists.{Spelling.Suggestion(name, types.Keys)}");
        }

        return type;
    }
}

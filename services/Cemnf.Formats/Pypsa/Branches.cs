using Cemnf.V1;

namespace Cemnf.Formats.Pypsa;

/// <summary>Reads lines and transformers, which obey the voltage law unless the import is of a transport model.</summary>
internal sealed class Branches(Import import)
{
    private readonly StandardTypes types = new(import.Pass);
    private readonly HashSet<string> ids = [];
    private readonly bool isTransport = import.Pass.Options.Transport;

    public void Read()
    {
        foreach (ComponentRow row in import.Rows("lines"))
        {
            double length = (row.Number("length") ?? 0) / (row.Number("num_parallel") ?? 1);
            (double r, double x) = isTransport ? default
                : types.Line(row) is { } type ? (type.Resistance * length, type.Reactance * length)
                : (row.Bound("r") ?? 0, row.Bound("x") ?? 0);
            double voltage = import.Buses.GetValueOrDefault(row.Text("bus0")).Voltage;
            Line line = Add(row, import.Investments.Read(row, "s_nom"), (r / (voltage * voltage), x / (voltage * voltage), 1), degrees: 0);
            line.Commodity = import.Carrier(row, line.From);
            line.Length = row.Number("length") ?? 0;
        }

        foreach (ComponentRow row in import.Rows("transformers"))
        {
            ReadTransformer(row);
        }

        if (isTransport && import.Scenario.Lines.Count > 0)
        {
            import.Pass.Warnings.Add("the network is read as a transport model: its lines and transformers obey no voltage law.");
        }
    }

    /// <summary>A direct current follows resistances as an alternating one follows reactances.</summary>
    private bool IsDirect(ComponentRow row) => import.Buses.GetValueOrDefault(row.Text("bus0")).Carrier != "AC";

    private void ReadTransformer(ComponentRow row)
    {
        bool isOptimised = row.Bound("phase_shift_min") < row.Bound("phase_shift_max")
            || (row.Has("phase_shift_min") != row.Has("phase_shift_max")
                && (row.Bound("phase_shift_min") ?? 0) < (row.Bound("phase_shift_max") ?? 0));
        import.Unsupported.Note(isOptimised && !isTransport, row, "a phase shift that is optimised");
        if (types.Transformer(row) is { } type)
        {
            double reactive = Math.Sqrt((type.ShortCircuit * type.ShortCircuit) - (type.Resistive * type.Resistive));
            double tap = 1 + (((row.Number("tap_position") ?? 0) - type.NeutralTap) * type.TapStep / 100);
            double perUnit = 100 * (row.Number("num_parallel") ?? 1) * type.Rating;
            Add(row, import.Investments.Read(row, "s_nom", type.Rating), (type.Resistive / perUnit, reactive / perUnit, tap),
                type.PhaseShift);
            return;
        }

        double rating = row.Bound("s_nom") ?? 0;
        (double, double, double) own = ((row.Bound("r") ?? 0) / rating, (row.Bound("x") ?? 0) / rating, row.Number("tap_ratio") ?? 1);
        Add(row, import.Investments.Read(row, "s_nom"), own, isTransport ? 0 : import.Constant(row, "phase_shift", 0));
    }

    /// <summary>PyPSA's names are unique only within a table, so a transformer whose name is taken gets its kind before it.</summary>
    private Line Add(ComponentRow row, Sizing sizing, (double R, double X, double Tap) impedance, double degrees)
    {
        double reactance = (IsDirect(row) ? impedance.R : impedance.X) * impedance.Tap;
        var line = new Line
        {
            Id = ids.Add(row.Name) || row.Table == "lines" ? row.Name : $"transformer {row.Name}",
            From = row.Text("bus0"),
            To = row.Text("bus1"),
            Bidirectional = true,
            Capacity = sizing.Least,
            Expansion = sizing.Expansion(),
        };
        line.AvailabilityProfile = import.Split(import.Varying(row, "s_max_pu", 1), "s_max_pu", row, share => line.Availability = share);

        // Older PyPSA-Eur files have lines of no circuits, whose reactance is infinite. Those tie no angles.
        if (double.IsFinite(reactance) && !isTransport)
        {
            line.Reactance = reactance;
            line.PhaseShift = double.DegreesToRadians(degrees);
        }

        import.Scenario.Lines.Add(line);
        import.Components.Add(new Component(row.Table, row.Name, line.From, line, sizing) { Impedance = impedance });
        import.Place("lines", row);
        return line;
    }
}

using Cemnf.Barrier;
using Cemnf.V1;

namespace Cemnf.Formats.Pypsa;

/// <summary>Reads generators and links, which PyPSA dispatches alike.</summary>
internal sealed class Plants(Import import)
{
    private const double Any = double.PositiveInfinity;

    private readonly Unsupported unsupported = import.Unsupported;

    /// <summary>A generator's sign is a unit: its output here is sign × p.</summary>
    public void ReadGenerators()
    {
        foreach (ComponentRow row in import.Rows("generators"))
        {
            double sign = row.Number("sign") ?? 1;
            unsupported.Note(sign == 0, row, "a sign of 0");
            sign = sign == 0 ? 1 : sign;
            Dispatch own = Read(row);
            Dispatch run = sign > 0 ? own : own with { Low = -own.High, High = -own.Low, Up = own.Down, Down = own.Up };
            var generator = new Generator
            {
                Id = row.Name,
                Node = row.Text("bus"),
                Commodity = row.Text("carrier"),
                Capacity = Math.Abs(sign) * run.Sizing.Least,
                Expansion = run.Sizing.Expansion(Math.Abs(sign)),
            };
            (generator.Cost, generator.CostProfile) = import.Split(run.Cost with { Scale = run.Cost.Scale / sign }, "marginal_cost", row);
            (generator.MinLoad, generator.MinLoadProfile) = import.Split(run.Low, "p_min_pu", row);
            generator.AvailabilityProfile = import.Split(run.High, "p_max_pu", row, share => generator.Availability = share);
            run.SetRamps(up => generator.RampUp = up, down => generator.RampDown = down);
            var component = new Component(row.Table, row.Name, generator.Node, generator, run.Sizing)
            {
                Unit = sign,
                Efficiency = import.Varying(row, "efficiency", 1),
            };
            import.Scenario.Generators.Add(generator);
            import.Components.Add(component);
            import.Place("generators", row);
            import.Constraints.ReadGenerator(row, component);
        }
    }

    public void ReadLinks()
    {
        HashSet<string> lineIds = [.. import.Scenario.Lines.Select(line => line.Id)];
        int[]? ports = null;
        foreach (ComponentRow row in import.Rows("links"))
        {
            ports ??= [.. row.Reader.Headings.Select(
                heading => heading.Text is ['b', 'u', 's', .. var rest] && int.TryParse(rest, out int port) ? port : 0)
                .Where(port => port > 1).Append(1).Order()];
            Dispatch run = Read(row);
            List<(string Bus, string Attribute, Series Ratio)> outlets = [];
            foreach (int port in ports.Where(port => row.Text($"bus{port}").Length > 0))
            {
                string suffix = port == 1 ? "" : $"{port}";
                unsupported.Note(row.Number($"delay{suffix}") is not (null or 0), row, "a delay");
                outlets.Add((row.Text($"bus{port}"), $"efficiency{suffix}", import.Varying(row, $"efficiency{suffix}", 1)));
            }

            ISized element = outlets is [(var to, _, { Scale: 1, Values: null })] && run.IsThatOfLine && !import.SetPoints.Has(row)
                ? AddLine(row, run, to, lineIds)
                : AddConverter(row, run, outlets);
            import.Components.Add(new Component(row.Table, row.Name, row.Text("bus0"), element, run.Sizing)
            {
                Ports = [.. ports.Where(port => row.Text($"bus{port}").Length > 0)],
                Reverse = element is Line && import.Scenario.Lines[^1] is var last && !ReferenceEquals(last, element) ? last : null,
            });
        }
    }

    /// <summary>A link that is a line keeps a network of them a flow. Where its two ways differ, it is two lines.</summary>
    private Line AddLine(ComponentRow row, Dispatch run, string to, HashSet<string> taken)
    {
        (double onward, double back, string from) = (run.High.Scale, -run.Low.Scale, row.Text("bus0"));
        Line Add(string id, string start, string end, double share)
        {
            var line = new Line
            {
                Id = taken.Add(id) ? id : $"link {id}",
                From = start,
                To = end,
                Capacity = run.Sizing.Least,
                Expansion = run.Sizing.Expansion(),
                Cost = run.Cost.Scale,
                Bidirectional = onward == back,
                Commodity = import.Carrier(row, from),
                Length = row.Number("length") ?? 0,
            };
            import.Split(share, "", row, each => line.Availability = each);
            import.Scenario.Lines.Add(line);
            import.Place("lines", row);
            return line;
        }

        Line main = Add(row.Name, from, to, onward);
        if (back > 0 && back != onward)
        {
            Add($"{row.Name}.reverse", to, from, back);
        }

        return main;
    }

    private Converter AddConverter(ComponentRow row, Dispatch run, List<(string Bus, string Attribute, Series Ratio)> outlets)
    {
        var converter = new Converter
        {
            Id = row.Name,
            From = row.Text("bus0"),
            Commodity = import.Carrier(row, row.Text("bus0")),
            Capacity = run.Sizing.Least,
            Expansion = run.Sizing.Expansion(),
            Length = row.Number("length") ?? 0,
        };
        foreach ((string bus, string attribute, Series ratio) in outlets)
        {
            var outlet = new Outlet { Node = bus };
            outlet.RatioProfile = import.Split(ratio, attribute, row, each => outlet.Ratio = each);
            converter.Outlets.Add(outlet);
        }

        (converter.Cost, converter.CostProfile) = import.Split(run.Cost, "marginal_cost", row);
        (converter.MinLoad, converter.MinLoadProfile) = import.Split(run.Low, "p_min_pu", row);
        converter.AvailabilityProfile = import.Split(run.High, "p_max_pu", row, share => converter.Availability = share);
        run.SetRamps(up => converter.RampUp = up, down => converter.RampDown = down);
        import.Scenario.Converters.Add(converter);
        import.Place("converters", row);
        return converter;
    }

    private Dispatch Read(ComponentRow row)
    {
        Sizing sizing = import.Investments.Read(row, "p_nom");
        (Series low, Series high) =
            import.SetPoints.Narrow(row, "p_set", import.Varying(row, "p_min_pu", 0), import.Varying(row, "p_max_pu", 1), sizing);
        (Series up, Series down) = (import.Varying(row, "ramp_limit_up", Any), import.Varying(row, "ramp_limit_down", Any));
        bool hasRamp = up.Lowest < Any || down.Lowest < Any;
        bool startsOff = row.Number("up_time_before") == 0;
        unsupported.Note(hasRamp && (startsOff || row.Number("p_init") is not null), row,
            "a ramp from before the first snapshot, by p_init or up_time_before,");
        unsupported.Note(row.Flag("committable") && (hasRamp || !low.IsZero || CommitmentBinds(row, startsOff)), row, "unit commitment");
        unsupported.Note(row.Flag("maintainable"), row, "maintenance scheduling");
        unsupported.Note(!import.Varying(row, "marginal_cost_quadratic", 0).IsZero, row, "a quadratic cost");
        double Ramp(Series limit, string attribute) =>
            limit.Lowest >= high.Highest - low.Lowest ? Any : import.Constant(row, attribute, Any);
        return new Dispatch(
            sizing, low, high, import.Varying(row, "marginal_cost", 0), Ramp(up, "ramp_limit_up"), Ramp(down, "ramp_limit_down"));
    }

    /// <summary>A unit that has no least load can stay on throughout, unless that costs something or it must start off.</summary>
    private bool CommitmentBinds(ComponentRow row, bool startsOff) =>
        startsOff || row.Number("down_time_before") > 0 || row.Number("start_up_cost") < 0 || row.Number("shut_down_cost") < 0
        || row.Number("p_nom_mod") > 0 || !import.Varying(row, "stand_by_cost", 0).IsZero;

    /// <summary>The bounds and ramps are shares of the size.</summary>
    private sealed record Dispatch(Sizing Sizing, Series Low, Series High, Series Cost, double Up, double Down)
    {
        /// <summary>In PyPSA a flow against a link's direction earns the marginal cost, which on a line it does not.</summary>
        public bool IsThatOfLine =>
            this is { Low: { Values: null, Scale: <= 0 }, High: { Values: null, Scale: > 0 }, Cost.Values: null, Up: Any, Down: Any }
            && (Low.IsZero ? Cost.Scale >= 0 : Cost.IsZero && (High.Scale == -Low.Scale || !Sizing.IsExtendable));

        public void SetRamps(Action<double> up, Action<double> down)
        {
            if (Up < Any)
            {
                up(Up);
            }

            if (Down < Any)
            {
                down(Down);
            }
        }
    }
}

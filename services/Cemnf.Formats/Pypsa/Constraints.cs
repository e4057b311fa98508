using Cemnf.Barrier;
using Cemnf.Formats.Tables;
using Cemnf.V1;

namespace Cemnf.Formats.Pypsa;

/// <summary>Reads all that becomes a limit: global constraints, and the bounds on a generator's energy and on what a bus has.</summary>
internal sealed class Constraints
{
    private const string Carbon = "co2_emissions";

    private readonly Import import;

    /// <summary>The carriers' column that our emissions come from.</summary>
    private readonly string emitted;

    /// <summary>By column of the carriers' table, and then by carrier. It has the columns that constraints name, and no zeros.</summary>
    private readonly Dictionary<string, Dictionary<string, double>> factors;

    /// <summary>Each limit, and what gives its elements, with their factors, once all are read.</summary>
    private readonly List<(Limit Limit, Func<IEnumerable<(Component Component, double Factor)>> Counted)> named = [];
    private ILookup<(string Table, string Name), Component>? byName;

    public Constraints(Import import)
    {
        this.import = import;
        var quiet = new TablePass(import.Pass.Tables, import.Pass.Options);
        string[] columns =
            [.. ComponentRow.Of(quiet, "global_constraints").Where(row => TypeOf(row) == "primary_energy").Select(AttributeOf)];
        emitted = columns.Length == 0 || columns.Contains(Carbon) ? Carbon : columns[0];
        factors = columns.Append(emitted).Distinct().ToDictionary(column => column, _ => new Dictionary<string, double>());
        foreach (ComponentRow row in import.Rows("carriers"))
        {
            foreach ((string column, Dictionary<string, double> byCarrier) in factors)
            {
                if (row.Number(column) is not 0 and double factor)
                {
                    byCarrier[row.Name] = factor;
                }
            }
        }
    }

    /// <summary>nom_min_CARRIER and nom_max_CARRIER bound the sizes of a carrier's extendable generators and stores at a bus.</summary>
    public void ReadBus(ComponentRow row)
    {
        foreach (Heading heading in row.Reader.Headings.Where(each => each.Text is ['n', 'o', 'm', '_', 'm', _, _, '_', _, ..]))
        {
            if (heading.Text[4..7] is ("min" or "max") and var side && row.Bound(heading.Text) is double bound && double.IsFinite(bound))
            {
                (string bus, string carrier) = (row.Name, heading.Text[8..]);
                Limit limit = Bounded($"{heading.Text} {bus}", Measure.Built, side == "min" ? ">=" : "<=", bound);
                limit.Nodes.Add(bus);
                limit.Commodities.Add(carrier);
                Add(row, limit, () =>
                    Extendable(each => each.Bus == bus && each.Element.Commodity == carrier && each.Element is Generator or Store, _ => 1));
            }
        }
    }

    public void ReadGenerator(ComponentRow row, Component component)
    {
        var generator = (Generator)component.Element;
        if (factors[emitted].TryGetValue(generator.Commodity, out double factor))
        {
            Series perUnit = factor / component.Unit * component.Efficiency.Map(efficiency => 1 / efficiency);
            (generator.Emissions, generator.EmissionsProfile) = import.Split(perUnit, "emissions", row);
        }

        foreach ((string column, string sense) in (ReadOnlySpan<(string, string)>)[("e_sum_min", ">="), ("e_sum_max", "<=")])
        {
            if (row.Bound(column) is double bound && double.IsFinite(bound))
            {
                AddOwn(row, Bounded($"{column} {row.Name}", Measure.Output, sense, bound));
            }
        }
    }

    /// <summary>Adds a limit on the one component that is being read.</summary>
    public void AddOwn(ComponentRow row, Limit limit)
    {
        (string table, string name) = (row.Table, row.Name);
        Add(row, limit, () =>
            (byName ??= import.Components.ToLookup(each => (each.Table, each.Name)))[(table, name)].Select(each => (each, 1 / each.Unit)));
    }

    /// <summary>Reads the global constraints, and completes every limit. All components must have been read.</summary>
    public void Read()
    {
        foreach (Store store in import.Scenario.Stores.Where(store => store.HasInitialLevel))
        {
            store.Emissions = factors[emitted].GetValueOrDefault(store.Commodity);
        }

        foreach (ComponentRow row in import.Rows("global_constraints"))
        {
            ReadGlobal(row);
        }

        var counted = named.ConvertAll(each => (each.Limit, Terms: each.Counted().ToList()));
        TellApart([.. counted.SelectMany(each => each.Terms, (_, term) => term.Component.Element.Id)]);
        counted.ForEach(each => Complete(each.Limit, each.Terms));
    }

    private static string TypeOf(ComponentRow row) => row.Text("type") is { Length: > 0 } type ? type : "primary_energy";

    private static string AttributeOf(ComponentRow row) => row.Text("carrier_attribute") is { Length: > 0 } column ? column : Carbon;

    private static bool Draws(Component component) => component.Element is Generator or Store { HasInitialLevel: true };

    private static Limit Bounded(string id, Measure measure, string sense, double bound) => sense switch
    {
        "<=" => new Limit { Id = id, Measure = measure, Max = bound },
        ">=" => new Limit { Id = id, Measure = measure, Min = bound },
        _ => new Limit { Id = id, Measure = measure, Min = bound, Max = bound },
    };

    /// <summary>
    /// Lists a limit's elements. PyPSA counts whole sizes and we count what is built, so the least sizes come off its bounds.
    /// </summary>
    private static void Complete(Limit limit, List<(Component Component, double Factor)> terms)
    {
        double given = limit.Measure is Measure.Output or Measure.Level
            ? 0
            : terms.Sum(term => term.Factor * term.Component.Element.Capacity * limit.Measure switch
            {
                Measure.BuiltLength => term.Component.Element.Length,
                Measure.BuildingCost => term.Component.Element.Expansion!.Cost,
                _ => 1,
            });
        double Less(double bound) => Math.Abs(bound - given) <= 1e-12 * Math.Abs(given) ? 0 : bound - given;
        if (limit.HasMin)
        {
            limit.Min = Less(limit.Min);
        }

        if (limit.HasMax)
        {
            limit.Max = Less(limit.Max);
        }

        limit.Elements.AddRange(terms.Select(term => term.Component.Element.Id));
        limit.Factors.AddRange(terms.TrueForAll(term => term.Factor == 1) ? [] : terms.Select(term => term.Factor));
        if (terms.Count == 0)
        {
            // PyPSA skips a bound on nothing.
            limit.ClearMin();
            limit.ClearMax();
        }
    }

    private void ReadGlobal(ComponentRow row)
    {
        (string type, string attribute, string bus) = (TypeOf(row), AttributeOf(row), row.Text("bus"));
        string sense = row.Text("sense") is { Length: > 0 } given ? given : "==";
        if (sense is not ("<=" or ">=" or "==" or "="))
        {
            row.Fail("sense", $"found {Wording.Quote(sense)}; expected <=, >= or ==.");
        }

        string[] carriers = [.. attribute.Split(',').Select(part => string.Concat(part.Where(letter => !"[]()".Contains(letter))).Trim())];
        bool Transmits(Component each) => each.Table is "lines" or "links" && carriers.Contains(each.Element.Commodity);
        (Measure measure, IEnumerable<(Component, double)> terms) = type switch
        {
            "primary_energy" => (attribute == emitted ? Measure.Emissions : Measure.Output, Emitters(row, attribute)),
            "operational_limit" => (
                Measure.Output,
                import.Components.Where(each => Draws(each) && each.Element.Commodity == attribute).Select(each => (each, 1 / each.Unit))),
            "tech_capacity_expansion_limit" =>
                (Measure.Built, Extendable(each => each.Element.Commodity == attribute && (bus.Length == 0 || each.Bus == bus), _ => 1)),
            "transmission_volume_expansion_limit" => (Measure.BuiltLength, Extendable(Transmits, _ => 1)),
            "transmission_expansion_cost_limit" => (Measure.BuildingCost, Extendable(
                Transmits, each =>
                    each.Sizing.FixedCost == 0 ? 1 : each.Sizing.CapitalCost / (each.Sizing.CapitalCost + each.Sizing.FixedCost))),
            _ => (Measure.Unspecified, []),
        };
        List<(Component, double)> counted = [.. terms];
        if (counted.Count == 0)
        {
            string reason = measure == Measure.Unspecified
                ? $"has the type {Wording.Quote(type)}, which PyPSA itself does not know"
                : "counts nothing";
            import.Pass.Warnings.Add($"{row.Reader.Place}: {Wording.Quote(row.Name)} {reason}. It was skipped, as PyPSA skips it.");
            return;
        }

        Add(row, Bounded(row.Name, measure, sense, row.Bound("constant") ?? 0), measure == Measure.Emissions ? null : () => counted);
    }

    /// <summary>A second kind of emission is a limit on output, with a factor for each element.</summary>
    private IEnumerable<(Component, double)> Emitters(ComponentRow row, string column)
    {
        foreach (Component each in import.Components.Where(each => Draws(each) && factors[column].ContainsKey(each.Element.Commodity)))
        {
            import.Unsupported.Note(
                column != emitted && each.Efficiency.Values is not null, row, "a second kind of emission, with a series of efficiency,");
            yield return (each, factors[column][each.Element.Commodity] / each.Efficiency[0] / each.Unit);
        }
    }

    private IEnumerable<(Component, double)> Extendable(Func<Component, bool> counts, Func<Component, double> factor) =>
        import.Components.Where(each => each.Sizing.IsExtendable && counts(each))
            .Select(each => (each, factor(each) / Math.Abs(each.Unit)));

    private void Add(ComponentRow row, Limit limit, Func<IEnumerable<(Component, double)>>? counted)
    {
        import.Scenario.Limits.Add(limit);
        import.Place("limits", row);
        named.AddRange(counted is null ? [] : [(limit, counted)]);
    }

    /// <summary>A limit counts every element that has an id, whatever its kind. So those that it names must be told apart.</summary>
    private void TellApart(HashSet<string> ids)
    {
        foreach (IGrouping<string,
            ISized> alike in import.Components.Select(each => each.Element).Where(each => ids.Contains(each.Id)).GroupBy(each => each.Id))
        {
            foreach (ISized later in alike.Where(each => each.Noun != alike.First().Noun))
            {
                var message = (Google.Protobuf.IMessage)later;
                message.Descriptor.FindFieldByName("id").Accessor.SetValue(message, $"{later.Noun} {later.Id}");
            }
        }
    }
}

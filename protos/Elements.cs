namespace Cemnf.V1;

/// <summary>An element that has a size: what exists, and what is built.</summary>
internal interface ISized
{
    /// <summary>The word for its kind.</summary>
    string Noun { get; }

    string Id { get; }

    /// <summary>The id of the node at which limits count it.</summary>
    string Home { get; }

    /// <summary>The ids of all the nodes that it touches, its home first.</summary>
    string[] Ends => [Home];

    string Commodity { get; }

    double Capacity { get; }

    Expansion? Expansion { get; }

    double Length => 0;

    double Emissions => 0;
}

/// <summary>A generator or a converter. The two are bounded, paid for and ramped alike.</summary>
internal interface IPlant : ISized
{
    double Cost { get; }

    string CostProfile { get; }

    bool HasAvailability { get; }

    double Availability { get; }

    /// <summary>Before its profile, and 1 where none is given.</summary>
    double OwnAvailability => HasAvailability ? Availability : 1;

    string AvailabilityProfile { get; }

    double MinOutput => 0;

    double MinLoad { get; }

    string MinLoadProfile { get; }

    string EmissionsProfile { get; }

    bool HasRampUp { get; }

    double RampUp { get; }

    bool HasRampDown { get; }

    double RampDown { get; }
}

public partial class Generator : IPlant
{
    string ISized.Noun => "generator";

    string ISized.Home => Node;
}

public partial class Converter : IPlant
{
    string ISized.Noun => "converter";

    string[] ISized.Ends => [From, .. Outlets.Select(outlet => outlet.Node)];

    string ISized.Home => From;
}

public partial class Line : ISized
{
    string ISized.Noun => "line";

    string[] ISized.Ends => [From, To];

    string ISized.Home => From;

    /// <inheritdoc cref="IPlant.OwnAvailability"/>
    internal double OwnAvailability => HasAvailability ? Availability : 1;

    /// <summary>Whether it could pay to send both ways at once, which burns energy.</summary>
    internal bool SendsBothWays => Bidirectional && Loss != 0;
}

public partial class Store : ISized
{
    string ISized.Noun => "store";

    string ISized.Home => Node;
}

public partial class Scenario
{
    /// <summary>With no periods there is one.</summary>
    internal int PeriodCount => Math.Max(Periods.Count, 1);

    /// <summary>The rows that span all periods: the requirements, and then the limits.</summary>
    internal int LimitRowCount => Requirements.Count + Limits.Count;

    /// <summary>The nodes and elements over all periods, which is about the size of a schedule.</summary>
    internal long FigureCount => PeriodCount * ((long)Nodes.Count + SizedCount);

    internal int PlantCount => Generators.Count + Converters.Count;

    internal int FirstConverter => Generators.Count + Lines.Count;

    internal int FirstStore => FirstConverter + Converters.Count;

    internal int SizedCount => FirstStore + Stores.Count;

    /// <summary>In the order of <see cref="Sized"/>.</summary>
    internal IEnumerable<ISized> AllSized => Enumerable.Range(0, SizedCount).Select(Sized);

    /// <summary>The options to build.</summary>
    internal IEnumerable<Expansion> Expansions => AllSized.Select(element => element.Expansion).OfType<Expansion>();

    /// <summary>The generators, and then the lines, the converters and the stores.</summary>
    internal ISized Sized(int position) =>
        position < Generators.Count ? Generators[position]
        : position < FirstConverter ? Lines[position - Generators.Count]
        : position < FirstStore ? Converters[position - FirstConverter]
        : Stores[position - FirstStore];

    /// <summary>What each field that can name a profile holds, which is empty where it names none.</summary>
    internal IEnumerable<string> ProfileNames() => Nodes.Select(node => node.DemandProfile)
        .Concat(Generators.Concat<IPlant>(Converters)
            .SelectMany(plant => (string[])[plant.AvailabilityProfile, plant.MinLoadProfile, plant.CostProfile, plant.EmissionsProfile]))
        .Concat(Lines.Select(line => line.AvailabilityProfile))
        .Concat(Converters.SelectMany(converter => converter.Outlets, (_, outlet) => outlet.RatioProfile))
        .Concat(Stores.SelectMany(store =>
            (string[])[store.InflowProfile, store.MinLevelProfile, store.MaxLevelProfile, store.MaxChargeProfile,
                store.MaxDischargeProfile]));

    /// <summary>The generators, and then the converters.</summary>
    internal IPlant Plant(int position) => position < Generators.Count ? Generators[position] : Converters[position - Generators.Count];
}

public partial class Expansion
{
    /// <summary>The most that can be built, which may be infinite.</summary>
    internal double Most => HasLimit ? Limit : double.PositiveInfinity;
}

public partial class Limit
{
    internal double Least => HasMin ? Min : double.NegativeInfinity;

    internal double Most => HasMax ? Max : double.PositiveInfinity;
}

public partial class CostBreakdown
{
    /// <summary>Each part, in words. Those of converters and stores are left out where they are 0.</summary>
    internal IEnumerable<(string Part, double Cost)> Parts => new (string Part, double Cost, bool IsRare)[]
    {
        ("building generators", GeneratorExpansion, false), ("building lines", LineExpansion, false),
        ("building converters", ConverterExpansion, true), ("building stores", StoreExpansion, true),
        ("running generators", Generation, false), ("carrying flow", Transmission, false),
        ("running converters", Conversion, true), ("running stores", Storage, true), ("unserved demand", Shortfall, false),
    }.Where(each => !each.IsRare || each.Cost != 0).Select(each => (each.Part, each.Cost));

    internal double[] OfBuilding => [GeneratorExpansion, LineExpansion, ConverterExpansion, StoreExpansion];

    internal double[] OfRunning => [Generation, Transmission, Shortfall, Conversion, Storage];
}

public partial class Plan
{
    /// <summary>What is built, in the order of <see cref="Scenario.Sized"/>.</summary>
    internal double[] Built()
    {
        double[] built = new double[Generators.Count + Lines.Count + Converters.Count + Stores.Count];
        int next = 0;
        void Add<T>(IList<T> elements, Func<T, double> amount)
        {
            for (int row = 0; row < elements.Count; row++)
            {
                built[next++] = amount(elements[row]);
            }
        }

        Add(Generators, each => each.Built);
        Add(Lines, each => each.Built);
        Add(Converters, each => each.Built);
        Add(Stores, each => each.Built);
        return built;
    }
}

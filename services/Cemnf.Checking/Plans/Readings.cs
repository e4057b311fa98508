using Cemnf.V1;

namespace Cemnf.Checking.Plans;

/// <summary>An amount lies between Floor + Low × size and High × size.</summary>
internal readonly record struct Shares(double Low, double High, double Floor = 0)
{
    /// <summary>A share of a size, where ∞ × 0 is 0. An infinite share is no bound, whatever the size.</summary>
    public static double Times(double share, double size) => double.IsInfinity(share) ? share : share == 0 ? 0 : share * size;
}

/// <summary>The scenario's numbers in each period. The checker reads them for itself, so that a solver's misreading shows.</summary>
internal sealed class Readings
{
    /// <summary>An availability profile below this is 0, as the model says.</summary>
    private const double LeastAvailability = 1e-12;

    private readonly Dictionary<string, double[]> profiles;
    private readonly Multipliers demand;
    private readonly Multipliers availability;
    private readonly Multipliers minLoad;
    private readonly Multipliers cost;
    private readonly Multipliers emissions;
    private readonly Multipliers lineAvailability;

    public Readings(IndexedScenario indexed)
    {
        Indexed = indexed;
        Scenario scenario = Scenario = indexed.Source;
        profiles = scenario.Profiles.ToDictionary(profile => profile.Id, profile => profile.Values.ToArray());
        Period[] periods = [.. scenario.Periods.DefaultIfEmpty(new Period())];
        Weights = Array.ConvertAll(periods, WeightOf);
        Hours = Array.ConvertAll(periods, period => period.HasHours ? period.Hours : WeightOf(period));
        LimitWeights = Array.ConvertAll(periods, period => period.HasLimitWeight ? period.LimitWeight : WeightOf(period));
        demand = Profiles(scenario.Nodes.Count, row => scenario.Nodes[row].DemandProfile);
        availability = Profiles(scenario.PlantCount, plant => scenario.Plant(plant).AvailabilityProfile);
        minLoad = Profiles(scenario.PlantCount, plant => scenario.Plant(plant).MinLoadProfile);
        cost = Profiles(scenario.PlantCount, plant => scenario.Plant(plant).CostProfile);
        emissions = Profiles(scenario.PlantCount, plant => scenario.Plant(plant).EmissionsProfile);
        lineAvailability = Profiles(scenario.Lines.Count, row => scenario.Lines[row].AvailabilityProfile);
        IsFlow = scenario is { Converters.Count: 0, Stores.Count: 0, Limits.Count: 0 }
            && !scenario.Lines.Any(line => line.Loss != 0 || line.HasReactance)
            && !scenario.Generators.Any(each => each.HasRampUp || each.HasRampDown
                || (each.MinLoad != 0 && (each.Expansion is not null || double.IsInfinity(each.Capacity))));
    }

    public IndexedScenario Indexed { get; }

    public Scenario Scenario { get; }

    public double[] Weights { get; }

    public double[] Hours { get; }

    public double[] LimitWeights { get; }

    /// <summary>Whether some optimal plan surely has no amount above what its period consumes.</summary>
    public bool IsFlow { get; }

    public double Demand(int period, int node) => Scenario.Nodes[node].Demand * demand[node, period];

    /// <summary>The bounds on what a generator or converter runs, by its position in <see cref="Scenario.Plant"/>.</summary>
    public Shares Run(int period, int plant)
    {
        double profile = Available(availability[plant, period]);
        IPlant source = Scenario.Plant(plant);
        double high = profile * (source.HasAvailability ? source.Availability : 1);
        return new Shares(source.MinLoad * minLoad[plant, period], high, profile * source.MinOutput);
    }

    public double Cost(int period, int plant) => Scenario.Plant(plant).Cost * cost[plant, period];

    public double Emissions(int period, int plant) => Scenario.Plant(plant).Emissions * emissions[plant, period];

    public double LineShare(int period, int row) =>
        Available(lineAvailability[row, period]) * (Scenario.Lines[row].HasAvailability ? Scenario.Lines[row].Availability : 1);

    /// <summary>The profile that each of some elements names.</summary>
    public Multipliers Profiles(int count, Func<int, string> name) =>
        new(profiles.Count == 0 ? null : [.. Enumerable.Range(0, count).Select(row => profiles.GetValueOrDefault(name(row)))]);

    private static double WeightOf(Period period) => period.HasWeight ? period.Weight : 1;

    private static double Available(double profile) => Math.Abs(profile) < LeastAvailability ? 0 : profile;
}

/// <summary>By element and period: the value of a profile, or 1 where there is none.</summary>
internal sealed class Multipliers(double[]?[]? byElement)
{
    public double this[int element, int period] => byElement?[element] is { } values ? values[period] : 1;
}

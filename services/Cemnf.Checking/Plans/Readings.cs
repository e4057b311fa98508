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

    public Readings(IndexedScenario indexed)
    {
        Indexed = indexed;
        Scenario scenario = Scenario = indexed.Source;
        profiles = scenario.Profiles.ToDictionary(profile => profile.Id, profile => profile.Values.ToArray());
        Period[] periods = [.. scenario.Periods.DefaultIfEmpty(new Period())];
        Weights = Array.ConvertAll(periods, period => period.HasWeight ? period.Weight : 1);
        LimitWeights = Weights;
        demand = Profiles(scenario.Nodes.Count, row => scenario.Nodes[row].DemandProfile);
        availability = Profiles(scenario.Generators.Count, row => scenario.Generators[row].AvailabilityProfile);
    }

    public IndexedScenario Indexed { get; }

    public Scenario Scenario { get; }

    public double[] Weights { get; }

    public double[] LimitWeights { get; }

    public double Demand(int period, int node) => Scenario.Nodes[node].Demand * demand[node, period];

    public Shares Run(int period, int plant)
    {
        double profile = Available(availability[plant, period]);
        return new Shares(0, profile, profile * Scenario.Generators[plant].MinOutput);
    }

    /// <summary>The most that nodes, and generators that run backwards without being built, can take in a period.</summary>
    public double Consumption(int period)
    {
        double total = 0;
        for (int node = 0; node < Scenario.Nodes.Count; node++)
        {
            total += Math.Max(Demand(period, node), 0);
        }

        for (int row = 0; row < Scenario.Generators.Count; row++)
        {
            total -= Math.Min(Run(period, row).Floor, 0);
        }

        return total;
    }

    /// <summary>The profile that each of some elements names.</summary>
    public Multipliers Profiles(int count, Func<int, string> name) =>
        new(profiles.Count == 0 ? null : [.. Enumerable.Range(0, count).Select(row => profiles.GetValueOrDefault(name(row)))]);

    private static double Available(double profile) => Math.Abs(profile) < LeastAvailability ? 0 : profile;
}

/// <summary>By element and period: the value of a profile, or 1 where there is none.</summary>
internal readonly struct Multipliers(double[]?[]? byElement)
{
    public double this[int element, int period] => byElement?[element] is { } values ? values[period] : 1;
}

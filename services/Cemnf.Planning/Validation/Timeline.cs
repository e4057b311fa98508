using Cemnf.V1;

namespace Cemnf.Planning.Validation;

/// <summary>A scenario's demands and availabilities, period by period. With no periods there is one, of weight 1.</summary>
internal sealed class Timeline
{
    /// <summary>An availability below this is 0. A sine gives 1e-16 at sunset, and would have 1e16 units built for the night.</summary>
    public const double LeastAvailability = 1e-12;

    /// <summary>By period, then profile. The first of each row is 1, for whatever has no profile.</summary>
    private readonly double[][] levels;
    private readonly Dictionary<string, int> columns;
    private readonly double[] demand;
    private readonly int[] demandProfile;
    private readonly int[] availabilityProfile;

    public Timeline(ValidScenario valid)
    {
        (Valid, Source) = (valid, valid.Source);
        Period[] periods = [.. Source.Periods.DefaultIfEmpty(new Period())];
        Weights = WeightsOf(Source);
        Hours = Array.ConvertAll(periods, period => period.HasHours ? period.Hours : Weight(period));
        LimitWeights = Array.ConvertAll(periods, period => period.HasLimitWeight ? period.LimitWeight : Weight(period));
        levels = new double[Weights.Length][];
        for (int period = 0; period < levels.Length; period++)
        {
            double[] row = levels[period] = new double[Source.Profiles.Count + 1];
            for (int profile = 0; profile < row.Length; profile++)
            {
                row[profile] = profile == 0 ? 1 : Source.Profiles[profile - 1].Values[period];
            }
        }

        columns = Source.Profiles.Index().ToDictionary(each => each.Item.Id, each => each.Index + 1);
        demand = [.. Source.Nodes.Select(node => node.Demand)];
        demandProfile = [.. Source.Nodes.Select(node => columns.GetValueOrDefault(node.DemandProfile))];
        availabilityProfile = [.. Source.Generators.Select(generator => columns.GetValueOrDefault(generator.AvailabilityProfile))];
    }

    public ValidScenario Valid { get; }

    public Scenario Source { get; }

    public double[] Weights { get; }

    /// <summary>By period: how long it lasts for stores.</summary>
    public double[] Hours { get; }

    /// <summary>By period: what it counts for in limits and requirements.</summary>
    public double[] LimitWeights { get; }

    public int Count => Weights.Length;

    public static double[] WeightsOf(Scenario scenario) => [.. scenario.Periods.Select(Weight).DefaultIfEmpty(1)];

    /// <summary>A capacity times an availability, where ∞ × 0 is 0.</summary>
    public static double Available(double availability, double capacity) => availability == 0 ? 0 : availability * capacity;

    public double Demand(int period, int node) => demand[node] * levels[period][demandProfile[node]];

    /// <summary>The value of a profile, or 1 for none.</summary>
    public double Level(int period, string profile) => profile.Length == 0 ? 1 : levels[period][columns[profile]];

    public double Ratio(int period, Outlet outlet) => (outlet.HasRatio ? outlet.Ratio : 1) * Level(period, outlet.RatioProfile);

    /// <summary>The value of a generator's profile. In a plain flow, that is its availability.</summary>
    public double Availability(int period, int generator) =>
        levels[period][availabilityProfile[generator]] is >= LeastAvailability and double share ? share : 0;

    /// <summary>The most that a generator can make, with what is built.</summary>
    public double MostOutput(int period, int generator, double built)
    {
        IPlant source = Source.Generators[generator];
        return Available(source.OwnAvailability * Availability(period, generator), source.Capacity + built);
    }

    /// <summary>The share of its size that a line can carry.</summary>
    public double Availability(int period, Line line) => line.OwnAvailability * Level(period, line.AvailabilityProfile);

    /// <summary>The most that nodes and pumps can take in a period.</summary>
    public double Consumption(int period)
    {
        double total = 0;
        for (int node = 0; node < demand.Length; node++)
        {
            total += Math.Max(Demand(period, node), 0);
        }

        for (int generator = 0; generator < availabilityProfile.Length; generator++)
        {
            total -= Availability(period, generator) * Math.Min(Source.Generators[generator].MinOutput, 0);
        }

        return total;
    }

    /// <summary>The scenario with only some of its periods.</summary>
    public Scenario Only(int[] periods) => new()
    {
        Nodes = { Source.Nodes },
        Generators = { Source.Generators },
        Lines = { Source.Lines },
        Periods = { periods.Select(period => Source.Periods[period]) },
        Profiles = { Source.Profiles.Select(each => new Profile { Id = each.Id, Values = { periods.Select(at => each.Values[at]) } }) },
    };

    /// <summary>One period as a scenario with no profiles. A generator's expansion then counts in available units.</summary>
    /// <param name="period">Which one.</param>
    /// <param name="weight">What its running costs are multiplied by.</param>
    public ValidScenario Moment(int period, double weight = 1)
    {
        var flat = new Scenario { DisplayName = Source.DisplayName, Requirements = { Source.Requirements } };
        flat.Nodes.AddRange(Source.Nodes.Select((node, row) => node.HasShortfallCost
            ? new Node(node) { Demand = Demand(period, row), DemandProfile = "", ShortfallCost = weight * node.ShortfallCost }
            : new Node(node) { Demand = Demand(period, row), DemandProfile = "" }));
        flat.Lines.AddRange(Source.Lines.Select(line => new Line(line) { Cost = weight * line.Cost }));
        foreach ((int row, Generator generator) in Source.Generators.Index())
        {
            double share = Availability(period, row);
            flat.Generators.Add(new Generator(generator)
            {
                AvailabilityProfile = "",
                Capacity = Available(share, generator.Capacity),
                MinOutput = share * generator.MinOutput,
                Cost = weight * generator.Cost,
                Expansion = share == 0 || generator.Expansion is not { } expansion ? null : new Expansion
                {
                    Cost = expansion.Cost / share,
                    Limit = expansion.HasLimit ? share * expansion.Limit : double.PositiveInfinity,
                },
            });
        }

        return Valid with { Source = flat };
    }

    private static double Weight(Period period) => period.HasWeight ? period.Weight : 1;
}

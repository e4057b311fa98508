using Cemnf.V1;

namespace Cemnf.Planning.Validation;

/// <summary>Tells whether each period of a scenario is a min-cost flow, and they share only what is built.</summary>
internal static class Flows
{
    /// <summary>What keeps it from that, in words. The scenario need not be valid.</summary>
    public static IEnumerable<string> Obstacles(Scenario scenario)
    {
        bool isOneMoment = IsOneMoment(scenario);
        bool weighsApart = scenario.Periods is [{ HasLimitWeight: true } only] && only.LimitWeight != Timeline.WeightsOf(scenario)[0];
        List<Generator> generators =
            [.. scenario.Generators.Where(each => Ramps(each) || HasOwnBounds(each) || each.CostProfile.Length > 0)];
        List<Line> lines = [.. scenario.Lines.Where(each => each.HasReactance || each.Loss != 0 || each.AvailabilityProfile.Length > 0)];
        (string What, string Noun, IEnumerable<string> Ids)[] kinds =
        [
            ("", "store", scenario.Stores.Select(each => each.Id)),
            ("", "converter", scenario.Converters.Select(each => each.Id)),
            ("", "limit", scenario.Limits.Select(each => each.Id)),
            ("the voltage law on ", "line", lines.Where(each => each.HasReactance).Select(each => each.Id)),
            ("the loss on ", "line", lines.Where(each => each.Loss != 0).Select(each => each.Id)),
            ("the availability profile of ", "line", lines.Where(each => each.AvailabilityProfile.Length > 0).Select(each => each.Id)),
            ("the ramps of ", "generator", generators.Where(Ramps).Select(each => each.Id)),
            ("the least load of ", "generator", generators.Where(HasOwnBounds).Select(each => each.Id)),
            ("the cost profile of ", "generator", generators.Where(each => each.CostProfile.Length > 0).Select(each => each.Id)),
            ("the sum over periods in ", "requirement", isOneMoment && !weighsApart ? [] : scenario.Requirements.Select(each => each.Id)),
            ("the overlap, without nesting, of ", "requirement",
                scenario.Requirements.Count < 2 ? [] : RequirementTree.Build(scenario).Crossing),
        ];
        return kinds.Where(kind => kind.Ids.Any()).Select(kind => kind.What + Wording.List(kind.Noun, [.. kind.Ids]));
    }

    /// <summary>Whether it has no obstacles. Most flows can tell without another pass over their elements.</summary>
    public static bool IsFlow(ValidScenario valid) =>
        valid is { HasFurtherFields: false, Source: { Stores.Count: 0, Converters.Count: 0, LimitRowCount: 0 } }
            || !Obstacles(valid.Source).Any();

    /// <summary>Whether it sets a field that a plain transport model has no use for.</summary>
    public static bool HasFurtherFields(Generator generator) =>
        generator is not { HasAvailability: false, MinLoad: 0, CostProfile: "", Emissions: 0, HasRampUp: false, HasRampDown: false };

    public static bool HasFurtherFields(Line line) =>
        line is not { HasAvailability: false, AvailabilityProfile: "", HasReactance: false, PhaseShift: 0, Loss: 0 };

    /// <summary>A period of no weight must be served, but its flow would not show in the plan of one moment.</summary>
    public static bool IsOneMoment(Scenario scenario) => scenario.Periods is not ([_, _, ..] or [{ HasWeight: true, Weight: 0 }]);

    /// <summary>Whether it has only the nodes, generators and lines of a transport model, with none of their further fields.</summary>
    public static bool IsPlain(ValidScenario valid) => valid is { HasFurtherFields: false, Source.Origin: null } && IsFlow(valid)
        && !valid.Source.Periods.Any(each => each.HasHours || each.HasLimitWeight);

    /// <summary>
    /// A scenario with no obstacles, with its constant shares multiplied into its capacities, as the flow methods take it.
    /// What that builds counts in available units, until <see cref="RestoreBuilt"/>.
    /// </summary>
    public static ValidScenario WithoutShares(ValidScenario valid)
    {
        if (!valid.HasFurtherFields || !HasShares(valid.Source))
        {
            return valid;
        }

        Scenario plain = valid.Source.Clone();
        foreach (Generator generator in plain.Generators)
        {
            double share = ShareOf(generator);
            generator.MinOutput += Timeline.Available(generator.MinLoad, generator.Capacity);
            generator.Capacity = Timeline.Available(share, generator.Capacity);
            generator.Expansion = Available(share, generator.Expansion);
            generator.MinLoad = 0;
            generator.ClearAvailability();
        }

        foreach (Line line in plain.Lines)
        {
            line.Capacity = Timeline.Available(ShareOf(line), line.Capacity);
            line.Expansion = Available(ShareOf(line), line.Expansion);
            line.ClearAvailability();
        }

        return valid with { Source = plain };
    }

    public static void RestoreBuilt(ValidScenario valid, double[] built)
    {
        for (int element = 0; element < built.Length && valid.HasFurtherFields; element++)
        {
            if (built[element] != 0 && valid.Source.Sized(element) is var sized && ShareOf(sized) is not 1 and double share)
            {
                built[element] = Math.Min(built[element] / share, sized.Expansion!.Most);
            }
        }
    }

    /// <summary>The constant share of a generator's or a line's size that is available.</summary>
    public static double ShareOf(ISized element) => element switch
    {
        Generator { HasAvailability: true } generator => generator.Availability,
        Line { HasAvailability: true } line => line.Availability,
        _ => 1,
    };

    private static bool HasShares(Scenario scenario) =>
        scenario.Generators.Any(each => each.HasAvailability || each.MinLoad != 0) || scenario.Lines.Any(each => each.HasAvailability);

    private static Expansion? Available(double share, Expansion? expansion) =>
        expansion is null || share == 0 ? null : new Expansion { Cost = expansion.Cost / share, Limit = share * expansion.Most };

    private static bool Ramps(Generator generator) => generator.HasRampUp || generator.HasRampDown;

    /// <summary>Whether its least output cannot be one number below its capacity, which its one profile multiplies.</summary>
    private static bool HasOwnBounds(Generator generator) => generator.MinLoad == 0
        ? generator.HasAvailability && generator.MinOutput > Timeline.Available(generator.Availability, generator.Capacity)
        : generator is not { Expansion: null, AvailabilityProfile: "", MinLoadProfile: "", Capacity: < double.PositiveInfinity }
            || ShareOf(generator) < Math.Max(generator.MinLoad, 0);
}

using Cemnf.V1;

namespace Cemnf.Planning.Validation;

/// <summary>The rules for the fields of generators, lines, converters and stores, but for the nodes that they name.</summary>
internal sealed class ElementRules(Scenario scenario, IdIndex profiles)
{
    public const int MostOutlets = 100;

    /// <summary>A profile's value this near 0 counts as 0.</summary>
    private const double Speck = 1e-12;

    /// <summary>By profile: its lowest and highest value.</summary>
    private readonly (double Lowest, double Highest)[] ranges =
        [.. scenario.Profiles.Select(profile => (profile.Values.DefaultIfEmpty().Min(), profile.Values.DefaultIfEmpty().Max()))];

    public void Check(RowCheck check, Generator generator)
    {
        check.Capacity("capacity", generator.Capacity);
        check.Finite("cost", generator.Cost);
        check.Finite("minOutput", generator.MinOutput);
        if (generator.MinOutput > generator.Capacity && generator.Capacity >= 0)
        {
            check.Expected("minOutput", generator.MinOutput, $"at most its capacity, {Wording.Exact(generator.Capacity)}");
        }

        if (generator.MinOutput != 0 && generator.MinLoad != 0)
        {
            check.Fail("minLoad", "has both a minLoad and a minOutput; expected only one of them.");
        }

        CheckPlant(check, generator);
    }

    public void Check(RowCheck check, Converter converter)
    {
        check.Capacity("capacity", converter.Capacity);
        check.Finite("cost", converter.Cost);
        check.NotNegative("length", converter.Length);
        if (converter.Outlets.Count > MostOutlets)
        {
            check.Fail("outlets", $"has {converter.Outlets.Count:N0} outlets; expected at most {MostOutlets}.");
        }

        foreach ((int position, Outlet outlet) in converter.Outlets.Index())
        {
            Scaled(check, $"outlets[{position}].ratio", outlet.Ratio, outlet.RatioProfile);
        }

        CheckPlant(check, converter);
    }

    public void Check(RowCheck check, Line line)
    {
        check.Capacity("capacity", line.Capacity);
        check.NotNegative("cost", line.Cost);
        check.Expansion(line.Expansion);
        check.Finite("reactance", line.Reactance);
        check.Finite("phaseShift", line.PhaseShift);
        check.NotNegative("length", line.Length);
        if (line.Loss is not (>= 0 and < 1))
        {
            check.Expected("loss", line.Loss, "a share of 0 or more, below 1");
        }

        NeverNegative(check, "availability", line.Availability, line.AvailabilityProfile);
    }

    public void Check(RowCheck check, Store store)
    {
        check.Capacity("capacity", store.Capacity);
        check.Expansion(store.Expansion);
        check.NotNegative("hours", store.Hours);
        check.NotNegative("chargeEfficiency", store.ChargeEfficiency);
        if (store.HasDischargeEfficiency && !(store.DischargeEfficiency > 0 && RowCheck.IsFinite(store.DischargeEfficiency)))
        {
            check.Expected("dischargeEfficiency", store.DischargeEfficiency, "a number above 0");
        }

        check.Share("leakage", store.Leakage);
        check.Finite("cost", store.Cost);
        check.Finite("chargeCost", store.ChargeCost);
        check.Finite("holdingCost", store.HoldingCost);
        check.Finite("spillCost", store.SpillCost);
        check.Finite("initialLevel", store.InitialLevel);
        check.Finite("emissions", store.Emissions);
        Scaled(check, "inflow", store.Inflow, store.InflowProfile);
        NeverNegative(check, "maxCharge", store.MaxCharge, store.MaxChargeProfile);
        NeverNegative(check, "maxDischarge", store.MaxDischarge, store.MaxDischargeProfile);
        double least = Scaled(check, "minLevel", store.MinLevel, store.MinLevelProfile).Highest;
        double most = Scaled(check, "maxLevel", store.HasMaxLevel ? store.MaxLevel : 1, store.MaxLevelProfile).Lowest;
        RefuseEndless(check, store, least > 0 ? "minLevel" : most < 0 ? "maxLevel" : null);
    }

    /// <summary>A share of an unlimited capacity that must be used would be an infinite amount.</summary>
    private static void RefuseEndless(RowCheck check, ISized element, string? field)
    {
        if (field is not null && double.IsPositiveInfinity(element.Capacity))
        {
            check.Fail(field, $"has an unlimited capacity, and a {field} that would force it to use a share of that.");
        }
    }

    private void CheckPlant(RowCheck check, IPlant plant)
    {
        check.Expansion(plant.Expansion);
        check.NotNegative("rampUp", plant.RampUp);
        check.NotNegative("rampDown", plant.RampDown);
        Scaled(check, "emissions", plant.Emissions, plant.EmissionsProfile);
        check.OptionalReference("costProfile", plant.CostProfile, "profile", profiles);
        double availability = plant.OwnAvailability;
        double most = Scaled(check, "availability", availability, plant.AvailabilityProfile).Lowest;
        double least = Scaled(check, "minLoad", plant.MinLoad, plant.MinLoadProfile).Highest;
        RefuseEndless(check, plant, least > 0 ? "minLoad" : most < -Speck ? "availability" : null);
        if (most < -Speck && Values(availability, plant.AvailabilityProfile).Zip(Values(plant.MinLoad, plant.MinLoadProfile)).ToList()
            .FindIndex(each => each is { First: < -Speck, Second: >= 0 }) is >= 0 and int period)
        {
            if (availability < 0)
            {
                check.Expected("availability", availability, "0 or more");
            }
            else
            {
                FailInProfile(check, "availability", plant.AvailabilityProfile, period);
            }
        }
    }

    /// <summary>The mistake is the profile's, since that is where the number stands.</summary>
    private void FailInProfile(RowCheck check, string field, string profile, int period)
    {
        int at = profiles.Find(profile);
        check.On("profiles", at, profile).Fail(
            $"values[{period}]",
                $"has {Wording.Exact(scenario.Profiles[at].Values[period])}; expected 0 or more, as the {field} of {check.Subject}.");
    }

    private IEnumerable<double> Values(double value, string profile) => profiles.Find(profile) is >= 0 and int at && profile.Length > 0
        ? scenario.Profiles[at].Values.Select(each => value * each)
        : Enumerable.Repeat(value, scenario.PeriodCount);

    /// <summary>Checks a number and the profile that multiplies it. Returns the range of their product.</summary>
    private (double Lowest, double Highest) Scaled(RowCheck check, string field, double value, string profile)
    {
        check.Finite(field, value);
        if (profile.Length == 0 || check.Reference($"{field}Profile", profile, "profile", profiles) is not (>= 0 and int at))
        {
            return (value, value);
        }

        (double one, double other) = (value * ranges[at].Lowest, value * ranges[at].Highest);
        return (Math.Min(one, other), Math.Max(one, other));
    }

    private void NeverNegative(RowCheck check, string field, double value, string profile)
    {
        check.NotNegative(field, value);
        if (profile.Length > 0 && Scaled(check, field, 1, profile).Lowest is < -Speck and double lowest)
        {
            FailInProfile(check, field, profile, scenario.Profiles[profiles.Find(profile)].Values.IndexOf(lowest));
        }
    }
}

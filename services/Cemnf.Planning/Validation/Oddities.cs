using Cemnf.V1;

namespace Cemnf.Planning.Validation;

/// <summary>Warnings of what a scenario is allowed to say, but seldom means.</summary>
internal static class Oddities
{
    public static IEnumerable<string> Of(Scenario scenario, int[] lineFrom, int[] lineTo, bool hasFurtherFields, bool hasFreeOptions)
    {
        string?[] warnings =
        [
            Of("line", scenario.Lines.Where((line, row) => lineFrom[row] == lineTo[row] && line.Loss == 0 && !line.HasReactance),
                names => $"nothing can flow on {names}: both ends are at the same node."),
            Of("line", scenario.Lines.Where(line => hasFurtherFields && line.PhaseShift != 0 && !line.HasReactance),
                names => $"the phaseShift of {names} has no effect without a reactance."),
            Of("store", scenario.Stores.Where(store => store.ChargeEfficiency > 1 || store.DischargeEfficiency > 1),
                names => $"an efficiency above 1 makes energy from nothing, in {names}. 90% is 0.9."),
            Of("store", scenario.Stores.Where(store => !store.HasHours && (store.HasMaxCharge || store.HasMaxDischarge)),
                names => $"maxCharge and maxDischarge have no effect on {names}: with no hours, the rate is free."),
            Instants(scenario),
            FreeShedding(scenario),
            hasFurtherFields || scenario.Profiles.Count > 0 ? Percentages(scenario) : null,
            hasFreeOptions && scenario.Origin is null ? FreeLimits(scenario) : null,
        ];
        return warnings.OfType<string>();
    }

    private static string? Of(string noun, IEnumerable<ISized> elements, Func<string, string> tell) =>
        elements.Select(each => each.Id).ToList() is [_, ..] ids ? tell(Wording.List(noun, ids)) : null;

    private static string? FreeLimits(Scenario scenario) =>
        scenario.AllSized.Where(each => each.Expansion is { Cost: 0, Limit: > 0 }).Select(each => each.Id).ToList() is [_, ..] ids
            ? $"{Wording.List(ids)} {(ids.Count == 1 ? "has" : "have")} a limit to build and no cost for it, so building there is free."
            : null;

    /// <summary>A plant may run a little above its size, but not at twice that. Above 100, a profile is in units of power.</summary>
    private static string? Percentages(Scenario scenario)
    {
        Dictionary<string, double> highest = scenario.Profiles.DistinctBy(profile => profile.Id)
            .ToDictionary(profile => profile.Id, profile => profile.Values.DefaultIfEmpty().Max());
        (string Name, double Share) Availability(string id, double own, string profile) =>
            (profile.Length > 0 ? $"profile {profile}" : id, own * highest.GetValueOrDefault(profile, 1));
        List<(string Name, double Share)> found =
        [
            .. scenario.Generators.Concat<IPlant>(scenario.Converters)
                .Select(each => Availability(each.Id, each.OwnAvailability, each.AvailabilityProfile))
                .Concat(scenario.Lines.Select(each => Availability(each.Id, each.OwnAvailability, each.AvailabilityProfile)))
                .Where(each => each.Share is >= 2 and <= 100).DistinctBy(each => each.Name),
        ];
        return found is [(_, double share), ..]
            ? $"the availabilities of {Wording.List([.. found.Select(each => each.Name)])} look like percentages. "
                + $"{Wording.Number(share)} means {Wording.Number(share)} times the size, "
                + $"and {Wording.Number(share)}% is {Wording.Number(share / 100)}."
            : null;
    }

    private static string? FreeShedding(Scenario scenario) =>
        scenario.Periods.Where(period => period is { HasWeight: true, Weight: 0 }).Select(period => period.Id).ToList() is [_, ..] ids
        && scenario.Nodes.Where(node => node is { HasShortfallCost: true, Demand: not 0 }).Select(node => node.Id).ToList() is [_, ..] nodes
            ? $"{Wording.List("period", ids)} {(ids.Count == 1 ? "has" : "have")} weight 0, so the demand of {Wording.List("node", nodes)} "
                + "is shed there for free. Give it a weight, or take the shortfall cost away."
            : null;

    private static string? Instants(Scenario scenario)
    {
        List<string> ids =
            [.. scenario.Periods.Where(each => each is { HasHours: true, Hours: 0 } or { HasHours: false, HasWeight: true, Weight: 0 })
            .Select(each => each.Id)];
        return ids.Count == 0 || scenario.Stores.Count == 0
            ? null
            : $"{Wording.List("period", ids)} {(ids.Count == 1 ? "has" : "have")} 0 hours, so stores are drawn on there without being "
                + $"emptied.";
    }
}

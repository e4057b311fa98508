using Cemnf.V1;

namespace Cemnf.Planning.Validation;

/// <summary>Warnings of what a scenario is allowed to say, but seldom means.</summary>
internal static class Oddities
{
    public static IEnumerable<string> Of(Scenario scenario, int[] lineFrom, int[] lineTo, bool hasFurtherFields)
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
        ];
        return warnings.OfType<string>();
    }

    private static string? Of(string noun, IEnumerable<ISized> elements, Func<string, string> tell) =>
        elements.Select(each => each.Id).ToList() is [_, ..] ids ? tell(Wording.List(noun, ids)) : null;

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

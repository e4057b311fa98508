using Cemnf.Barrier;
using Cemnf.Planning.Staging;
using Cemnf.V1;

namespace Cemnf.Planning.Explaining;

/// <summary>Tells which elements earn money without limit.</summary>
internal static class Profits
{
    /// <summary>An amount below this share of the ray's largest is rounding.</summary>
    private const double Speck = 1e-6;

    public static Finding Of(StagedScenario staged, StagedSolution ray)
    {
        Scenario scenario = staged.Timeline.Source;
        double largest = ray.Amounts.Max(amounts => amounts.Max(Math.Abs));
        List<(int Element, double Cost)> moving =
        [
            .. staged.Columns.Index()
            .Where(each => each.Item.Kind != ColumnKind.Shortfall && ray.Amounts[each.Index].Max(Math.Abs) > Speck * largest)
                .Select(each => (each.Item.Owner,
                    ray.Amounts[each.Index].Select((amount, at) => amount * staged.Lp.Columns[each.Index].Cost[at]).Sum())),
        ];
        int[] paid = [.. moving.Where(each => each.Cost < 0).OrderBy(each => each.Cost).Select(each => each.Element).Distinct()];
        int[] others = [.. moving.Select(each => each.Element).Except(paid)];
        string Names(int[] elements) => Wording.Clauses(
            elements.Select(scenario.Sized)
                .GroupBy(sized => sized.Noun, (noun, alike) => Wording.List(noun, [.. alike.Select(each => each.Id)])));
        var finding = new Finding
        {
            Kind = FindingKind.Profit,
            Amount = -ray.Cost(staged.Lp) / largest,
            Message = $"{Names(paid)} can earn money without limit"
                + (others.Length > 0 ? $"\n  that also takes {Names(others)}" : "")
                + "\n  give one of them a finite capacity, or a limit on what can be built",
        };
        return Restraints.Name(scenario, finding, [.. paid, .. others]);
    }
}

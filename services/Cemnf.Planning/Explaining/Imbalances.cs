using Cemnf.Flow;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Planning.Explaining;

/// <summary>Tells which nodes lack how much, or have too much, in which periods, and what holds them back.</summary>
internal static class Imbalances
{
    /// <summary>Any further regions are told as one.</summary>
    private const int MostFindings = 50;

    /// <summary>A price below this share of the highest is rounding.</summary>
    private const double Speck = 1e-5;

    public static IEnumerable<Finding> Of(Violation violation)
    {
        ValidScenario valid = violation.Staged.Timeline.Valid;
        List<Restraint> restraints = Restraints.Of(violation.Staged, violation.Solution);
        foreach (IGrouping<int, Miss> alike in violation.Misses.GroupBy(miss => miss.Sign))
        {
            DisjointSets regions = Regions(violation, alike.Key);
            IEnumerable<List<Miss>> groups = alike.GroupBy(miss => regions.Find(miss.Row)).Index()
                .GroupBy(region => Math.Min(region.Index, MostFindings), (_, some) => some.SelectMany(region => region.Item).ToList());
            foreach (List<Miss> misses in groups)
            {
                HashSet<int> own = [.. misses.Select(miss => regions.Find(miss.Row))];
                List<Restraint> near =
                    [.. restraints.Where(each => Ends(valid, each.Element).Any(node => own.Contains(regions.Find(node))))];
                yield return Restraints.Tell(valid.Source, Describe(violation, misses), near);
            }
        }
    }

    private static Finding Describe(Violation violation, List<Miss> misses)
    {
        Timeline timeline = violation.Staged.Timeline;
        bool lacks = misses[0].Sign > 0;
        var finding = new Finding
        {
            Kind = lacks ? FindingKind.Shortage : FindingKind.Surplus,
            Amount = Sum.Of(misses.Select(miss => miss.Total)).Tidy,
            Nodes = { misses.Select(miss => timeline.Source.Nodes[miss.Row].Id) },
            Periods = { violation.Periods(misses) },
        };
        bool isWhole = misses.Count > 1 && misses.Count == timeline.Source.Nodes.Count;
        bool isOne = isWhole || misses.Count == 1;
        string amount = Wording.Amount(finding.Amount);
        string failing = lacks ? $"{(isOne ? "lacks" : "lack")} {amount}" : $"{(isOne ? "has" : "have")} {amount} too much";
        finding.Message =
            $"{(isWhole ? "the whole network" : Wording.List("node", finding.Nodes))} {failing}{Violation.When(finding.Periods)}"
            + (finding.Periods.Count > 1 || timeline.Hours.Any(hours => hours is not (0 or 1)) ? ", summed over the hours" : "");
        return finding;
    }

    /// <summary>Nodes are in one region where a line or a converter joins them, and more would help, or less, at both.</summary>
    private static DisjointSets Regions(Violation violation, int sign)
    {
        ValidScenario valid = violation.Staged.Timeline.Valid;
        double[] highest =
            [.. violation.Solution.Prices.Take(valid.Source.Nodes.Count).Select(prices => prices.Max(price => sign * price))];
        double speck = Speck * highest.Max();
        var regions = new DisjointSets(highest.Length);
        for (int element = valid.Source.Generators.Count; element < valid.Source.FirstStore; element++)
        {
            int[] ends = [.. Ends(valid, element).Where(node => highest[node] > speck)];
            Array.ForEach(ends, node => regions.Join(ends[0], node));
        }

        return regions;
    }

    private static int[] Ends(ValidScenario valid, int element)
    {
        Scenario scenario = valid.Source;
        (int line, int converter) = (element - scenario.Generators.Count, element - scenario.FirstConverter);
        return line < 0 ? [valid.GeneratorNode[element]]
            : converter < 0 ? [valid.LineFrom[line], valid.LineTo[line]]
            : element < scenario.FirstStore ? [valid.ConverterFrom[converter], .. valid.OutletNodes[converter]]
            : [valid.StoreNode[element - scenario.FirstStore]];
    }
}

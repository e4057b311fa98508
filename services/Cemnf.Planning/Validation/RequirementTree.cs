using Cemnf.V1;

namespace Cemnf.Planning.Validation;

/// <summary>
/// How requirements nest. A requirement becomes a bound on one arc that gathers the generators it counts, which is possible
/// only where any two count disjoint or nested sets.
/// </summary>
/// <param name="Innermost">By generator: the smallest requirement that counts it, or <see cref="Checking.IndexedScenario.None"/>.</param>
/// <param name="Parent">By requirement: the next larger one that counts all its generators, or none.</param>
/// <param name="InnerFirst">The requirements, each before its parent.</param>
internal sealed record RequirementTree(int[] Innermost, int[] Parent, int[] InnerFirst)
{
    private const int None = ValidScenario.None;
    private const int MostWarnings = 10;

    /// <summary>By requirement: the generators that it counts.</summary>
    public int[][] Counted { get; private set; } = [];

    /// <summary>Builds the tree, reports the requirements that cross, and warns of commodities that nothing makes.</summary>
    public static RequirementTree Build(
        Scenario scenario, int[] generatorNode, int[] requirementNode, MistakeList mistakes, List<string> warnings)
    {
        int count = scenario.Requirements.Count;
        var tree = new RequirementTree(new int[generatorNode.Length], new int[count], new int[count]);
        Array.Fill(tree.Innermost, None);
        if (count > 0)
        {
            tree.Counted = Count(scenario, generatorNode, requirementNode, warnings);
            tree.Nest(scenario, tree.Counted, mistakes);
        }

        return tree;
    }

    /// <summary>Sums a quantity of each generator over the generators that each requirement counts.</summary>
    public T[] Gather<T>(Func<int, T> ofGenerator)
        where T : struct, System.Numerics.IAdditionOperators<T, T, T>
    {
        var totals = new T[Parent.Length];
        for (int generator = 0; generator < Innermost.Length && totals.Length > 0; generator++)
        {
            if (Innermost[generator] != None)
            {
                totals[Innermost[generator]] += ofGenerator(generator);
            }
        }

        foreach (int requirement in InnerFirst)
        {
            if (Parent[requirement] != None)
            {
                totals[Parent[requirement]] += totals[requirement];
            }
        }

        return totals;
    }

    private static int[][] Count(Scenario scenario, int[] generatorNode, int[] requirementNode, List<string> warnings)
    {
        IEnumerable<int> generators = Enumerable.Range(0, generatorNode.Length);
        ILookup<string, int> making = generators.ToLookup(generator => scenario.Generators[generator].Commodity);
        ILookup<int, int> at = generators.ToLookup(generator => generatorNode[generator]);
        warnings.AddRange(Misspellings(scenario, [.. making.Select(group => group.Key)]).Take(MostWarnings));
        return [.. scenario.Requirements.Select((requirement, row) => requirement.Node.Length == 0
            ? requirement.Commodities.Distinct().SelectMany(commodity => making[commodity]).ToArray()
            : [.. at[requirementNode[row]].Where(
                generator => requirement.Commodities.Contains(scenario.Generators[generator].Commodity))])];
    }

    private static IEnumerable<string> Misspellings(Scenario scenario, HashSet<string> made)
    {
        ILookup<string, string> alike = made.ToLookup(commodity => commodity.Trim(), StringComparer.OrdinalIgnoreCase);
        var seen = new HashSet<string>();
        foreach (Requirement requirement in scenario.Requirements)
        {
            foreach (string commodity in requirement.Commodities.Where(seen.Add))
            {
                string counts = $"requirement {Wording.Quote(requirement.Id)} counts {Wording.Quote(commodity)}";
                if (!made.Contains(commodity))
                {
                    yield return $"{counts}, which no generator makes.{Spelling.Suggestion(commodity, made)}";
                }
                else if (alike[commodity.Trim()].Except(requirement.Commodities).FirstOrDefault() is { } other)
                {
                    yield return $"{counts}, and not the generators that spell it {Wording.Quote(other)}.";
                }
            }
        }
    }

    /// <summary>Largest first, each requirement must find all its generators inside one and the same earlier requirement.</summary>
    private void Nest(Scenario scenario, int[][] counted, MistakeList mistakes)
    {
        int[] rank = new int[counted.Length];
        int placed = 0;
        int RankOf(int generator) => Innermost[generator] == None ? 0 : rank[Innermost[generator]];
        foreach (int requirement in Enumerable.Range(0, counted.Length).OrderByDescending(row => counted[row].Length))
        {
            rank[requirement] = ++placed;
            InnerFirst[^placed] = requirement;
            Parent[requirement] = None;
            if (counted[requirement].Length == 0)
            {
                continue;
            }

            (int shared, int outside) = (counted[requirement].MaxBy(RankOf), counted[requirement].MinBy(RankOf));
            if (RankOf(shared) == RankOf(outside))
            {
                Parent[requirement] = Innermost[shared];
                Array.ForEach(counted[requirement], generator => Innermost[generator] = requirement);
                continue;
            }

            new RowCheck(mistakes, "requirements", requirement, scenario.Requirements[requirement].Id).Fail(
                "commodities",
                $"and requirement {Wording.Quote(scenario.Requirements[Innermost[shared]].Id)} overlap without nesting: both count "
                + $"generator {Wording.Quote(scenario.Generators[shared].Id)}, and each counts one that the other does not. "
                + "Two requirements must count separate generators, or one must count all those of the other.");
        }
    }
}

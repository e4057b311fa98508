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

    /// <summary>The first two requirements that overlap without nesting. If there are any, the tree is of no use.</summary>
    public string[] Crossing { get; private set; } = [];

    public static RequirementTree Build(Scenario scenario)
    {
        int count = scenario.Requirements.Count;
        var tree = new RequirementTree(new int[scenario.Generators.Count], new int[count], new int[count]);
        Array.Fill(tree.Innermost, None);
        if (count > 0)
        {
            tree.Counted = Count(scenario);
            tree.Nest(scenario, tree.Counted);
        }

        return tree;
    }

    /// <summary>Warns of commodities that requirements count and nothing makes, or that generators spell in two ways.</summary>
    public static IEnumerable<string> Warnings(Scenario scenario) => scenario.Requirements.Count == 0
        ? []
        : Misspellings(scenario, [.. scenario.Generators.Select(generator => generator.Commodity)]).Take(MostWarnings);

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

    private static int[][] Count(Scenario scenario)
    {
        IEnumerable<int> generators = Enumerable.Range(0, scenario.Generators.Count);
        ILookup<string, int> making = generators.ToLookup(generator => scenario.Generators[generator].Commodity);
        ILookup<string, int> at = generators.ToLookup(generator => scenario.Generators[generator].Node);
        return [.. scenario.Requirements.Select(requirement => requirement.Node.Length == 0
            ? requirement.Commodities.Distinct().SelectMany(commodity => making[commodity]).ToArray()
            : [.. at[requirement.Node].Where(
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
    private void Nest(Scenario scenario, int[][] counted)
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

            Crossing = [scenario.Requirements[Innermost[shared]].Id, scenario.Requirements[requirement].Id];
            return;
        }
    }
}

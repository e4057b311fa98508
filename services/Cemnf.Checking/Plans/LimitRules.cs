using Cemnf.V1;
using static Cemnf.Wording;

namespace Cemnf.Checking.Plans;

/// <summary>The rows that span all periods: what each counts, and what its price pays each element.</summary>
internal sealed class LimitRules
{
    private readonly Scenario scenario;
    private readonly IndexedScenario indexed;
    private readonly double[] prices;

    /// <summary>By node, and then for all nodes: what requirements add to the price of demand.</summary>
    private readonly double[] surcharges;
    private ILookup<int, int>? byNode;

    public LimitRules(IndexedScenario indexed, double[] prices)
    {
        this.indexed = indexed;
        this.prices = prices;
        scenario = indexed.Source;
        surcharges = new double[scenario.Nodes.Count + 1];
        OutputPrices = new double[scenario.SizedCount];
        foreach ((int row, Requirement requirement) in scenario.Requirements.Index())
        {
            int node = indexed.RequirementNode[row];
            surcharges[node == IndexedScenario.None ? ^1 : node] += requirement.MinShare * prices[row];
            foreach (int generator in CountedByRequirement(row))
            {
                OutputPrices[generator] += prices[row];
            }
        }
    }

    /// <summary>By element: what it is paid for a unit of counted output.</summary>
    public double[] OutputPrices { get; }

    public double Surcharge(int node) => surcharges[node] + surcharges[^1];

    public IEnumerable<int> CountedByRequirement(int row)
    {
        IEnumerable<int> all = Enumerable.Range(0, scenario.Generators.Count);
        int node = indexed.RequirementNode[row];
        HashSet<string> commodities = [.. scenario.Requirements[row].Commodities];
        return (node == IndexedScenario.None ? all : (byNode ??= all.ToLookup(generator => indexed.GeneratorNode[generator]))[node])
            .Where(generator => commodities.Contains(scenario.Generators[generator].Commodity));
    }

    /// <summary>The demand that a requirement's share is of, given that of each node.</summary>
    public double InScope(int row, double[] demands) =>
        indexed.RequirementNode[row] is not IndexedScenario.None and int node ? demands[node] : Sum.Of(demands).Value;

    /// <summary>Each row as it stands in a ledger, in the order of the prices.</summary>
    public IEnumerable<LimitRow> Rows(Ledger ledger)
    {
        foreach ((int row, Requirement requirement) in scenario.Requirements.Index())
        {
            double[] terms = [.. CountedByRequirement(row).Select(generator => ledger.Counted[generator])];
            double least = requirement.MinShare * InScope(row, ledger.Demands);
            yield return new LimitRow(
                $"requirement {Quote(requirement.Id)}", "counted output", terms, least, double.PositiveInfinity, prices[row]);
        }
    }
}

/// <summary>A requirement or a limit, with the terms of its sum, its bounds and its price.</summary>
internal sealed record LimitRow(string Subject, string Field, double[] Terms, double Least, double Most, double Price)
{
    public double Value { get; } = Sum.Of(Terms).Value;

    public double Size { get; } = Terms.Sum(Math.Abs);

    public double Regret => Price == 0 ? 0 : Price * (Value - (Price > 0 ? Least : Most));
}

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
    private ILookup<string, int>? byId;

    public LimitRules(IndexedScenario indexed, double[] prices)
    {
        this.indexed = indexed;
        this.prices = prices;
        scenario = indexed.Source;
        surcharges = new double[scenario.Nodes.Count + 1];
        OutputPrices = new double[scenario.SizedCount];
        EmissionPrices = new double[scenario.SizedCount];
        BuildingPrices = new double[scenario.SizedCount];
        foreach ((int row, Requirement requirement) in scenario.Requirements.Index())
        {
            int node = indexed.RequirementNode[row];
            surcharges[node == IndexedScenario.None ? ^1 : node] += requirement.MinShare * prices[row];
            foreach (int generator in CountedByRequirement(row))
            {
                OutputPrices[generator] += prices[row];
            }
        }

        for (int row = 0; row < scenario.Limits.Count; row++)
        {
            Limit limit = scenario.Limits[row];
            double[] paid =
                limit.Measure switch { Measure.Output => OutputPrices, Measure.Emissions => EmissionPrices, _ => BuildingPrices };
            foreach ((int element, double factor) in limit.Periods.Count == 0 ? CountedBy(limit) : [])
            {
                paid[element] += prices[scenario.Requirements.Count + row] * factor;
            }
        }
    }

    /// <summary>By element: what it is paid for a unit of counted output.</summary>
    public double[] OutputPrices { get; }

    /// <summary>By element: what it is paid for a unit of emissions, which under a cap is negative.</summary>
    public double[] EmissionPrices { get; }

    /// <summary>By element: what it is paid for a unit built.</summary>
    public double[] BuildingPrices { get; }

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
    public IEnumerable<LimitRow> Rows(Ledger ledger, double[] built)
    {
        foreach ((int row, Requirement requirement) in scenario.Requirements.Index())
        {
            double[] terms = [.. CountedByRequirement(row).Select(generator => ledger.Counted[generator])];
            double least = requirement.MinShare * InScope(row, ledger.Demands);
            yield return new LimitRow(
                $"requirement {Quote(requirement.Id)}", "counted output", terms, least, double.PositiveInfinity, prices[row]);
        }

        foreach ((int row, Limit limit) in scenario.Limits.Index())
        {
            double[] amounts = limit.Measure switch { Measure.Output => ledger.Counted, Measure.Emissions => ledger.Emitted, _ => built };
            double[] terms = limit.Periods.Count > 0
                ? ledger.Timed[(2 * row)..((2 * row) + 2)]
                : [.. CountedBy(limit).Select(term => term.Factor * amounts[term.Element])];
            double price = prices[scenario.Requirements.Count + row];
            yield return new LimitRow($"limit {Quote(limit.Id)}", "value", terms, limit.Least, limit.Most, price)
            {
                Unit = CountedBy(limit).Select(term => UnitOf(limit, term.Element) * Math.Abs(term.Factor)).DefaultIfEmpty().Max(),
                IsUnweighted = amounts == built,
            };
        }
    }

    /// <summary>The elements that a limit counts, each with what its output, its emissions or what it builds is multiplied by.</summary>
    public IEnumerable<(int Element, double Factor)> CountedBy(Limit limit)
    {
        IEnumerable<int> all = Enumerable.Range(0, scenario.SizedCount);
        (HashSet<string> commodities, HashSet<string> nodes) = ([.. limit.Commodities], [.. limit.Nodes]);
        IEnumerable<(int, double)> named = limit.Elements.Count == 0
            ? all.Select(element => (element, 1.0))
            : limit.Elements.Index().DistinctBy(each => each.Item).SelectMany(
                each => (byId ??= all.ToLookup(element => scenario.Sized(element).Id))[each.Item],
                (each, element) => (element, limit.Factors.Count > 0 ? limit.Factors[each.Index] : 1));
        foreach ((int element, double factor) in named)
        {
            ISized sized = scenario.Sized(element);
            if ((commodities.Count == 0 || commodities.Contains(sized.Commodity)) && (nodes.Count == 0 || nodes.Contains(sized.Home)))
            {
                double each = limit.Measure switch
                {
                    Measure.BuiltLength => sized.Length,
                    Measure.BuildingCost => sized.Expansion?.Cost ?? 0,
                    _ => 1
                };
                yield return (element, factor * each);
            }
        }
    }

    private double UnitOf(Limit limit, int element) => limit.Measure == Measure.Emissions ? Math.Abs(scenario.Sized(element).Emissions) : 1;
}

/// <summary>A requirement or a limit, with the terms of its sum, its bounds and its price.</summary>
internal sealed record LimitRow(string Subject, string Field, double[] Terms, double Least, double Most, double Price)
{
    public double Value { get; } = Sum.Of(Terms).Value;

    public double Size { get; } = Terms.Sum(Math.Abs);

    /// <summary>The most that a unit of an amount adds to it.</summary>
    public double Unit { get; init; } = 1;

    /// <summary>Whether its terms are sizes or levels, and not sums by the periods' limit weights.</summary>
    public bool IsUnweighted { get; init; }

    public double Regret => Price == 0 ? 0 : Price * (Value - (Price > 0 ? Least : Most));
}

using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Planning.Checking;

/// <summary>What each requirement counts and asks, worked out from its definition and not from the transform's tree.</summary>
internal sealed class CountedGenerators(ValidScenario valid)
{
    private readonly Scenario scenario = valid.Source;
    private ILookup<int, int>? at;
    private double? totalDemand;

    public IEnumerable<int> Of(int requirement)
    {
        IEnumerable<int> all = Enumerable.Range(0, valid.GeneratorNode.Length);
        int node = valid.RequirementNode[requirement];
        HashSet<string> commodities = [.. scenario.Requirements[requirement].Commodities];
        return (node == ValidScenario.None ? all : (at ??= all.ToLookup(generator => valid.GeneratorNode[generator]))[node])
            .Where(generator => commodities.Contains(scenario.Generators[generator].Commodity));
    }

    public double DemandInScope(int requirement) => valid.RequirementNode[requirement] is not ValidScenario.None and int node
        ? scenario.Nodes[node].Demand
        : totalDemand ??= Sum.Of(scenario.Nodes.Select(each => each.Demand)).Value;

    public double Required(int requirement) => scenario.Requirements[requirement].MinShare * DemandInScope(requirement);
}

using Cemnf.Checking.Schedules;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Planning.Results;

/// <summary>Turns the prices of the nodes' balances into those of their demand.</summary>
internal sealed class DemandPrices
{
    private readonly Timeline timeline;

    /// <summary>By node, and then for all nodes: what a unit of demand costs by raising what requirements ask.</summary>
    private readonly double[] surcharges;

    public DemandPrices(Timeline timeline, Schedule schedule)
    {
        this.timeline = timeline;
        surcharges = new double[timeline.Source.Nodes.Count + 1];
        foreach ((int row, Requirement requirement) in timeline.Source.Requirements.Index())
        {
            int node = timeline.Valid.RequirementNode[row];
            surcharges[node == ValidScenario.None ? ^1 : node] += requirement.MinShare * schedule.LimitPrices[row];
        }
    }

    /// <summary>For each unit of the period's weight; or in all, if that is 0. One more unit can be left unserved too.</summary>
    public double Of(int period, int node, double balancePrice)
    {
        (Node source, double weight) = (timeline.Source.Nodes[node], timeline.Weights[period]);
        bool canShed = source.HasShortfallCost && timeline.Demand(period, node) >= 0;
        double price = canShed ? Math.Min(balancePrice, weight > 0 ? source.ShortfallCost : 0) : balancePrice;
        return price + ((surcharges[^1] + surcharges[node]) * (timeline.LimitWeights[period] / (weight > 0 ? weight : 1)));
    }
}

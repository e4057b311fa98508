using Cemnf.V1;

namespace Cemnf.Planning;

/// <summary>What-if changes to a scenario.</summary>
internal static class Adjustments
{
    public static void DropVoltageLaw(Scenario scenario)
    {
        foreach (Line line in scenario.Lines)
        {
            line.ClearReactance();
            line.PhaseShift = 0;
        }
    }

    /// <summary>Scales every demand, and gives a shortfall cost to the nodes that have none.</summary>
    public static void Apply(Scenario scenario, double demandFactor, double? shortfallCost)
    {
        foreach (Node node in scenario.Nodes)
        {
            node.Demand *= demandFactor;
            if (shortfallCost is double cost && !node.HasShortfallCost)
            {
                node.ShortfallCost = cost;
            }
        }
    }
}

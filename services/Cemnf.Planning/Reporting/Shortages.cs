using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Planning.Reporting;

/// <summary>Tells a shortage from the trace of one. An interior point comes near its bounds, and never quite reaches them.</summary>
internal static class Shortages
{
    /// <summary>As a share of the demand.</summary>
    private const double Trace = 1e-7;

    /// <summary>The shortfall, or 0 for a trace. A plan with no gap is exact, and has none.</summary>
    public static double Real(this Plan plan, double shortfall, double demand) =>
        plan.HasGap && shortfall <= Trace * Math.Abs(demand) ? 0 : shortfall;

    /// <summary>By node.</summary>
    public static double[] Shortfalls(this Plan plan, Scenario scenario)
    {
        double[] demands = Demands(scenario);
        return [.. plan.Nodes.Select((node, row) => plan.Real(node.Shortfall, demands[row]))];
    }

    /// <summary>By node, summed over the periods by their weights.</summary>
    public static double[] Demands(Scenario scenario)
    {
        double[] weights = Timeline.WeightsOf(scenario);
        double all = weights.Sum();
        Dictionary<string, double> sums = scenario.Profiles.ToDictionary(
            profile => profile.Id, profile => profile.Values.Zip(weights, (value, weight) => value * weight).Sum());
        return [.. scenario.Nodes.Select(node => node.Demand * sums.GetValueOrDefault(node.DemandProfile, all))];
    }
}

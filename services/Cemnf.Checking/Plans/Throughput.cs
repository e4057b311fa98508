using Cemnf.V1;

namespace Cemnf.Checking.Plans;

/// <summary>What the network consumes, which sets the scale of its quantities.</summary>
internal sealed class Throughput
{
    public Throughput(Readings readings)
    {
        Scenario scenario = readings.Scenario;
        Demand = new double[scenario.PeriodCount];
        Capacity = new double[scenario.PeriodCount];
        int[] pumps = [.. Enumerable.Range(0, readings.IsFlow ? scenario.Generators.Count : 0)
            .Where(row => scenario.Generators[row] is { MinOutput: < 0 } or { MinLoad: not 0 })];
        for (int period = 0; period < Demand.Length; period++)
        {
            double injected = 0;
            for (int node = 0; node < scenario.Nodes.Count; node++)
            {
                double demand = readings.Demand(period, node);
                Demand[period] += Math.Max(demand, 0);
                injected -= Math.Min(demand, 0);
            }

            Peak = Math.Max(Peak, Math.Max(Demand[period], injected));
            Energy += readings.Hours[period] * Math.Max(Demand[period], injected);
            Capacity[period] = Demand[period];
            foreach (int row in pumps)
            {
                Shares run = readings.Run(period, row);
                Capacity[period] -= Math.Min(run.Floor + Shares.Times(run.Low, scenario.Generators[row].Capacity), 0);
            }
        }
    }

    /// <summary>By period: that of all nodes.</summary>
    public double[] Demand { get; }

    /// <summary>By period, for a flow: the most that nodes, and generators that run backwards, can take.</summary>
    public double[] Capacity { get; }

    /// <summary>The most that is demanded or injected in any period.</summary>
    public double Peak { get; }

    /// <summary>The same over all the periods' hours.</summary>
    public double Energy { get; }
}

using Cemnf.Flow;
using Cemnf.Flow.Distributed;
using Cemnf.Flow.Repeated;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Planning.Decomposition;

/// <summary>What a trial showed for one group of periods.</summary>
/// <param name="Cost">Their weighted running cost. It counts only if there are no needs.</param>
/// <param name="Used">By decision: how much of it they used.</param>
/// <param name="Cuts">The bound on their cost, and then any needs that the trial failed. Periods count within the group.</param>
/// <param name="Pivots">The work that it took.</param>
internal sealed record GroupReport(double Cost, double[] Used, List<Inequality> Cuts, long Pivots)
{
    public static GroupReport Read(byte[] bytes)
    {
        var wire = new WireReader(bytes);
        return new GroupReport(wire.Take<double>(), wire.TakeAll<double>(), Inequality.ReadAll(ref wire), wire.Take<long>());
    }

    public byte[] ToBytes()
    {
        WireWriter wire = new WireWriter().Put(Cost).PutAll<double>(Used);
        Inequality.WriteAll(wire, Cuts);
        return wire.Put(Pivots).ToArray();
    }
}

/// <summary>Runs a group of periods at each trial's capacities. Each period starts from where it ended the last time.</summary>
internal sealed class GroupWorker(PeriodNetwork network, int[] periods)
{
    /// <summary>Once a group's saved bases take this much, its other periods start from the period before, which is like them.</summary>
    private const long MostSavedBytes = 8 << 20;

    private readonly PeriodFlow flow = new(network);
    private readonly Basis?[] saved = new Basis?[periods.Length];

    /// <summary>A worker for all the periods of a scenario that was valid where it came from.</summary>
    public static GroupWorker For(Scenario scenario)
    {
        using var workers = new Workers(1);
        var timeline = new Timeline(ScenarioValidator.Validate(scenario, Limits.None, workers));
        return new GroupWorker(new PeriodNetwork(timeline), [.. Enumerable.Range(0, timeline.Count)]);
    }

    public GroupReport Try(double[] built, CancellationToken cancellation)
    {
        (double[] slopes, double[] used, long pivots) = (new double[built.Length], new double[built.Length], flow.Solver.Pivots);
        (Sum cost, Sum constant) = (default, default);
        var needs = new List<(Inequality Need, double Missed)>();
        for (int position = 0; position < periods.Length; position++)
        {
            if (saved[position] is { } basis)
            {
                flow.Solver.Restore(basis);
            }

            flow.Load(periods[position]);
            flow.Solve(built, cancellation);
            saved[position] = position * flow.Solver.BasisBytes < MostSavedBytes ? flow.Solver.Save(saved[position]) : null;

            double weight = network.Timeline.Weights[periods[position]];
            cost.Add(weight * flow.Use(used));
            constant.Add(flow.Bound(flow.Prices, weight, slopes));
            needs.AddRange(flow.Needs(position, built));
        }

        // Of the periods in which one set of nodes fails, the worst says the most.
        IEnumerable<Inequality> worst = needs.OrderByDescending(each => each.Missed).Select(each => each.Need).DistinctBy(NodeSet.Of);
        return new GroupReport(cost.Value, used, [Inequality.Of(constant.Value, slopes), .. worst], flow.Solver.Pivots - pivots);
    }
}

/// <summary>The nodes of a need and its sign, as a key.</summary>
internal readonly record struct NodeSet(int Sign, string Nodes)
{
    public static NodeSet Of(Inequality need) => new(need.Sign, string.Join(',', need.Nodes));
}

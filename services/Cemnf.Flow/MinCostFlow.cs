using Cemnf.Flow.Edges;
using Cemnf.Flow.Failure;
using Cemnf.Flow.Finish;
using Cemnf.Flow.Relaxation;

namespace Cemnf.Flow;

/// <summary>
/// Solves
/// <code>
///   minimise Σ cost·flow   subject to   outflow − inflow = supply at each node,   lower ≤ flow ≤ upper on each arc
/// </code>
/// exactly, or proves that it has no optimum. The arcs between each pair of nodes become one edge with a convex cost
/// (<see cref="ArcMerger"/>), and ε-relaxation solves the graph of edges (<see cref="EpsilonScaling"/>).
/// The same network gives the same result on any number of threads.
/// </summary>
internal static class MinCostFlow
{
    /// <exception cref="OverflowException">The numbers pass the bounds of <see cref="Arithmetic"/>.</exception>
    /// <exception cref="OperationCanceledException">The context was cancelled.</exception>
    public static FlowResult Solve(Network network, SolveContext context)
    {
        Int128 surplus = 0;
        foreach (long supply in network.Supply)
        {
            surplus += supply;
        }

        if (surplus != 0)
        {
            return new FlowResult.Unbalanced(surplus);
        }

        var survey = ArcSurvey.Of(network);
        int[]? cycle = survey.MayBeUnbounded ? NegativeCycle.Find(network, context) : null;
        if (cycle is null && Optimise(network, survey, context) is { } optimal)
        {
            ZeroCycles.Cancel(network, optimal.Flows, context.Cancellation);
            return optimal;
        }

        (long[] flows, List<Cut> cuts) = MinimumCuts.Find(network, context);
        return cycle is not null && cuts.Count == 0 ? new FlowResult.Unbounded(flows, cycle) : new FlowResult.Infeasible(cuts);
    }

    /// <summary>Solves a network that is known to have an optimum.</summary>
    public static FlowResult.Optimal SolveFeasible(Network network, SolveContext context) =>
        Optimise(network, ArcSurvey.Of(network), context)
            ?? throw new InvalidOperationException("A feasible network was found infeasible.");

    private static FlowResult.Optimal? Optimise(Network network, ArcSurvey survey, SolveContext context)
    {
        if (network.NodeCount == 0)
        {
            return new FlowResult.Optimal([], []);
        }

        var merger = new ArcMerger(network, survey, context.Workers);
        return EpsilonScaling.Solve(merger.Graph, context) is { } solution ? merger.Split(solution) : null;
    }
}

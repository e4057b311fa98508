using Cemnf.Flow.Edges;
using Cemnf.Flow.Failure;
using Cemnf.Flow.Finish;
using Cemnf.Flow.Presolve;
using Cemnf.Flow.Relaxation;

namespace Cemnf.Flow;

/// <summary>
/// Solves
/// <code>
///   minimise Σ cost·flow   subject to   outflow − inflow = supply at each node,   lower ≤ flow ≤ upper on each arc
/// </code>
/// exactly, or proves that it has no optimum. Unlimited arcs are contracted (<see cref="Contraction"/>), the arcs between each
/// pair of nodes become one edge with a convex cost (<see cref="ArcMerger"/>), leaves and chains are folded away
/// (<see cref="Folding"/>), and ε-relaxation solves what is left (<see cref="EpsilonScaling"/>).
/// The same network gives the same result on any number of threads.
/// </summary>
internal static class MinCostFlow
{
    /// <summary>A smaller graph could fold away altogether, and leave a host that was asked for with nothing to do.</summary>
    private const int FewestNodesToFoldForHost = 1000;

    /// <param name="network">The problem.</param>
    /// <param name="context">Its threads, cancellation and counters.</param>
    /// <param name="start">
    /// An optimum of a network with the same nodes and arcs, to start from. Its supplies, bounds and costs may have differed.
    /// </param>
    /// <exception cref="OverflowException">The numbers pass the bounds of <see cref="Arithmetic"/>.</exception>
    /// <exception cref="OperationCanceledException">The context was cancelled.</exception>
    public static FlowResult Solve(Network network, SolveContext context, FlowResult.Optimal? start = null)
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
        if (cycle is null && SolveArcs(network, survey, context, start) is { } optimal)
        {
            return optimal;
        }

        (long[] flows, List<Cut> cuts) = MinimumCuts.Find(network, context);
        return cycle is not null && cuts.Count == 0 ? new FlowResult.Unbounded(flows, cycle) : new FlowResult.Infeasible(cuts);
    }

    /// <summary>Solves a network that is known to have an optimum.</summary>
    public static FlowResult.Optimal SolveFeasible(Network network, SolveContext context) =>
        SolveArcs(network, ArcSurvey.Of(network), context, null) ?? throw new InvalidOperationException("A feasible network had no flow.");

    private static FlowResult.Optimal? SolveArcs(
        Network network, ArcSurvey survey, SolveContext context, FlowResult.Optimal? start, bool shortlists = true)
    {
        if (network.NodeCount == 0)
        {
            return new FlowResult.Optimal([], []);
        }

        if (start is null && shortlists && context.Presolves && Shortlist.Pays(network) && new Shortlist(network, context).Solve(
            (part, from) => SolveArcs(part, ArcSurvey.Of(part), context, from, shortlists: false)) is { } found)
        {
            return found;
        }

        if (start is not null || !context.Presolves || !Contraction.Pays(network, survey))
        {
            return SolveMerged(
                network, survey, context, merger => SolveEdges(merger.Graph, context, start is null ? null : merger.Merge(start)));
        }

        // Contraction leaves generators as nodes of their own, which hide the merit order. They are folded first.
        var contraction = new Contraction(network, survey);
        FlowResult.Optimal? optimal = SolveMerged(contraction.Reduced, contraction.Survey, context, merger =>
        {
            var folding = new Folding(merger.Graph, dearest: null);
            return SolveEdges(folding.Reduced, context, null) is { } solution ? folding.Unfold(solution).Solution : null;
        });
        return optimal is null ? null : contraction.Expand(optimal);
    }

    private static FlowResult.Optimal? SolveMerged(
        Network network, ArcSurvey survey, SolveContext context, Func<ArcMerger, EdgeSolution?> solve)
    {
        var merger = new ArcMerger(network, survey, context.Workers);
        if (solve(merger) is not { } solution)
        {
            return null;
        }

        FlowResult.Optimal optimal = merger.Split(solution);
        ZeroCycles.Cancel(network, optimal.Flows, context.Cancellation);
        return optimal;
    }

    private static EdgeSolution? SolveEdges(EdgeGraph graph, SolveContext context, EdgeSolution? start)
    {
        var guess = ColdStart.Of(graph);
        if (!graph.IsSparse || !context.Presolves || (context.Host is not null && graph.NodeCount < FewestNodesToFoldForHost))
        {
            return EpsilonScaling.Solve(graph, guess, start, context);
        }

        // If there is no flow without the edges that were set aside, the whole graph is solved afresh.
        var folding = new Folding(graph, guess.LastResort);
        if (EpsilonScaling.Solve(folding.Reduced, guess, start is null ? null : folding.Reduce(start), context) is not { } reduced)
        {
            return folding.HasSetAside ? EpsilonScaling.Solve(graph, guess, start, context) : null;
        }

        (EdgeSolution solution, long? paysAt) = folding.Unfold(reduced);
        if (paysAt is null)
        {
            return solution;
        }

        // Some of them would pay. Try the pockets where they do, and failing that the whole graph, from where it stands.
        var pockets = new Pockets(graph, solution, paysAt.Value / 2);
        bool mended = pockets.Mend(EpsilonScaling.Solve(pockets.Graph, guess, pockets.Start, context)!, context.Workers);
        return mended ? solution : EpsilonScaling.Solve(graph, guess, solution, context);
    }
}

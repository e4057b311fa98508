using Cemnf.Flow;
using Cemnf.V1;

namespace Cemnf.Planning.Transform;

/// <summary>
/// Chooses among a compact form's optimal flows, where free lines or free building leave a choice. Only arcs with a reduced cost of 0
/// can change, so a second flow over those is optimal at the same prices. Its costs say what a planner would prefer: to serve demand,
/// then to build nothing, then to leave room on lines, and then to take short routes.
/// </summary>
internal static class TieBreak
{
    private const long SheddingCost = 10_000_000;
    private const long BuildingCost = 1_000_000;

    /// <summary>A line's cost rises as it fills: each stretch ends where this share of it is still free.</summary>
    private static readonly (double Free, long Cost)[] Stretches = [(0.2, 1), (0.01, 10), (0, 1000)];

    public static FlowResult.Optimal Settle(Transformed compact, FlowResult.Optimal solution, SolveContext context)
    {
        (Arc[] arcs, long[] flows) = (compact.Network.Arcs, solution.Flows);
        bool IsTied(int arc) => arcs[arc].Cost + solution.Prices[arcs[arc].From] == solution.Prices[arcs[arc].To];
        bool hasChoice = false;
        for (int arc = 0; arc < arcs.Length && !hasChoice; arc++)
        {
            hasChoice = flows[arc] > 0 && IsNeedless(compact, arc, flows[arc]) && IsTied(arc);
        }

        if (!hasChoice)
        {
            return solution;
        }

        long[] supply = new long[compact.Network.NodeCount];
        long[] settled = [.. flows];
        var parts = new Arc[Stretches.Length * arcs.Length];
        int[] owners = new int[parts.Length];
        int count = 0;
        for (int arc = 0; arc < arcs.Length; arc++)
        {
            if (IsTied(arc))
            {
                supply[arcs[arc].From] += flows[arc];
                supply[arcs[arc].To] -= flows[arc];
                settled[arc] = 0;
                int added = Divide(arcs[arc], compact.Arcs[arc].Kind, parts.AsSpan(count));
                owners.AsSpan(count, added).Fill(arc);
                count += added;
            }
        }

        long[] chosen = MinCostFlow.SolveFeasible(
            new Network(supply, parts[..count], compact.Network.Hub), new SolveContext(context.Workers, context.Cancellation)).Flows;
        for (int part = 0; part < chosen.Length; part++)
        {
            settled[owners[part]] += chosen[part];
        }

        return solution with { Flows = settled };
    }

    /// <summary>Whether it fills a free line, or builds for free.</summary>
    private static bool IsNeedless(Transformed compact, int arc, long flow) => compact.Arcs[arc].Kind switch
    {
        ArcKind.Line => compact.Network.Arcs[arc].Cost == 0 && flow == compact.Network.Arcs[arc].Upper,
        ArcKind.GeneratorExpansion or ArcKind.LineExpansion when !compact.Scenario.Valid.HasFreeOptions => false,
        ArcKind.GeneratorExpansion => compact.Scenario.Source.Generators[compact.Arcs[arc].Element].Expansion.Cost == 0,
        ArcKind.LineExpansion => compact.Scenario.Source.Lines[compact.Arcs[arc].Element].Expansion.Cost == 0,
        _ => false,
    };

    /// <summary>Writes an arc's parts at their new costs, and returns how many there are.</summary>
    private static int Divide(Arc arc, ArcKind kind, Span<Arc> parts)
    {
        if (kind != ArcKind.Line || arc.IsUnlimited)
        {
            long cost = kind switch
            {
                ArcKind.Line => Stretches[0].Cost,
                ArcKind.GeneratorExpansion or ArcKind.LineExpansion => BuildingCost,
                ArcKind.Shortfall => SheddingCost,
                _ => 0,
            };
            parts[0] = arc with { Cost = cost };
            return 1;
        }

        long start = 0;
        for (int at = 0; at < Stretches.Length; at++)
        {
            long end = arc.Upper - (long)Math.Ceiling(Stretches[at].Free * arc.Upper);
            parts[at] = arc with { Upper = end - start, Cost = Stretches[at].Cost };
            start = end;
        }

        return Stretches.Length;
    }
}

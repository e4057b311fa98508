using Cemnf.Checking;
using Cemnf.Checking.Networks;
using Cemnf.Flow;
using Cemnf.V1;

namespace Cemnf.Planning.Validation;

/// <summary>A flow network that has passed validation.</summary>
/// <param name="Source">The message, if there is one, for its ids.</param>
/// <param name="Network">The same in flat arrays.</param>
/// <param name="QuantityExponent">The user's quantities are the network's over ten to this power.</param>
/// <param name="CostExponent">Likewise for costs.</param>
internal sealed record ValidNetwork(FlowNetwork? Source, Network Network, int QuantityExponent, int CostExponent)
{
    /// <exception cref="InputException">The network has mistakes.</exception>
    public static ValidNetwork Of(FlowNetwork source, Limits limits)
    {
        limits.Nodes.Enforce(source.Nodes.Count);
        limits.Elements.Enforce(source.Arcs.Count);
        var mistakes = new MistakeList();
        int quantityExponent = Exponent("quantityScale", source.QuantityScale, mistakes);
        int costExponent = Exponent("costScale", source.CostScale, mistakes);
        long[] supply = new long[source.Nodes.Count];
        int? hub = null;
        bool named = false;
        for (int row = 0; row < supply.Length; row++)
        {
            FlowNode node = source.Nodes[row];
            supply[row] = node.Supply;
            hub = node.Kind == SubnodeKind.Hub ? row : hub;
            named |= node.Id.Length > 0;
        }

        Arc[] arcs = GC.AllocateUninitializedArray<Arc>(source.Arcs.Count);
        for (int row = 0; row < arcs.Length; row++)
        {
            FlowArc arc = source.Arcs[row];
            arcs[row] = new Arc(arc.From, arc.To, arc.Lower, arc.HasUpper ? arc.Upper : Arc.Unlimited, arc.Cost);
            if ((uint)arc.From >= supply.Length || (uint)arc.To >= supply.Length)
            {
                string field = (uint)arc.From >= supply.Length ? "from" : "to";
                mistakes.Add(new Mistake(
                    $"the arc joins {arc.From} to {arc.To}; expected positions from 0 to {supply.Length - 1}.", "arcs", row, field));
            }

            if (arcs[row].Upper < arc.Lower)
            {
                mistakes.Add(new Mistake($"the upper bound {arc.Upper} is below the lower bound {arc.Lower}.", "arcs", row, "upper"));
            }
        }

        var valid = new ValidNetwork(source, new Network(supply, arcs, hub), quantityExponent, costExponent);
        if (named)
        {
            // A subnode's id holds an element's id and a few letters more.
            Limits roomier = limits with { IdLength = limits.IdLength with { Value = limits.IdLength.Value + 4 } };
            using var workers = new Workers(1);
            _ = new IdIndex("nodes", supply.Length, valid.Name, roomier, mistakes, workers);
        }

        mistakes.ThrowIfAny();
        return valid;
    }

    /// <summary>A node's id, or else its position from 1, as in a DIMACS file.</summary>
    public string Name(int node) => Source?.Nodes[node].Id is { Length: > 0 } id ? id : $"{node + 1}";

    /// <summary>Checks a solution of this network, whoever found it.</summary>
    public Verdict Check(FlowSolution solution, bool withTotal = true)
    {
        Arc[] arcs = Network.Arcs;
        WholeArc ArcAt(int at) => new(arcs[at].From, arcs[at].To, arcs[at].Lower, arcs[at].Upper, arcs[at].Cost);
        var whole = new WholeNetwork(Network.Supply, arcs.Length, ArcAt, Name, QuantityExponent, CostExponent);
        return FlowChecker.Check(whole, solution, withTotal);
    }

    private static int Exponent(string field, double scale, MistakeList mistakes)
    {
        if (scale == 0 || (scale is >= 1e-150 and <= 1e150 && Math.Abs((scale / Math.Pow(10, DecimalText.Exponent(scale))) - 1) < 1e-12))
        {
            return DecimalText.Exponent(scale);
        }

        mistakes.Add(new Mistake($"the scale is {Wording.Number(scale)}; expected a power of ten.", Field: field));
        return 0;
    }
}

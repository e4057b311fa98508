using System.Numerics;
using Cemnf.Checking.Networks;
using Cemnf.Flow;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Planning.Explaining;

/// <summary>Says why a flow network has no optimum, in its own node numbers and units.</summary>
internal static class NetworkExplainer
{
    public static Diagnosis Unbalanced(ValidNetwork network, Int128 surplus)
    {
        string amount = Quantity(network, Int128.Abs(surplus));
        Int128 supply = network.Network.Supply.Aggregate(Int128.Zero, (total, each) => total + Math.Max(each, 0));
        return Diagnoses.Of(new Finding
        {
            Kind = FindingKind.Unbalanced,
            Amount = DecimalText.ToDouble(amount),
            Message = $"{(surplus > 0 ? "supply exceeds demand" : "demand exceeds supply")} by {amount}: "
                + $"supplies add up to {Quantity(network, supply)}, and demands to {Quantity(network, supply - surplus)}",
        });
    }

    public static Diagnosis Cycle(ValidNetwork network, int[] cycle)
    {
        Arc[] arcs = network.Network.Arcs;
        string saving = DecimalText.Of(cycle.Aggregate(BigInteger.Zero, (total, arc) => total - arcs[arc].Cost), network.CostExponent);
        List<string> nodes = [.. cycle.Select(arc => network.Name(arcs[arc].From))];
        return Diagnoses.Of(new Finding
        {
            Kind = FindingKind.NegativeCycle,
            Amount = DecimalText.ToDouble(saving),
            Message = $"the cost has no lower limit: each unit sent round the cycle through {Wording.List("node", nodes)} saves {saving}, "
                + "and its arcs are unlimited",
            Nodes = { nodes },
            Arcs = { cycle },
        });
    }

    public static Diagnosis Cuts(ValidNetwork network, IReadOnlyList<Cut> cuts)
    {
        List<int>[] crossing = [.. cuts.Select(_ => new List<int>())];
        var crossingOf = new List<int>?[network.Network.NodeCount];
        foreach ((Cut cut, List<int> list) in cuts.Zip(crossing))
        {
            Array.ForEach(cut.Nodes, node => crossingOf[node] = list);
        }

        foreach ((int index, Arc arc) in network.Network.Arcs.Index().Where(each => crossingOf[each.Item.From] != crossingOf[each.Item.To]))
        {
            crossingOf[arc.From]?.Add(index);
            crossingOf[arc.To]?.Add(index);
        }

        return Diagnoses.Of(cuts.Zip(crossing, (cut, arcs) => Explain(network, cut, arcs)));
    }

    public static InputException TooLarge(ValidNetwork network, OverflowException overflow)
    {
        (long[] supply, Arc[] arcs) = (network.Network.Supply, network.Network.Arcs);
        int node = supply.Index().MaxBy(each => Math.Abs((double)each.Item)).Index;
        string Largest(string field, int exponent, Func<Arc, long> read)
        {
            (int index, Arc arc) = arcs.Index().MaxBy(each => Math.Abs((double)read(each.Item)));
            return $"{field} is {DecimalText.Of(read(arc), exponent)} (arc {index + 1})";
        }

        return new InputException(
            $"the numbers are too large to solve exactly: {overflow.Message}. The largest "
            + Wording.Clauses(
                $"supply is {Quantity(network, supply[node])} (node {Wording.Name(network.Name(node))})",
                arcs.Length == 0
                    ? null
                    : Largest("the largest bound", network.QuantityExponent, arc => arc.IsUnlimited ? arc.Lower : arc.Upper),
                arcs.Length == 0 ? null : Largest("the largest cost", network.CostExponent, arc => arc.Cost))
            + ".");
    }

    private static Finding Explain(ValidNetwork network, Cut cut, List<int> crossing)
    {
        (long[] supply, Arc[] arcs) = (network.Network.Supply, network.Network.Arcs);
        int sign = Math.Sign(cut.Surplus);
        bool one = cut.Nodes.Length == 1;
        Int128 own = cut.Nodes.Aggregate(Int128.Zero, (total, node) => total + supply[node]) * sign;

        // An arc helps if it leaves a surplus or enters a shortage. The others add to the trouble by their lower bounds.
        ILookup<bool, Arc> helps = crossing.Select(arc => arcs[arc])
            .ToLookup(arc => Array.BinarySearch(cut.Nodes, sign > 0 ? arc.From : arc.To) >= 0);
        Int128 forced = helps[false].Aggregate(Int128.Zero, (total, arc) => total + arc.Lower);
        List<string> helpers = [.. helps[true].Select(arc => $"{network.Name(arc.From)}→{network.Name(arc.To)}")];
        string most = Quantity(network, helps[true].Aggregate(Int128.Zero, (total, arc) => total + arc.Upper));
        string?[] reasons =
        [
            $"{(one ? "its" : "their net")} {(sign > 0 ? "supply" : "demand")} is {Quantity(network, own)}",
            forced == 0 ? null : $"lower bounds force {Quantity(network, forced)} {(sign > 0 ? "in" : "out")}",
            helpers.Count == 0
                ? $"no arc {(sign > 0 ? "leaves" : "enters")} {(one ? "it" : "them")}"
                : $"{Wording.List("arc", helpers)} can {(sign > 0 ? "carry away" : "bring")} at most {most}",
        ];

        string amount = Quantity(network, Math.Abs(cut.Surplus));
        List<string> nodes = [.. cut.Nodes.OrderByDescending(node => sign * (double)supply[node]).Select(network.Name)];
        string trouble = sign > 0 ? $"{(one ? "has" : "have")} {amount} too much" : $"{(one ? "lacks" : "lack")} {amount}";
        return new Finding
        {
            Kind = sign > 0 ? FindingKind.Surplus : FindingKind.Shortage,
            Amount = DecimalText.ToDouble(amount),
            Message = string.Join("\n  ", reasons.OfType<string>().Prepend($"{Wording.List("node", nodes)} {trouble}")),
            Nodes = { nodes },
            Arcs = { crossing },
        };
    }

    private static string Quantity(ValidNetwork network, Int128 amount) => DecimalText.Of(amount, network.QuantityExponent);
}

using Cemnf.V1;

namespace Cemnf.Formats.Dimacs;

internal enum DimacsField
{
    Supply,
    Lower,
    Upper,
    Cost,
}

/// <summary>Holds the numbers of a DIMACS file that have decimals, and at its end scales the whole network to make them whole.</summary>
internal sealed class DimacsDecimals
{
    /// <summary>Scaled supplies may add up to this. It keeps a double's digits, and leaves room for nodes with many arcs.</summary>
    private const double MostSupply = 1e15;

    /// <summary>The scaled cost of a path through every node may be this.</summary>
    private const double MostPathCost = 1e16;

    private const int MostDecimals = 18;

    private readonly Dictionary<(DimacsField Field, int Row), decimal> fractions = [];

    /// <summary>The whole part of a number, to stand in the network until it is scaled.</summary>
    public long Keep(DimacsField field, int row, decimal value)
    {
        if (value.Scale > 0 && !decimal.IsInteger(value))
        {
            fractions[(field, row)] = value;
        }

        return (long)value;
    }

    /// <summary>Scales the network, and returns a warning for whatever had to be rounded.</summary>
    public List<string> Apply(FlowNetwork network)
    {
        var warnings = new List<string>();
        if (fractions.Count == 0)
        {
            return warnings;
        }

        double supplies = network.Nodes.Select((node, row) => Size(DimacsField.Supply, row, node.Supply)).Sum()
            + network.Arcs.Select(
                (arc, row) => Size(DimacsField.Lower, row, arc.Lower) + (arc.Cost < 0 ? Size(DimacsField.Upper, row, arc.Upper) : 0)).Sum();
        double path = network.Nodes.Count * network.Arcs.Select((arc, row) => Size(DimacsField.Cost, row, arc.Cost)).DefaultIfEmpty().Max();
        decimal quantityFactor = Factor("supplies and bounds", field => field != DimacsField.Cost, MostSupply / supplies, warnings);
        decimal costFactor = Factor("costs", field => field == DimacsField.Cost, MostPathCost / path, warnings);
        (network.QuantityScale, network.CostScale) = ((double)quantityFactor, (double)costFactor);

        // Bounds give way by as much as the supplies were moved, so that rounding cannot cause an infeasibility.
        int slack = ScaleSupplies(network, quantityFactor);
        foreach ((int row, FlowArc arc) in network.Arcs.Index())
        {
            arc.Cost = (long)Math.Round(Value(DimacsField.Cost, row, arc.Cost) * costFactor);
            decimal lower = Value(DimacsField.Lower, row, arc.Lower);
            arc.Lower = (long)Math.Floor(lower * quantityFactor) - (lower == 0 ? 0 : slack);
            if (arc.HasUpper && Value(DimacsField.Upper, row, arc.Upper) is var upper and not 0)
            {
                arc.Upper = upper > long.MaxValue / 2 / quantityFactor
                    ? long.MaxValue - 1
                    : (long)Math.Ceiling(upper * quantityFactor) + slack;
            }
        }

        return warnings;
    }

    private static int DecimalsOf(decimal value)
    {
        int count = value.Scale;
        while (count > 0 && Math.Round(value, count - 1) == value)
        {
            count--;
        }

        return count;
    }

    private decimal Value(DimacsField field, int row, long whole) => fractions.GetValueOrDefault((field, row), whole);

    private double Size(DimacsField field, int row, long whole) => Math.Abs((double)Value(field, row, whole));

    private decimal Factor(string what, Func<DimacsField, bool> applies, double largest, List<string> warnings)
    {
        int needed = fractions.Where(pair => applies(pair.Key.Field)).Select(pair => DecimalsOf(pair.Value)).DefaultIfEmpty().Max();
        int possible = (int)Math.Clamp(Math.Floor(Math.Log10(largest)), 0, MostDecimals);
        if (needed > possible)
        {
            warnings.Add($"the {what} have up to {needed} decimals, and were rounded to {possible}.");
        }

        return (decimal)Math.Pow(10, Math.Min(needed, possible));
    }

    /// <summary>Returns how many supplies were rounded. The imbalance that rounding leaves goes to the largest.</summary>
    private int ScaleSupplies(FlowNetwork network, decimal factor)
    {
        int rounded = 0;
        decimal imbalance = 0;
        foreach ((int row, FlowNode node) in network.Nodes.Index())
        {
            decimal scaled = Value(DimacsField.Supply, row, node.Supply) * factor;
            node.Supply = (long)Math.Round(scaled);
            rounded += node.Supply == scaled ? 0 : 1;
            imbalance += node.Supply;
        }

        if (rounded > 0 && Math.Abs(imbalance) <= rounded)
        {
            network.Nodes.MaxBy(node => Math.Abs((double)node.Supply))!.Supply -= (long)imbalance;
        }

        return rounded;
    }
}

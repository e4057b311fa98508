using Cemnf.V1;

namespace Cemnf.Formats.Pypsa;

/// <summary>Reads what exists and what may be built, and keeps count of the costs that PyPSA's objective has and ours has not.</summary>
/// <param name="years">The length of all the snapshots, by their weights.</param>
/// <param name="unsupported">Takes what cannot be expressed.</param>
internal sealed class Investments(double years, Unsupported unsupported)
{
    private Sum ofMinimum;
    private Sum ofPresent;

    /// <summary>Null if the two objectives are the same.</summary>
    public string? Difference => ofMinimum.Value == 0 && ofPresent.Value == 0 ? null
        : $"our total leaves out the sunk cost of the least extendable capacities, {Wording.Number(ofMinimum.Value)}. PyPSA leaves out "
            + $"that of the present ones, so its objective is our total {(ofMinimum.Value < ofPresent.Value ? "minus" : "plus")} "
            + $"{Wording.Number(Math.Abs(ofMinimum.Value - ofPresent.Value))}.";

    /// <param name="row">A generator, line, transformer or link.</param>
    /// <param name="nominal">The name of its capacity: p_nom or s_nom.</param>
    /// <param name="usable">The part of that which can be used. The result counts in usable units.</param>
    public (double Capacity, Expansion? Expansion) Read(ComponentRow row, string nominal, double usable = 1)
    {
        double present = row.Bound(nominal) ?? 0;
        if (!row.Flag($"{nominal}_extendable"))
        {
            return (usable == 0 ? 0 : usable * present, null);
        }

        (double least, double most, double cost) =
            (row.Number($"{nominal}_min") ?? 0, row.Bound($"{nominal}_max") ?? double.PositiveInfinity, Cost(row));
        unsupported.Note(row.Number($"{nominal}_mod") > 0, row, "building in whole modules");
        unsupported.Note(row.Number($"{nominal}_set") is not null, row, $"a fixed capacity, {nominal}_set,");
        if (most < least)
        {
            row.Fail($"{nominal}_max", $"found {Wording.Number(most)}; expected at least {nominal}_min, {Wording.Number(least)}.");
        }

        ofMinimum.Add(cost * least);
        ofPresent.Add(double.IsFinite(present) ? cost * present : 0);
        return (usable * least, usable == 0 ? null
            : double.IsFinite(most) ? new Expansion { Cost = cost / usable, Limit = usable * Math.Max(most - least, 0) }
            : new Expansion { Cost = cost / usable });
    }

    private double Cost(ComponentRow row)
    {
        double fixedCost = row.Number("fom_cost") ?? 0;
        if (row.Number("overnight_cost") is not double overnight)
        {
            return (row.Number("capital_cost") ?? 0) + fixedCost;
        }

        (double? rate, double lifetime) = (row.Number("discount_rate"), row.Bound("lifetime") ?? double.PositiveInfinity);
        if (!(rate > -1 && lifetime > 0))
        {
            row.Fail("overnight_cost", "an overnight cost needs a discount_rate, and a lifetime above 0.");
            return 0;
        }

        double annuity = rate == 0 ? 1 / lifetime : rate.Value / (1 - Math.Pow(1 + rate.Value, -lifetime));
        return (overnight * annuity * years) + fixedCost;
    }
}

using Cemnf.V1;

namespace Cemnf.Formats.Pypsa;

/// <summary>The sizes that a component can have, in PyPSA's units.</summary>
/// <param name="Least">What it has at least.</param>
/// <param name="Most">And at most.</param>
/// <param name="IsExtendable">Whether PyPSA's limits count it.</param>
/// <param name="CapitalCost">For each unit, over the time that the snapshots span.</param>
/// <param name="FixedCost">Likewise, for its upkeep.</param>
internal sealed record Sizing(double Least, double Most, bool IsExtendable = false, double CapitalCost = 0, double FixedCost = 0)
{
    public bool IsFixed => Least == Most;

    /// <summary>In units that are <paramref name="unit"/> times PyPSA's.</summary>
    public Expansion? Expansion(double unit = 1) => !IsExtendable ? null
        : double.IsFinite(Most) ? new Expansion { Cost = (CapitalCost + FixedCost) / unit, Limit = unit * (Most - Least) }
        : new Expansion { Cost = (CapitalCost + FixedCost) / unit };
}

/// <summary>Reads what exists and what may be built, and keeps count of the costs that PyPSA's objective has and ours has not.</summary>
/// <param name="years">The length of all the snapshots, by their weights.</param>
/// <param name="unsupported">Takes what cannot be expressed.</param>
internal sealed class Investments(double years, Unsupported unsupported)
{
    /// <summary>A general solver's tolerance lets a least size pass the most by this much.</summary>
    private const double Dust = 1e-7;

    private Sum offset;
    private Sum constant;

    /// <summary>The cost of the present sizes of what is extendable, which PyPSA takes off its objective.</summary>
    public double ObjectiveConstant => constant.Value;

    /// <summary>Our total leaves out the cost of the least extendable sizes, and PyPSA's objective that of the present ones.</summary>
    public double ObjectiveOffset => offset.Value;

    /// <param name="row">Any component that has a size.</param>
    /// <param name="nominal">The name of that: p_nom, s_nom or e_nom.</param>
    /// <param name="rated">What a standard type puts in its place.</param>
    public Sizing Read(ComponentRow row, string nominal, double? rated = null)
    {
        double present = rated ?? row.Bound(nominal) ?? 0;
        if (!row.Flag($"{nominal}_extendable"))
        {
            present = Tables.RoundingDust.NotNegative(present);
            if (present < 0)
            {
                row.Fail(nominal, $"found {Wording.Exact(present)}; expected 0 or more.");
            }

            return new Sizing(Math.Max(present, 0), Math.Max(present, 0));
        }

        (double least, double most) = (row.Number($"{nominal}_min") ?? 0, row.Bound($"{nominal}_max") ?? double.PositiveInfinity);
        unsupported.Note(row.Number($"{nominal}_mod") > 0, row, "building in whole modules");
        if (most < least - (Dust * Math.Max(1, least / 100)))
        {
            row.Fail($"{nominal}_max", $"found {Wording.Exact(most)}; expected at least {nominal}_min, {Wording.Exact(least)}.");
        }

        if (row.Number($"{nominal}_set") is double set)
        {
            if (set < least - Dust || set > most + Dust)
            {
                row.Fail($"{nominal}_set", $"found {Wording.Exact(set)}; expected {Wording.Exact(least)} to {Wording.Exact(most)}.");
            }

            least = most = set;
        }

        var sizing = new Sizing(least, Math.Max(most, least), IsExtendable: true, CapitalCost(row), row.Number("fom_cost") ?? 0);
        offset.Add((sizing.CapitalCost + sizing.FixedCost) * (least - (double.IsFinite(present) ? present : 0)));
        constant.Add((sizing.CapitalCost + sizing.FixedCost) * (double.IsFinite(present) ? present : 0));
        return sizing;
    }

    private double CapitalCost(ComponentRow row)
    {
        if (row.Number("overnight_cost") is not double overnight)
        {
            return row.Number("capital_cost") ?? 0;
        }

        (double? rate, double lifetime) = (row.Number("discount_rate"), row.Bound("lifetime") ?? double.PositiveInfinity);
        if (!(rate > -1 && lifetime > 0))
        {
            row.Fail("overnight_cost", "an overnight cost needs a discount_rate, and a lifetime above 0.");
            return 0;
        }

        double annuity = rate == 0 ? 1 / lifetime : rate.Value / (1 - Math.Pow(1 + rate.Value, -lifetime));
        return overnight * annuity * years;
    }
}

namespace Cemnf.Checking.Plans;

/// <summary>How closely a schedule is held to its rows.</summary>
/// <param name="Own">A row may be missed by this share of its own terms.</param>
/// <param name="Dust">And by this share of what the network consumes, which matters where its own terms are about 0.</param>
internal sealed record Terms(double Own, double Dust)
{
    /// <summary>For a plan that states no gap, and so claims to be exact.</summary>
    public static Terms Exact { get; } = new(1e-9, 1e-12);

    public static Terms WithinGap { get; } = new(1e-7, 1e-10);

    /// <summary>Whether the rows are only priced, with all costs taken as 0, as the proof of an infeasibility needs.</summary>
    public bool PricesOnly { get; init; }

    /// <summary>The size of what is to be proved: a total cost, or a violation.</summary>
    public double Stake { get; init; }
}

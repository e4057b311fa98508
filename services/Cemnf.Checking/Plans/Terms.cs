namespace Cemnf.Checking.Plans;

/// <summary>How closely a schedule is held to its rows.</summary>
/// <param name="Own">A row may be missed by this share of its own terms.</param>
/// <param name="Dust">And by this share of what the network consumes, which matters where its own terms are about 0.</param>
internal sealed record Terms(double Own, double Dust)
{
    /// <summary>For a plan that states no gap, and so claims to be exact.</summary>
    public static Terms Exact { get; } = new(1e-9, 1e-12);

    public static Terms WithinGap { get; } = new(1e-7, 1e-10);
}

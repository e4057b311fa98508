namespace Cemnf.Barrier.Iteration;

/// <summary>
/// Finds the options that an interior point builds only because it is interior. They shrink with the mean product, while one that is
/// truly small settles. This is Tapia's indicator: A. El-Bakry, R. Tapia and Y. Zhang, SIAM Review 36 (1994).
/// </summary>
internal sealed class Slivers
{
    /// <summary>A sliver is below this share of the peak demand. A looser rule takes options that pay, and spoils the gap.</summary>
    private const double Small = 1e-3;

    /// <summary>Sizes are compared with those when the mean product was this many times as large.</summary>
    private const double Earlier = 10;

    /// <summary>A sliver has since shrunk to this share, or less.</summary>
    private const double Shrunk = 0.6;

    private readonly List<(double Product, double[] Built)> seen = [];

    public void Note(double product, double[] built) => seen.Add((product, built));

    /// <summary>The options that are slivers at the latest point.</summary>
    public int[] Find()
    {
        (double product, double[] built) = seen[^1];
        double[] before = seen.FindLast(point => point.Product >= Earlier * product).Built ?? built;
        return [.. Enumerable.Range(0, built.Length).Where(at => built[at] is > 0 and < Small && built[at] <= Shrunk * before[at])];
    }
}

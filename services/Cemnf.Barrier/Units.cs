namespace Cemnf.Barrier;

/// <summary>
/// The typical sizes of an LP's numbers, as powers of two. Solvers divide by them, so that no tolerance depends on units.
/// </summary>
/// <param name="Quantity">About the largest amount that is forced on it.</param>
/// <param name="Cost">About the median cost of a unit, which a huge penalty does not move.</param>
/// <param name="Limits">By limit: about its largest coefficient.</param>
internal sealed record Units(double Quantity, double Cost, double[] Limits)
{
    public static Units Of(StagedLp lp)
    {
        double[] limits = new double[lp.Limits.Count];
        foreach (Entry entry in lp.Columns.SelectMany(column => column.Counts).Concat(lp.Options.SelectMany(option => option.Counts)))
        {
            limits[entry.Row] = Math.Max(limits[entry.Row], entry.Value.Largest);
        }

        limits = Array.ConvertAll(limits, PowerOfTwo);
        return new Units(PowerOfTwo(QuantityOf(lp, limits)), PowerOfTwo(lp.CostUnit ?? CostOf(lp)), limits);
    }

    private static double PowerOfTwo(double size) => size > 0 ? Math.ScaleB(1, Math.ILogB(size)) : 1;

    /// <summary>A level's row may hold a whole season's water, so the other rows come first.</summary>
    private static double QuantityOf(StagedLp lp, double[] limitUnits)
    {
        HashSet<int> ofLevels = [.. lp.Columns.Select(column => column.Carry?.Row).OfType<int>()];
        IEnumerable<double>[] candidates =
        [
            lp.Rows.Where((_, row) => !ofLevels.Contains(row)).Select(right => right.Largest),
            [Median(lp.Columns.Select(column => column.High.Largest * column.Capacity))],
            lp.Rows.Select(right => right.Largest),
            lp.Options.Select(option => option.Range.Most),
            lp.Limits.SelectMany((limit, at) => (double[])[Math.Abs(limit.Least) / limitUnits[at], Math.Abs(limit.Most) / limitUnits[at]]),
        ];
        return candidates.Select(sizes => sizes.Where(double.IsFinite).DefaultIfEmpty().Max()).FirstOrDefault(size => size > 0);
    }

    /// <summary>Each different cost counts once, so that a penalty at every node is still only one of them.</summary>
    private static double CostOf(StagedLp lp) =>
        Median(lp.Columns.Select(column => column.Cost.Largest).Concat(lp.Options.Select(option => option.Cost / lp.Periods)).Distinct());

    private static double Median(IEnumerable<double> sizes)
    {
        double[] sorted = [.. sizes.Where(size => size > 0 && double.IsFinite(size)).Order()];
        return sorted.Length == 0 ? 0 : sorted[(sorted.Length - 1) / 2];
    }
}

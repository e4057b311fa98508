namespace Cemnf.Barrier;

/// <summary>
/// A linear program whose periods all have the same rows and columns, with numbers of their own. Rows are equations. Three things
/// tie the periods together: <i>levels</i>, which enter a row of the next period; <i>options</i>, which widen the bounds of columns
/// in every period; and <i>limits</i>, which bound sums over all periods. The first period comes after the last.
/// </summary>
internal sealed record StagedLp(int Periods)
{
    /// <summary>By row: its right-hand side.</summary>
    public List<Series> Rows { get; init; } = [];

    public List<Column> Columns { get; init; } = [];

    public List<Option> Options { get; init; } = [];

    public List<Interval> Limits { get; init; } = [];

    /// <summary>The size of the costs that matter, where most of them are only rounding.</summary>
    public double? CostUnit { get; init; }
}

/// <summary>A coefficient in a row, or in a limit.</summary>
internal readonly record struct Entry(int Row, Series Value);

/// <summary>Either end may be infinite.</summary>
internal readonly record struct Interval(double Least, double Most);

/// <summary>
/// An amount in each period, from Floor + Low × size to High × size. Its size is its capacity plus what its option builds.
/// </summary>
internal sealed record Column
{
    public const int NoOption = -1;

    /// <summary>In different rows. A level has just one, of 1.</summary>
    public Entry[] Entries { get; init; } = [];

    /// <summary>For a level: its entry in the next period, with the values of the period that it enters. No two share a row.</summary>
    public Entry? Carry { get; init; }

    /// <summary>Its entries in the limits.</summary>
    public Entry[] Counts { get; init; } = [];

    public Series Cost { get; init; }

    public Series Floor { get; init; }

    /// <summary>An infinite share is no bound, whatever the size.</summary>
    public Series Low { get; init; }

    public Series High { get; init; }

    /// <summary>Finite where there is an option.</summary>
    public double Capacity { get; init; } = 1;

    public int Option { get; init; } = NoOption;

    /// <summary>Whether it runs against the column before it, as discharging does against charging. Both are at least 0.</summary>
    public bool Undoes { get; init; }

    public double Least(int period, double built = 0) => Floor[period] + Share(Low[period], Capacity + built);

    public double Most(int period, double built = 0) => Share(High[period], Capacity + built);

    private static double Share(double share, double size) => share == 0 || double.IsInfinity(share) ? share : share * size;
}

/// <summary>An amount that all periods share.</summary>
/// <param name="Range">Its least is finite.</param>
/// <param name="Cost">Of a unit.</param>
/// <param name="Counts">Its entries in the limits, which are constants.</param>
internal sealed record Option(Interval Range, double Cost, Entry[] Counts);

/// <summary>A point of a <see cref="StagedLp"/>. A price is what raising a right-hand side, or a limit's bound, would cost.</summary>
/// <param name="Amounts">By column, and then by period.</param>
/// <param name="Prices">By row, and then by period.</param>
/// <param name="Built">By option.</param>
/// <param name="LimitPrices">By limit.</param>
internal sealed record StagedSolution(double[][] Amounts, double[][] Prices, double[] Built, double[] LimitPrices)
{
    /// <summary>What a unit of a column costs in a period, less what it earns at the prices.</summary>
    public double ReducedCost(Column column, int period)
    {
        double reduced = column.Cost[period];
        foreach (Entry entry in column.Entries)
        {
            reduced -= entry.Value[period] * Prices[entry.Row][period];
        }

        foreach (Entry entry in column.Counts)
        {
            reduced -= entry.Value[period] * LimitPrices[entry.Row];
        }

        if (column.Carry is { } carry)
        {
            int next = (period + 1) % Prices[carry.Row].Length;
            reduced -= carry.Value[next] * Prices[carry.Row][next];
        }

        return reduced;
    }

    /// <summary>By limit.</summary>
    public double[] LimitSums(StagedLp lp)
    {
        double[] sums = new double[lp.Limits.Count];
        for (int at = 0; at < lp.Options.Count; at++)
        {
            Array.ForEach(lp.Options[at].Counts, count => sums[count.Row] += count.Value.Scale * Built[at]);
        }

        for (int at = 0; at < lp.Columns.Count; at++)
        {
            foreach (Entry count in lp.Columns[at].Counts)
            {
                for (int period = 0; period < lp.Periods; period++)
                {
                    sums[count.Row] += count.Value[period] * Amounts[at][period];
                }
            }
        }

        return sums;
    }

    public double Cost(StagedLp lp) => lp.Options.Zip(Built, (option, built) => option.Cost * built).Sum()
        + lp.Columns.Zip(Amounts, (column, amounts) => column.Cost.IsZero ? 0 : amounts.Select((x, at) => x * column.Cost[at]).Sum()).Sum();
}

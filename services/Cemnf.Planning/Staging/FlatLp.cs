using Cemnf.Barrier;

namespace Cemnf.Planning.Staging;

/// <summary>
/// A staged LP with every period written out, for a general solver. Its columns are each period's and then the options. Its rows are
/// each period's, then the limits, and then one for each bound that an option moves.
/// </summary>
internal sealed class FlatLp
{
    private readonly StagedLp lp;
    private readonly Units units;

    /// <summary>Quantities, costs and limits are divided by their units.</summary>
    public FlatLp(StagedLp lp, Units units)
    {
        this.lp = lp;
        this.units = units;
        for (int period = 0; period < lp.Periods; period++)
        {
            Rows.AddRange(lp.Rows.Select(right => Scaled(right[period], right[period])));
        }

        Rows.AddRange(lp.Limits.Select((limit, at) => Scaled(limit.Least / units.Limits[at], limit.Most / units.Limits[at])));
        List<(int Row, double Value)>[] ofOptions = [.. lp.Options.Select(_ => new List<(int, double)>())];
        for (int period = 0; period < lp.Periods; period++)
        {
            lp.Columns.ForEach(column => Add(column, period, ofOptions));
        }

        foreach ((Option option, List<(int Row, double Value)> entries) in lp.Options.Zip(ofOptions))
        {
            Count(option.Counts, 0);
            entries.ForEach(entry => Put(entry.Row, entry.Value));
            Close(option.Range.Least, option.Range.Most, option.Cost);
        }
    }

    public List<Interval> Rows { get; } = [];

    /// <summary>By column.</summary>
    public List<Interval> Bounds { get; } = [];

    public List<double> Costs { get; } = [];

    /// <summary>By column, and one more: where its entries start.</summary>
    public List<int> Starts { get; } = [0];

    /// <summary>By entry.</summary>
    public List<int> EntryRows { get; } = [];

    public List<double> Values { get; } = [];

    /// <summary>About how many entries a staged LP has, once it is written out.</summary>
    public static long EntryCount(StagedLp lp) => lp.Periods * lp.Columns.Sum(
        column => 1L + column.Entries.Length + column.Counts.Length + (column.Option == Column.NoOption ? 0 : column.Low.IsZero ? 2 : 4));

    public StagedSolution Fold(double[] amounts, double[] prices)
    {
        (int columns, int rows) = (lp.Columns.Count, lp.Rows.Count);
        double[] built = [.. lp.Options.Select((option, at) =>
            Math.Clamp(units.Quantity * amounts[(lp.Periods * columns) + at], option.Range.Least, option.Range.Most))];
        double[] Over(Func<int, double> value) => [.. Enumerable.Range(0, lp.Periods).Select(value)];
        double Within(Column column, int period, double amount)
        {
            double added = column.Option == Column.NoOption ? 0 : built[column.Option];
            return Math.Max(Math.Min(amount, column.Most(period, added)), column.Least(period, added));
        }

        return new StagedSolution(
            [.. lp.Columns.Select(
                (column, at) => Over(period => Within(column, period, units.Quantity * amounts[(period * columns) + at])))],
            [.. lp.Rows.Select((_, at) => Over(period => units.Cost * prices[(period * rows) + at]))],
            built,
            [.. units.Limits.Select((unit, at) => units.Cost * prices[(lp.Periods * rows) + at] / unit)]);
    }

    private Interval Scaled(double least, double most) => new(least / units.Quantity, most / units.Quantity);

    private void Add(Column column, int period, List<(int Row, double Value)>[] ofOptions)
    {
        int next = (period + 1) % lp.Periods;
        Entry? carry = column.Carry;
        foreach (Entry entry in column.Entries)
        {
            // With one period, a level comes round into its own row.
            bool meets = next == period && carry?.Row == entry.Row;
            Put((period * lp.Rows.Count) + entry.Row, entry.Value[period] + (meets ? carry!.Value.Value[next] : 0));
            carry = meets ? null : carry;
        }

        if (carry is { } carried)
        {
            Put((next * lp.Rows.Count) + carried.Row, carried.Value[next]);
        }

        Count(column.Counts, period);
        double Bound(double share, double bound, double side)
        {
            if (column.Option == Column.NoOption || share == 0 || double.IsInfinity(share))
            {
                return bound;
            }

            Put(Rows.Count, 1);
            ofOptions[column.Option].Add((Rows.Count, -share));
            Rows.Add(side < 0 ? Scaled(bound, double.PositiveInfinity) : Scaled(double.NegativeInfinity, bound));
            return side * share > 0 ? side * double.PositiveInfinity : bound;
        }

        Close(Bound(column.Low[period], column.Least(period), -1), Bound(column.High[period], column.Most(period), 1), column.Cost[period]);
    }

    private void Count(Entry[] counts, int period)
    {
        foreach (Entry count in counts)
        {
            Put((lp.Periods * lp.Rows.Count) + count.Row, count.Value[period] / units.Limits[count.Row]);
        }
    }

    private void Put(int row, double value)
    {
        if (value != 0)
        {
            EntryRows.Add(row);
            Values.Add(value);
        }
    }

    private void Close(double least, double most, double cost)
    {
        Bounds.Add(Scaled(Math.Min(least, most), most));
        Costs.Add(cost / units.Cost);
        Starts.Add(Values.Count);
    }
}

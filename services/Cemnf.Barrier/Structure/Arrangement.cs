using Cemnf.Barrier.Kernels;

namespace Cemnf.Barrier.Structure;

/// <summary>
/// A staged LP as the barrier takes it, and the way back. Numbers are divided by their units, an option with no range becomes capacity,
/// and a column that can only be 0 is left out.
/// </summary>
internal sealed class Arrangement
{
    private readonly StagedLp lp;
    private readonly Dictionary<double[], int> profileNumbers = new(ReferenceEqualityComparer.Instance);
    private readonly List<double[]> profiles = [];

    /// <summary>The LP's own numbers of our columns, rows and options.</summary>
    private readonly int[] columns;
    private readonly int[] rows;
    private readonly int[] options;

    private Arrangement(StagedLp lp, int[] columns, int[] rows, int networkRows)
    {
        this.lp = lp;
        this.columns = columns;
        this.rows = rows;
        Units = Units.Of(lp);
        int[] rowOf = Inverse(rows, lp.Rows.Count);
        options = OptionsInOrder(rowOf);
        Shape = ToShape(rowOf, networkRows);
    }

    public Units Units { get; }

    public Shape Shape { get; }

    public int Periods => lp.Periods;

    /// <summary>In the border's order, and scaled.</summary>
    public Option[] Options => Array.ConvertAll(options, at => new Option(
        Scaled(lp.Options[at].Range, 0, 1),
        lp.Options[at].Cost / Units.Cost,
        Array.ConvertAll(lp.Options[at].Counts, count => new Entry(count.Row, count.Value.Scale / Units.Limits[count.Row]))));

    /// <summary>The cost of the options that have no range, scaled.</summary>
    public double FixedCost => lp.Options.Where(IsFixed).Sum(option => option.Cost * option.Range.Least) / Units.Cost / Units.Quantity;

    /// <summary>Null if the network is too tangled to factorise.</summary>
    public static Arrangement? Of(StagedLp lp, CancellationToken cancellation)
    {
        List<int> plain = [];
        List<int> levels = [];
        for (int at = 0; at < lp.Columns.Count; at++)
        {
            Column column = WithoutFixedOption(lp, lp.Columns[at]);
            if (column.Option != Column.NoOption || !Least(column).IsZero || !Bound(column.High, column.Capacity).IsZero)
            {
                (column.Carry is null ? plain : levels).Add(at);
            }
        }

        List<int> storeRows = levels.ConvertAll(at => lp.Columns[at].Entries[0].Row);
        storeRows.AddRange(levels.ConvertAll(at => lp.Columns[at].Carry!.Value.Row).FindAll(row => !storeRows.Contains(row)));
        int[] networkRows = Array.FindAll([.. Enumerable.Range(0, lp.Rows.Count)], row => !storeRows.Contains(row));
        int[] place = Inverse(networkRows, lp.Rows.Count);
        List<int[]> cliques =
            plain.ConvertAll(at => Array.FindAll(Array.ConvertAll(lp.Columns[at].Entries, entry => place[entry.Row]), row => row >= 0));
        return Ordering.Of(networkRows.Length, cliques, cancellation) is { } order
            ? new Arrangement(lp, [.. plain, .. levels], [.. Array.ConvertAll(order, at => networkRows[at]), .. storeRows], order.Length)
            : null;
    }

    /// <summary>The limits, scaled, and less what the options that have no range add to them.</summary>
    public Interval[] Limits()
    {
        double[] given = new double[lp.Limits.Count];
        foreach (Option option in lp.Options.Where(IsFixed))
        {
            Array.ForEach(option.Counts, count => given[count.Row] += count.Value.Scale * option.Range.Least);
        }

        var limits = new Interval[given.Length];
        for (int at = 0; at < limits.Length; at++)
        {
            limits[at] = Scaled(lp.Limits[at], given[at], Units.Limits[at]);
        }

        return limits;
    }

    /// <summary>The profiles of some periods, eight at a time: by group, by profile, and by period.</summary>
    public double[] ProfilesOf(int first, int count)
    {
        double[] values = new double[Arena.Vectors(count) * Shape.Profiles * Lanes.Count];
        for (int profile = 0; profile < Shape.Profiles; profile++)
        {
            for (int period = 0; period < count; period++)
            {
                (int group, int lane) = Math.DivRem(period, Lanes.Count);
                values[(((group * Shape.Profiles) + profile) * Lanes.Count) + lane] =
                    profile == 0 ? 1 : Math.Clamp(profiles[profile - 1][first + period], -Figure.Far, Figure.Far);
            }
        }

        return values;
    }

    /// <summary>
    /// A solution with the given options and limits' prices, whose periods are still to be <see cref="Fill">filled</see>.
    /// </summary>
    public StagedSolution Begin(double[] border)
    {
        double[] built = [.. lp.Options.ConvertAll(option => option.Range.Least)];
        for (int at = 0; at < options.Length; at++)
        {
            built[options[at]] = Units.Quantity * border[Shape.Limits + at];
        }

        double[] prices = new double[Shape.Limits];
        for (int at = 0; at < prices.Length; at++)
        {
            prices[at] = Units.Cost * border[at] / Units.Limits[at];
        }

        return new StagedSolution(
            [.. lp.Columns.ConvertAll(_ => new double[Periods])], [.. lp.Rows.ConvertAll(_ => new double[Periods])], built, prices);
    }

    /// <summary>Copies in the amounts and then the prices of one group of periods.</summary>
    public void Fill(StagedSolution solution, int group, ReadOnlySpan<double> values)
    {
        int first = group * Lanes.Count;
        for (int at = 0; at < columns.Length + rows.Length; at++)
        {
            bool isAmount = at < columns.Length;
            double[] series = isAmount ? solution.Amounts[columns[at]] : solution.Prices[rows[at - columns.Length]];
            for (int lane = 0; lane < Math.Min(Lanes.Count, Periods - first); lane++)
            {
                series[first + lane] = (isAmount ? Units.Quantity : Units.Cost) * values[(at * Lanes.Count) + lane];
            }
        }
    }

    private static bool IsFixed(Option option) => option.Range.Least >= option.Range.Most;

    private static Column WithoutFixedOption(StagedLp lp, Column column) =>
        column.Option != Column.NoOption && IsFixed(lp.Options[column.Option])
        ? column with { Option = Column.NoOption, Capacity = column.Capacity + lp.Options[column.Option].Range.Least }
        : column;

    private static Series Bound(Series share, double capacity) =>
        double.IsInfinity(share.Scale) ? share : share.IsZero || capacity == 0 ? 0 : share with { Scale = share.Scale * capacity };

    private static Series Least(Column column) => column.Floor + Bound(column.Low, column.Capacity);

    /// <summary>By number: its place in a list, or −1.</summary>
    private static int[] Inverse(int[] list, int count)
    {
        int[] places = new int[count];
        Array.Fill(places, -1);
        for (int at = 0; at < list.Length; at++)
        {
            places[list[at]] = at;
        }

        return places;
    }

    private Interval Scaled(Interval range, double less, double unit) => new(
        Math.Max((range.Least - less) / unit / Units.Quantity, -Figure.Far),
            Math.Min((range.Most - less) / unit / Units.Quantity, Figure.Far));

    /// <summary>By the first row that each touches. The options that a subtree of rows touches are then next to each other.</summary>
    private int[] OptionsInOrder(int[] rowOf)
    {
        long[] keys = new long[lp.Options.Count];
        Array.Fill(keys, rows.Length);
        foreach (Column column in lp.Columns.Where(column => column.Option != Column.NoOption))
        {
            Array.ForEach(column.Entries, entry => keys[column.Option] = Math.Min(keys[column.Option], rowOf[entry.Row]));
        }

        int[] open = Array.FindAll([.. Enumerable.Range(0, keys.Length)], at => !IsFixed(lp.Options[at]));
        Array.Sort(Array.ConvertAll(open, at => (keys[at] << 32) + at), open);
        return open;
    }

    private Shape ToShape(int[] rowOf, int networkRows)
    {
        int[] optionOf = Inverse(options, lp.Options.Count);
        int levels = columns.Length - Array.FindAll(columns, at => lp.Columns[at].Carry is null).Length;
        List<Term> terms = [];
        List<Term> carries = [];
        int latest = int.MinValue;
        ColumnShape[] shapes = Array.ConvertAll(columns, at =>
        {
            (int before, latest) = (latest, at);
            (Column column, int start) = (WithoutFixedOption(lp, lp.Columns[at]), terms.Count);
            Array.ForEach(column.Entries, entry => terms.Add(ToTerm(rowOf[entry.Row], entry.Value, 1)));
            if (column.Carry is { } carry)
            {
                terms.Add(new Term(1, 0, rows.Length + carries.Count));
                carries.Add(ToTerm(rowOf[carry.Row], carry.Value, 1));
            }

            int limitStart = terms.Count;
            Array.ForEach(
                column.Counts, count => terms.Add(ToTerm(rows.Length + levels + count.Row, count.Value, Units.Limits[count.Row])));
            bool isSized = column.Option != Column.NoOption;
            Figure Share(Series share) => isSized && double.IsFinite(share.Scale) ? ToFigure(share, 1) : default;
            return new ColumnShape(
                start,
                limitStart,
                terms.Count,
                lp.Limits.Count + (isSized ? optionOf[column.Option] : options.Length + (2 * levels)),
                ToFigure(column.Cost, Units.Cost),
                ToFigure(Least(column), Units.Quantity),
                ToFigure(Bound(column.High, column.Capacity), Units.Quantity),
                Share(column.Low),
                Share(column.High))
            {
                Undoes = column.Undoes && before == at - 1,
            };
        });
        Figure[] rights = Array.ConvertAll(rows, row => ToFigure(lp.Rows[row], Units.Quantity));
        return new Shape(networkRows, lp.Limits.Count, options.Length, profiles.Count + 1, rights, [.. carries], shapes, [.. terms]);
    }

    private Term ToTerm(int row, Series value, double unit)
    {
        Figure figure = ToFigure(value, unit);
        return new Term(figure.Scale, figure.Profile, row);
    }

    private Figure ToFigure(Series series, double unit)
    {
        if (series.Values is { } values && profileNumbers.TryAdd(values, profiles.Count + 1))
        {
            profiles.Add(values);
        }

        return new Figure(
            Math.Clamp(series.Scale / unit, -Figure.Far, Figure.Far), series.Values is null ? 0 : profileNumbers[series.Values]);
    }
}

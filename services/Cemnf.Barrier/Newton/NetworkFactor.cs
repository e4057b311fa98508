using Cemnf.Barrier.Kernels;
using Cemnf.Barrier.Structure;

namespace Cemnf.Barrier.Newton;

/// <summary>
/// Eliminates the network rows of eight periods at once, by a sparse Cholesky factor of A·compliance·Aᵀ. Periods are independent here.
/// The diagonal is kept as its inverse.
/// </summary>
internal sealed class NetworkFactor(Shape shape, Pattern pattern, int groups, Arena arena)
{
    /// <summary>What every pivot is raised by, so that a row in which nothing can move does no harm.</summary>
    public const double LeastPivot = 1e-13;

    private readonly Slab<Lanes> factors = arena.New<Lanes>((long)groups * pattern.EntryRows.Length);
    private readonly Slab<Lanes> column = arena.New<Lanes>(shape.Rows);

    /// <summary>What the latest elimination left of the store rows: their upper triangle, row by row.</summary>
    public Slab<Lanes> Corner { get; } = arena.New<Lanes>((long)shape.StoreRows * (shape.StoreRows + 1) / 2);

    /// <summary>By store row: its diagonal before that elimination.</summary>
    public Slab<Lanes> Diagonal { get; } = arena.New<Lanes>(shape.StoreRows);

    public Slab<Lanes> Of(int group) => factors.From((nint)group * pattern.EntryRows.Length);

    public void Factor(int group, Slab<Lanes> profiles, Slab<Lanes> compliances)
    {
        Slab<Lanes> factor = Of(group);
        Slab<Lanes> sums = column;
        Slab<Lanes> corner = Corner;
        int[] rows = pattern.EntryRows;
        for (int row = 0; row < shape.Rows; row++)
        {
            foreach (ref readonly Product each in pattern.Products[row].AsSpan())
            {
                sums[each.Row] += profiles[each.Profile] * each.Scale * profiles[each.OtherProfile] * compliances[each.Column];
            }

            Lanes before = sums[row];
            foreach ((int start, int end) in pattern.Updates[row])
            {
                Lanes own = -factor[start];
                for (int entry = start; entry < end; entry++)
                {
                    ref Lanes sum = ref sums[rows[entry]];
                    sum = Lanes.MultiplyAdd(own, factor[entry], sum);
                }
            }

            if (row >= shape.NetworkRows)
            {
                Diagonal[row - shape.NetworkRows] = before;
                sums.From(row).Take(shape.Rows - row).CopyTo(corner.Take(shape.Rows - row));
                sums.From(row).Take(shape.Rows - row).Clear();
                corner = corner.From(shape.Rows - row);
                continue;
            }

            Lanes inverse = Lanes.One / Lanes.Sqrt(Lanes.Abs(sums[row]) + (before * Dense.Lift) + Lanes.All(LeastPivot));
            for (int entry = pattern.Starts[row]; entry < pattern.Starts[row + 1]; entry++)
            {
                factor[entry] = sums[rows[entry]] * inverse;
                sums[rows[entry]] = Lanes.Zero;
            }

            factor[pattern.Starts[row]] = inverse;
        }
    }

    /// <summary>Takes the network rows out of a right-hand side.</summary>
    public void Forward(int group, Slab<Lanes> right)
    {
        (Slab<Lanes> factor, int[] starts, int[] rows) = (Of(group), pattern.Starts, pattern.EntryRows);
        for (int row = 0; row < starts.Length - 1; row++)
        {
            Lanes own = right[row] *= factor[starts[row]];
            for (int entry = starts[row] + 1; entry < starts[row + 1]; entry++)
            {
                right[rows[entry]] -= factor[entry] * own;
            }
        }
    }

    /// <summary>Works out the network rows' prices, given the store rows'.</summary>
    public void Back(int group, Slab<Lanes> prices)
    {
        (Slab<Lanes> factor, int[] starts, int[] rows) = (Of(group), pattern.Starts, pattern.EntryRows);
        for (int row = starts.Length - 2; row >= 0; row--)
        {
            Lanes own = prices[row];
            for (int entry = starts[row + 1] - 1; entry > starts[row]; entry--)
            {
                own -= factor[entry] * prices[rows[entry]];
            }

            prices[row] = own * factor[starts[row]];
        }
    }
}

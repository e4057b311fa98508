using Cemnf.Barrier.Kernels;
using Cemnf.Barrier.Structure;

namespace Cemnf.Barrier.Newton;

/// <summary>
/// Solves the store rows through time, which is a block tridiagonal system. Each period has a pivot block, kept as the inverse W of its
/// Cholesky factor, and a link from each level to the next period.
/// </summary>
internal sealed class StoreSweep
{
    private readonly Shape shape;
    private readonly int vectors;

    /// <summary>The length of one W, whose rows end with the vector that holds the diagonal.</summary>
    private readonly int packedLength;
    private readonly Slab<Lanes> inverses;
    private readonly Matrix links;
    private readonly Slab<Lanes> given;
    private readonly Slab<Lanes> solved;
    private readonly int[] carryRows;

    public StoreSweep(Shape shape, int periods, Arena arena)
    {
        this.shape = shape;
        vectors = Arena.Vectors(shape.StoreRows);
        packedLength = PackedLength(shape.StoreRows);
        inverses = arena.New<Lanes>((long)periods * packedLength);
        links = arena.NewMatrix(periods + 1, vectors);
        given = arena.New<Lanes>(vectors);
        solved = arena.New<Lanes>(vectors);
        carryRows = Array.ConvertAll(shape.Carries, carry => carry.Row - shape.NetworkRows);
    }

    public static int PackedLength(int rows) =>
        rows == 0 ? 0 : PackedLength((rows - 1) / Lanes.Count * Lanes.Count) + (Arena.Vectors(rows) * (((rows - 1) % Lanes.Count) + 1));

    /// <summary>By level: its compliance in the period before, times its coefficient in this one. The first period's are 0.</summary>
    public Slab<Lanes> LinksInto(int period) => links.Row(period);

    public void Keep(int period, Matrix inverse)
    {
        Slab<Lanes> packed = inverses.From((nint)period * packedLength);
        for (int row = 0; row < shape.StoreRows; row++)
        {
            for (int at = 0; at <= row / Lanes.Count; at++, packed = packed.From(1))
            {
                packed[0] = inverse.Row(row)[at];
            }
        }
    }

    /// <summary>Goes on through one group's periods. Groups must come in order, from the first.</summary>
    public void Forward(int group, int count, Slab<Lanes> storeRows)
    {
        for (int lane = 0; lane < count && vectors > 0; lane++)
        {
            int period = (group * Lanes.Count) + lane;
            for (int row = 0; row < shape.StoreRows; row++)
            {
                given.Number(row) = storeRows.Lane(row, lane);
            }

            Slab<Lanes> into = links.Row(period);
            for (int level = 0; level < carryRows.Length && period > 0; level++)
            {
                given.Number(carryRows[level]) -= into.Number(level) * solved.Number(level);
            }

            Divide(period);
            for (int row = 0; row < shape.StoreRows; row++)
            {
                storeRows.Lane(row, lane) = solved.Number(row);
            }
        }
    }

    /// <summary>Goes back through one group's periods, given the store rows of the group after it, unless it is the last.</summary>
    public void Back(int group, int count, Slab<Lanes> storeRows, Slab<Lanes>? later)
    {
        for (int lane = count - (later is null ? 2 : 1); lane >= 0 && vectors > 0; lane--)
        {
            int period = (group * Lanes.Count) + lane;
            (Slab<Lanes> next, int nextLane) = lane == count - 1 ? (later!.Value, 0) : (storeRows, lane + 1);
            Slab<Lanes> onward = links.Row(period + 1);
            for (int row = 0; row < shape.StoreRows; row++)
            {
                given.Number(row) = row < carryRows.Length ? onward.Number(row) * next.Lane(carryRows[row], nextLane) : 0;
            }

            Divide(period);
            for (int row = 0; row < shape.StoreRows; row++)
            {
                storeRows.Lane(row, lane) -= solved.Number(row);
            }
        }
    }

    /// <summary>solved = WᵀW × given, in one pass over W.</summary>
    private void Divide(int period)
    {
        (Slab<Lanes> from, Slab<Lanes> to, int rows) = (given, solved, shape.StoreRows);
        Slab<Lanes> packed = inverses.From((nint)period * packedLength);
        for (int at = 0; at < vectors; at++)
        {
            to[at] = Lanes.Zero;
        }

        int row = 0;
        for (; row + 4 <= rows; row += 4)
        {
            int length = (row / Lanes.Count) + 1;
            Slab<Lanes> a = packed, b = a.From(length), c = b.From(length), d = c.From(length);
            Lanes sumA = default, sumB = default, sumC = default, sumD = default;
            for (nint at = 0; at < length; at++)
            {
                sumA = Lanes.MultiplyAdd(a[at], from[at], sumA);
                sumB = Lanes.MultiplyAdd(b[at], from[at], sumB);
                sumC = Lanes.MultiplyAdd(c[at], from[at], sumC);
                sumD = Lanes.MultiplyAdd(d[at], from[at], sumD);
            }

            double ofA = sumA.Sum(), ofB = sumB.Sum(), ofC = sumC.Sum(), ofD = sumD.Sum();
            for (nint at = 0; at < length; at++)
            {
                to[at] += (a[at] * ofA) + (b[at] * ofB) + ((c[at] * ofC) + (d[at] * ofD));
            }

            packed = d.From(length);
        }

        for (; row < rows; row++)
        {
            int length = (row / Lanes.Count) + 1;
            Lanes sum = default;
            for (nint at = 0; at < length; at++)
            {
                sum = Lanes.MultiplyAdd(packed[at], from[at], sum);
            }

            Dense.AddRow(to, sum.Sum(), packed, 0, length);
            packed = packed.From(length);
        }
    }
}

using System.Runtime.CompilerServices;

namespace Cemnf.Barrier.Kernels;

/// <summary>Dense linear algebra on rows of whole vectors. A symmetric matrix is kept in its upper triangle.</summary>
internal static class Dense
{
    /// <summary>A pivot is raised by this share of what it was before the elimination. Refinement makes up the difference.</summary>
    public const double Lift = 1e-14;

    /// <summary>sum += factor × row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddRow(Slab<Lanes> sum, double factor, Slab<Lanes> row, int first, int end)
    {
        Lanes each = Lanes.All(factor);
        for (nint at = first; at < end; at++)
        {
            sum[at] = Lanes.MultiplyAdd(each, row[at], sum[at]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void ScaleRow(Slab<Lanes> row, double factor, int first, int end)
    {
        for (nint at = first; at < end; at++)
        {
            row[at] *= factor;
        }
    }

    /// <summary>sum += rowsᵀ × rows.</summary>
    public static void AddSquare(Matrix sum, Matrix rows, int depth, int vectors)
    {
        for (int end = vectors; end > 0; end -= Tiles.Vectors)
        {
            for (int tile = 0; tile < end; tile++)
            {
                int first = Math.Max(end - Tiles.Vectors, tile);
                Tiles.Multiply(sum.From(tile * Tiles.Rows, first), rows.From(0, tile), rows.From(0, first), depth, end - first, 1);
            }
        }
    }

    /// <summary>product = lowerᵀ × rows, where lower is square and lower triangular. Only its first rows are wanted.</summary>
    public static void MultiplyByTranspose(Matrix product, Matrix lower, Matrix rows, int order, int wanted, int vectors)
    {
        product.Clear(wanted);
        for (int first = 0; first < vectors; first += Tiles.Vectors)
        {
            for (int top = 0; top < wanted; top += Tiles.Rows)
            {
                Tiles.Multiply(
                    product.From(top, first), lower.From(top, top / Tiles.Rows), rows.From(top, first), order - top, vectors - first, 1);
            }
        }
    }

    /// <summary>
    /// Cholesky's method: replaces the leading square of a matrix by U, where it was UᵀU, and what stands to its right by U⁻ᵀ times that.
    /// A pivot that is lost to rounding is raised, not dropped, since the border may still need its row.
    /// </summary>
    /// <param name="matrix">Its rows beyond the order must be 0 up to a whole tile.</param>
    /// <param name="order">Of the square.</param>
    /// <param name="vectors">The width of the whole.</param>
    /// <param name="lifts">By row: what its pivot is raised by.</param>
    public static void Factor(Matrix matrix, int order, int vectors, ReadOnlySpan<double> lifts)
    {
        for (int top = 0; top < order; top += Tiles.Rows)
        {
            Eliminate(matrix, top, depth: top, vectors);
            Matrix tile = matrix.From(top, top / Tiles.Rows);
            for (int row = 0; row < Math.Min(Tiles.Rows, order - top); row++)
            {
                FinishRow(tile, row, vectors - (top / Tiles.Rows), lifts[top + row]);
            }
        }
    }

    /// <summary>Takes the first rows of a factor out of the tile of rows that starts at <paramref name="top"/>.</summary>
    public static void Eliminate(Matrix matrix, int top, int depth, int vectors)
    {
        for (int first = top / Tiles.Rows; first < vectors && depth > 0; first += Tiles.Vectors)
        {
            Tiles.Multiply(matrix.From(top, first), matrix.From(0, top / Tiles.Rows), matrix.From(0, first), depth, vectors - first, -1);
        }
    }

    /// <summary>Takes the earlier rows of its own tile out of a row, and divides it by the root of its pivot.</summary>
    private static void FinishRow(Matrix tile, int row, int vectors, double lift)
    {
        Slab<Lanes> own = tile.Row(row);
        double pivot = own.Number(row);
        for (int k = 0; k < row; k++)
        {
            pivot -= tile[k, row] * tile[k, row];
        }

        double root = Math.Sqrt(Math.Abs(pivot) + lift);
        Lanes inverse = Lanes.All(1 / root);
        nint at = 0;
        for (; at + 4 <= vectors; at += 4)
        {
            Lanes x0 = own[at], x1 = own[at + 1], x2 = own[at + 2], x3 = own[at + 3];
            for (int k = 0; k < row; k++)
            {
                Lanes each = Lanes.All(-tile[k, row]);
                Slab<Lanes> earlier = tile.Row(k).From(at);
                x0 = Lanes.MultiplyAdd(each, earlier[0], x0);
                x1 = Lanes.MultiplyAdd(each, earlier[1], x1);
                x2 = Lanes.MultiplyAdd(each, earlier[2], x2);
                x3 = Lanes.MultiplyAdd(each, earlier[3], x3);
            }

            own[at] = x0 * inverse;
            own[at + 1] = x1 * inverse;
            own[at + 2] = x2 * inverse;
            own[at + 3] = x3 * inverse;
        }

        for (; at < vectors; at++)
        {
            Lanes x = own[at];
            for (int k = 0; k < row; k++)
            {
                x -= tile.Row(k)[at] * tile[k, row];
            }

            own[at] = x * inverse;
        }

        own.Number(row) = root;
    }
}

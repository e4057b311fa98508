using Cemnf.Barrier.Kernels;

namespace Cemnf.Tests.Barrier;

/// <summary>Each kernel against plain loops. Where a machine lacks an instruction set, .NET runs that path in software.</summary>
public class KernelTests
{
    private readonly Arena arena = new();
    private readonly Random random = new(1);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_tile_is_the_product_and_touches_nothing_else(bool wide)
    {
        foreach ((int depth, int vectors) in new[] { (0, 1), (1, 1), (7, 2), (33, 3), (64, 5) })
        {
            (Matrix sum, double[,] before) = Filled(16, 5);
            (Matrix left, double[,] a) = Filled(64, 1);
            (Matrix right, double[,] b) = Filled(64, 5);

            if (wide)
            {
                Tiles.MultiplyWide(sum, left, right, depth, vectors, -2);
            }
            else
            {
                Tiles.MultiplyPortably(sum, left, right, depth, vectors, -2);
            }

            AssertEach(16, 40, (i, j) => sum[i, j], (i, j) => before[i, j]
                - (i < 8 && j < 8 * Math.Min(vectors, 3) ? 2 * Enumerable.Range(0, depth).Sum(k => a[k, i] * b[k, j]) : 0));
        }
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(13, 4)]
    [InlineData(70, 11)]
    public void A_square_is_added_to_the_upper_triangle(int depth, int vectors)
    {
        (Matrix sum, double[,] before) = Filled(8 * vectors, vectors);
        (Matrix rows, double[,] a) = Filled(depth, vectors);

        Dense.AddSquare(sum, rows, depth, vectors);

        AssertEach(8 * vectors, 8 * vectors, (i, j) => j < i ? 0 : sum[i, j],
            (i, j) => j < i ? 0 : before[i, j] + Enumerable.Range(0, depth).Sum(k => a[k, i] * a[k, j]));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(8)]
    [InlineData(43)]
    public void A_factor_times_its_transpose_is_the_matrix(int order)
    {
        int vectors = Arena.Vectors(order) + 2;
        (Matrix matrix, double[,] given) = Filled(order, vectors);
        for (int row = 0; row < order; row++)
        {
            matrix[row, row] = given[row, row] = order + 1;
        }

        Dense.Factor(matrix, order, vectors, new double[order]);

        AssertEach(order, 8 * vectors, (i, j) => j < i ? 0 : Enumerable.Range(0, i + 1).Sum(k => matrix[k, i] * matrix[k, j]),
            (i, j) => j < i ? 0 : given[i, j]);
    }

    private void AssertEach(int rows, int columns, Func<int, int, double> actual, Func<int, int, double> expected)
    {
        for (int at = 0; at < rows * columns; at++)
        {
            Assert.Equal(expected(at / columns, at % columns), actual(at / columns, at % columns), tolerance: 1e-11);
        }

        GC.KeepAlive(arena);
    }

    private (Matrix, double[,]) Filled(int rows, int vectors)
    {
        (Matrix matrix, double[,] copy) = (arena.NewMatrix(rows, vectors), new double[rows, 8 * vectors]);
        for (int at = 0; at < copy.Length; at++)
        {
            (int row, int column) = Math.DivRem(at, 8 * vectors);
            matrix[row, column] = copy[row, column] = (2 * random.NextDouble()) - 1;
        }

        return (matrix, copy);
    }
}

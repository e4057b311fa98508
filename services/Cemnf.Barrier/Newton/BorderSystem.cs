using Cemnf.Barrier.Kernels;

namespace Cemnf.Barrier.Newton;

/// <summary>
/// The Newton system once every period is eliminated. Its first unknowns are amounts, and its block there is positive definite. The rest
/// are the limits' prices, and its block there is negative definite. So it factors as UᵀDU, with signs in D, and needs no pivoting.
/// </summary>
internal sealed class BorderSystem
{
    private readonly Arena arena = new();
    private readonly int amounts;
    private readonly int vectors;
    private readonly Matrix matrix;
    private readonly Slab<Lanes> work;
    private readonly double[] lifts;

    public BorderSystem(int amounts, int prices)
    {
        this.amounts = amounts;
        FirstPrice = Arena.Vectors(amounts) * Lanes.Count;
        Size = FirstPrice + prices;
        vectors = Arena.Vectors(Size);
        matrix = arena.NewMatrix(Size, vectors);
        work = arena.New<Lanes>(vectors);
        lifts = new double[Size];
    }

    /// <summary>The prices start a tile of their own.</summary>
    public int FirstPrice { get; }

    public int Size { get; }

    public void Clear() => matrix.Clear(vectors * Lanes.Count);

    public void Add(int one, int other, double value) => matrix[Math.Min(one, other), Math.Max(one, other)] += value;

    /// <summary>Adds a block's upper triangle. A block that is alone starts and ends with the same levels.</summary>
    public void Add(ReadOnlySpan<double> triangle, int[] places)
    {
        int entry = 0;
        for (int row = 0; row < places.Length; row++)
        {
            for (int column = row; column < places.Length; column++)
            {
                Add(places[row], places[column], triangle[entry++] * (row != column && places[row] == places[column] ? 2 : 1));
            }
        }
    }

    public void Factor()
    {
        for (int row = 0; row < Size; row++)
        {
            lifts[row] = row >= amounts && row < FirstPrice ? 1 : (Dense.Lift * Math.Abs(matrix[row, row])) + 1e-30;
        }

        Dense.Factor(matrix, FirstPrice, vectors, lifts);
        for (int top = FirstPrice; top < Size; top += Tiles.Rows)
        {
            Dense.Eliminate(matrix, top, FirstPrice, vectors);
        }

        for (int row = FirstPrice; row < Size; row++)
        {
            Dense.ScaleRow(matrix.Row(row), -1, FirstPrice / Lanes.Count, vectors);
            lifts[row] += NetworkFactor.LeastPivot;
        }

        Dense.Factor(matrix.From(FirstPrice, FirstPrice / Lanes.Count), Size - FirstPrice, vectors - (FirstPrice / Lanes.Count),
            lifts.AsSpan(FirstPrice));
        for (int row = 0; row < Size; row++)
        {
            for (int column = row / Lanes.Count * Lanes.Count; column < row; column++)
            {
                matrix[row, column] = 0;
            }
        }
    }

    public double[] Solve(double[] right)
    {
        double[] halfway = new double[Size];
        right.CopyTo(work.Numbers(vectors));
        for (int row = 0; row < Size; row++)
        {
            halfway[row] = work.Number(row) / matrix[row, row];
            Dense.AddRow(work, -halfway[row], matrix.Row(row), row / Lanes.Count, vectors);
        }

        work.Take(vectors).Clear();
        for (int row = Size - 1; row >= 0; row--)
        {
            Lanes sum = default;
            for (int at = row / Lanes.Count; at < vectors; at++)
            {
                sum = Lanes.MultiplyAdd(matrix.Row(row)[at], work[at], sum);
            }

            work.Number(row) = ((row < FirstPrice ? halfway[row] : -halfway[row]) - sum.Sum()) / matrix[row, row];
        }

        double[] solution = work.Numbers(vectors)[..Size].ToArray();
        GC.KeepAlive(arena);
        return solution;
    }
}

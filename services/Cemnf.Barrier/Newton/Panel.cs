using Cemnf.Barrier.Kernels;

namespace Cemnf.Barrier.Newton;

/// <summary>Gathers some rows from each of several periods, and adds their square to a sum once that is worth a pass over it.</summary>
internal sealed class Panel
{
    /// <summary>Enough rows to pay for the pass, and few enough that three vectors of each stay in the first cache.</summary>
    private const int Depth = 64;

    private readonly int height;
    private readonly int skipped;
    private readonly Matrix rows;
    private int filled;

    /// <param name="height">The rows from one period.</param>
    /// <param name="skipped">The vectors at the start of each that are not squared.</param>
    /// <param name="vectors">Those after them.</param>
    /// <param name="arena">Gives the memory.</param>
    public Panel(int height, int skipped, int vectors, Arena arena)
    {
        this.height = height;
        this.skipped = skipped;
        Vectors = vectors;
        rows = arena.NewMatrix(Depth + height + Tiles.Rows, skipped + vectors);
        Sum = arena.NewMatrix(vectors * Lanes.Count, vectors);
    }

    public int Vectors { get; }

    public Matrix Sum { get; }

    /// <summary>The present period's rows, which start as 0.</summary>
    public Matrix Current => rows.From(filled, 0);

    /// <summary>Ends a period. Only the first vectors of its rows are in use, and no fewer than before.</summary>
    public void Close(int used, bool isLast)
    {
        filled += height;
        if (filled >= Depth || isLast)
        {
            Dense.AddSquare(Sum, rows.From(0, skipped), filled, used);
            rows.Clear(filled);
            filled = 0;
        }
    }
}

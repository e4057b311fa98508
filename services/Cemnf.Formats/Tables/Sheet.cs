namespace Cemnf.Formats.Tables;

/// <summary>A CSV file or a worksheet, before any meaning is given to it.</summary>
/// <param name="name">The name that tells which table it is.</param>
/// <param name="place">How a message names it.</param>
internal abstract class Sheet(string name, string place)
{
    public string Name { get; } = name;

    public string Place { get; } = place;

    /// <summary>What parts the cells of a text file, once its rows have been asked for.</summary>
    public char? Separator { get; protected set; }

    public Notation Notation { get; } = new();

    /// <summary>Its merged cells, once its first row has been read.</summary>
    public IReadOnlyList<CellRange> Merges { get; protected set; } = [];

    /// <summary>The rows that are not empty, from the top.</summary>
    /// <param name="score">How much a row looks like the header, for a sheet that could be cut into cells in several ways.</param>
    /// <param name="warnings">Takes what had to be assumed.</param>
    public abstract IEnumerable<SheetRow> Rows(Func<SheetRow, int> score, List<string> warnings);
}

/// <summary>A block of cells. Rows count from 1, and columns from 0.</summary>
internal readonly record struct CellRange(int Top, int Left, int Bottom, int Right)
{
    public override string ToString() => $"{Names.Letters(Left)}{Top}:{Names.Letters(Right)}{Bottom}";
}

/// <param name="Number">From 1, as a spreadsheet shows it.</param>
/// <param name="Cells">The cells that are not empty, with their columns from 0.</param>
/// <param name="Width">How many cells a text file gave it, the empty ones too. A worksheet's rows have no end.</param>
internal sealed record SheetRow(int Number, List<(int Column, Cell Cell)> Cells, int? Width = null)
{
    /// <summary>Whether it is no row of data, but only points out faulty cells.</summary>
    public bool IsRemark { get; init; }
}

using Cemnf.Planning.Reporting;

namespace Cemnf.Formats.Tables;

internal enum ColumnKind
{
    /// <summary>Any text.</summary>
    Name,
    Number,

    /// <summary>A number that may be infinite.</summary>
    Bound,

    /// <summary>A number that may be written as a percentage.</summary>
    Share,
    Flag,

    /// <summary>Several names in one cell.</summary>
    List,
}

internal enum Need
{
    /// <summary>It is written only where some row has a value.</summary>
    Rare,
    Optional,

    /// <summary>A table without it is valid, but seldom meant.</summary>
    Usual,
    Required,
}

/// <summary>A column that we read or write.</summary>
internal sealed record Column(string Name, ColumnKind Kind = ColumnKind.Name, Need Need = Need.Optional)
{
    /// <summary>The JSON path of its field, such as "outlets[1].node", where its name does not tell that.</summary>
    public string? Path { get; init; }

    /// <summary>For a plan: whether it holds rates, sums or prices.</summary>
    public Quantity Quantity { get; init; }

    /// <summary>For a workbook's notes: what the column means.</summary>
    public string Meaning { get; init; } = "";

    /// <summary>For the starter workbook: what an empty cell means.</summary>
    public string Default { get; init; } = "";
}

/// <summary>A table to write. Its rows are made as they are written, so that a long table is never held whole.</summary>
internal sealed record Table(string Name, IReadOnlyList<Column> Columns, IEnumerable<Cell[]> Rows)
{
    /// <summary>Whether it holds results, whose numbers a workbook shows rounded.</summary>
    public bool IsResult { get; init; }

    /// <summary>Whether it is for another program, which would not know the marks that we add for spreadsheets.</summary>
    public bool IsVerbatim { get; init; }

    /// <summary>All the text in it, where that is cheaper to list than its rows are to make.</summary>
    public IEnumerable<string>? Texts { get; init; }
}

using Cemnf.Barrier;
using Cemnf.Planning.Validation;

namespace Cemnf.Planning.Staging;

/// <summary>What a column of the staged LP stands for.</summary>
internal enum ColumnKind
{
    Shortfall,
    Output,
    Input,

    /// <summary>Of either sign, unless the line has a <see cref="FlowBack"/> too.</summary>
    Flow,
    FlowBack,
    Charge,

    /// <summary>Of either sign, unless the store has a <see cref="Charge"/> too.</summary>
    Discharge,
    Spill,
    Level,

    /// <summary>A plant's rise from the period before.</summary>
    Rise,

    /// <summary>The level that carries a plant's run into the next period.</summary>
    LastRun,
}

/// <summary>What a row of the staged LP stands for.</summary>
internal enum RowKind
{
    Balance,
    Loop,
    Store,
    Ramp,
    LastRun,
}

/// <summary>
/// A scenario's staged LP, and what its parts stand for. Its limits are the scenario's requirements, and then its limits.
/// </summary>
internal sealed class StagedScenario(Timeline timeline)
{
    public Timeline Timeline { get; } = timeline;

    /// <summary>Its first rows are the nodes' balances, and the next are the loops.</summary>
    public StagedLp Lp { get; } = new(timeline.Count);

    /// <summary>By column. The owner is a node for a shortfall, and otherwise a position in <see cref="V1.Scenario.Sized"/>.</summary>
    public List<(ColumnKind Kind, int Owner)> Columns { get; } = [];

    /// <summary>By row. The owner is a node, a loop, or a position in <see cref="V1.Scenario.Sized"/>.</summary>
    public List<(RowKind Kind, int Owner)> Rows { get; } = [];

    /// <summary>By loop: its lines, each with what the loop's row multiplies the angle across it by.</summary>
    public List<(int Line, double Factor)[]> Loops { get; } = [];

    /// <summary>By option: its element.</summary>
    public List<int> Options { get; } = [];

    /// <summary>The elements whose own bounds leave no size that they could have. If there are any, the LP is of no use.</summary>
    public List<int> Impossible { get; } = [];

    public int AddRow(RowKind kind, int owner, Series right)
    {
        Rows.Add((kind, owner));
        Lp.Rows.Add(right);
        return Rows.Count - 1;
    }
}

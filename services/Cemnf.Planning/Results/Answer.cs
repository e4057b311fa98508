using Cemnf.Checking.Schedules;
using Cemnf.V1;

namespace Cemnf.Planning.Results;

/// <summary>What a method has found, before it is checked: a schedule, or why there is none.</summary>
internal sealed record Answer
{
    /// <summary>Optimal stands for any schedule that is meant to be feasible. The checker decides how good it is.</summary>
    public SolveStatus Status { get; init; } = SolveStatus.Optimal;

    public Schedule? Schedule { get; init; }

    public Diagnosis? Diagnosis { get; init; }

    /// <summary>By node: whether no more demand could be met there. Null if the method cannot tell.</summary>
    public bool[]? Exhausted { get; init; }

    /// <inheritdoc cref="Plan.Proof"/>
    public Proof? Proof { get; init; }

    /// <summary>What the planner should be told about how it was found.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The bound that the checker proved, for a method that is then asked for a better answer.</summary>
    public double ProvedBound { get; set; } = double.NegativeInfinity;
}

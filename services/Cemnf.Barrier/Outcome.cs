namespace Cemnf.Barrier;

/// <summary>How the solve of a staged LP ended.</summary>
internal enum Ending
{
    Optimal,

    /// <summary>It looks infeasible or unbounded. That is still to be proved.</summary>
    NoOptimum,

    /// <summary>The solver could get no further.</summary>
    Stalled,
}

/// <summary>What a solver made of a staged LP.</summary>
internal sealed record Outcome(Ending Ending, StagedSolution? Solution = null)
{
    public int Iterations { get; init; }
}

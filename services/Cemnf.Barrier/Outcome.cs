namespace Cemnf.Barrier;

/// <summary>How the solve of a staged LP ended.</summary>
internal enum Ending
{
    Optimal,

    /// <summary>It looks infeasible or unbounded. That is still to be proved.</summary>
    NoOptimum,

    /// <summary>The solver could get no further.</summary>
    Stalled,

    /// <summary>It was told to stop. Any solution is the point that it had reached.</summary>
    Stopped,
}

/// <summary>What a solver made of a staged LP.</summary>
internal sealed record Outcome(Ending Ending, StagedSolution? Solution = null)
{
    public int Iterations { get; init; }

    /// <summary>Whether columns that undo each other overlap only where that is cheaper.</summary>
    public bool IsNetted { get; init; }
}

namespace Cemnf.Flow;

/// <summary>Where a solve stands at the start of a phase.</summary>
/// <param name="Phase">Counted from 1.</param>
/// <param name="Epsilon">In the network's cost units; 0 in the exact finish.</param>
internal readonly record struct PhaseProgress(int Phase, double Epsilon);

/// <summary>What a solve is handed besides its network, and where it counts its work.</summary>
internal sealed class SolveContext(Workers workers, CancellationToken cancellation = default)
{
    public Workers Workers { get; } = workers;

    /// <summary>Ends the solve with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; } = cancellation;

    public Action<PhaseProgress>? Progress { get; init; }

    /// <summary>Cuts blocks down to this many nodes, even where that does not pay. Null leaves it to the solver.</summary>
    public int? BlockSize { get; init; }

    public int Phases { get; private set; }

    public long Pushes { get; set; }

    public long PriceRises { get; set; }

    public long Rounds { get; set; }

    public void BeginPhase(double epsilon)
    {
        Cancellation.ThrowIfCancellationRequested();
        Phases++;
        Progress?.Invoke(new PhaseProgress(Phases, epsilon));
    }
}

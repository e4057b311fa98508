namespace Cemnf.Flow;

/// <summary>Where a solve stands.</summary>
/// <param name="Phase">Counted from 1.</param>
/// <param name="Epsilon">In the network's cost units; 0 in the exact finish.</param>
/// <param name="Excess">The flow that the phase has still to place, in the network's units; 0 at its start.</param>
internal readonly record struct PhaseProgress(int Phase, double Epsilon, double Excess = 0);

/// <summary>What a solve is handed besides its network, and where it counts its work.</summary>
internal sealed class SolveContext(Workers workers, CancellationToken cancellation = default)
{
    private PhaseProgress latest;

    public Workers Workers { get; } = workers;

    /// <summary>Ends the solve with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; } = cancellation;

    public Action<PhaseProgress>? Progress { get; init; }

    /// <summary>Cuts blocks down to this many nodes, even where that does not pay. Null leaves it to the solver.</summary>
    public int? BlockSize { get; init; }

    /// <summary>Where to relax blocks. Null relaxes them on the workers, in this process's memory.</summary>
    public Distributed.IBlockHost? Host { get; init; }

    /// <summary>The host, if it is given a size of block. Its blocks then take turns through every phase, as in the paper.</summary>
    public Distributed.IBlockHost? PhaseHost => BlockSize is null ? null : Host;

    /// <summary>Such a host relaxes the network as it stands, so that the size means what it says.</summary>
    public bool Presolves => PhaseHost is null;

    public int Phases => latest.Phase;

    /// <summary>The part of <see cref="Pushes"/> that the exact finish made.</summary>
    public long FinishPushes { get; set; }

    public long Pushes { get; set; }

    public long PriceRises { get; set; }

    public long Rounds { get; set; }

    public long Pivots { get; set; }

    public int Iterations { get; set; }

    public void BeginPhase(double epsilon)
    {
        Cancellation.ThrowIfCancellationRequested();
        latest = new PhaseProgress(Phases + 1, epsilon);
        Progress?.Invoke(latest);
    }

    public void ReportExcess(double excess) => Progress?.Invoke(latest with { Excess = excess });
}

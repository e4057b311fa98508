using System.Diagnostics;
using Cemnf.Flow;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Planning;

/// <summary>How to solve. The optimal cost depends on none of these but the gap.</summary>
internal sealed record SolveSettings
{
    public int Threads { get; init; } = Environment.ProcessorCount;

    public Form Form { get; init; } = Form.Compact;

    public TimeSpan? TimeLimit { get; init; }

    public Limits Limits { get; init; } = Limits.Default;

    public Action<PhaseProgress>? Progress { get; init; }

    /// <inheritdoc cref="SolveContext.BlockSize"/>
    public int? BlockSize { get; init; }

    /// <inheritdoc cref="SolveContext.Host"/>
    public Flow.Distributed.IBlockHost? Host { get; init; }

    public Method Method { get; init; }

    /// <summary>The relative gap at which a plan counts as optimal, unless it is solved exactly. Null goes by the scenario.</summary>
    public double? Gap { get; init; }

    /// <summary>Whether a plan gets a report by commodity. Later, that would mean validating again and unpacking the schedule.</summary>
    public bool ReportsCommodities { get; init; }

    /// <summary>With several periods: whether to start with the splitter, and not with cuts. Null goes by the size.</summary>
    public bool? SplitsFirst { get; init; }

    /// <summary>With several periods: told of each round.</summary>
    public Action<Decomposition.Bounds>? RoundProgress { get; init; }

    /// <summary>Where to keep the groups of periods. Null keeps them on the workers, in this process's memory.</summary>
    public Decomposition.IPeriodHost? PeriodHost { get; init; }

    /// <summary>Told of each of the barrier's iterations, and of whether its LP is one that explains a failure.</summary>
    public Action<Barrier.BarrierProgress, bool>? IterationProgress { get; init; }

    /// <summary>Where to keep the barrier's blocks of time. Null keeps them on the workers.</summary>
    public Barrier.Blocks.IBlockKeeper? BlockKeeper { get; init; }

    /// <summary>Where to keep the decomposition's cuts or the barrier's point, so that another attempt can go on from them.</summary>
    public Flow.Distributed.ICheckpoints? Checkpoints { get; init; }

    /// <summary>Null leaves it to the method.</summary>
    public TimeSpan? CheckpointInterval { get; init; }

    /// <summary>Gives a solve up altogether. After the usual cancellation, the best plan so far is still checked and returned.</summary>
    public CancellationToken Abandon { get; init; }
}

/// <summary>The clock, the time limit and the threads of one solve.</summary>
internal sealed class SolveScope : IDisposable
{
    /// <summary>The longest that a timer can wait. A longer limit is as good as none.</summary>
    private static readonly TimeSpan LongestTimer = TimeSpan.FromDays(49);

    private readonly long started = Stopwatch.GetTimestamp();
    private readonly CancellationTokenSource stop;

    public SolveScope(SolveSettings settings, CancellationToken cancellation)
    {
        stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        if (settings.TimeLimit is { } limit && limit < LongestTimer)
        {
            stop.CancelAfter(limit);
        }

        Context = new SolveContext(new Workers(settings.Threads), stop.Token)
        {
            Progress = settings.Progress,
            BlockSize = settings.BlockSize,
            Host = settings.Host,
        };
    }

    public SolveContext Context { get; }

    public Workers Workers => Context.Workers;

    public Stats Stats() => new()
    {
        SolveSeconds = Stopwatch.GetElapsedTime(started).TotalSeconds,
        Threads = Workers.Used,
        Phases = Context.Phases,
        Pushes = Context.Pushes,
        PriceRises = Context.PriceRises,
        Rounds = Context.Rounds,
        FinishPushes = Context.FinishPushes,
        Pivots = Context.Pivots,
        Iterations = Context.Iterations,
    };

    public void Dispose()
    {
        Workers.Dispose();
        stop.Dispose();
    }
}

using System.Diagnostics;
using Cemnf.Flow;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Planning;

/// <summary>How to solve. The optimal cost depends on none of these.</summary>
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
    };

    public void Dispose()
    {
        Workers.Dispose();
        stop.Dispose();
    }
}

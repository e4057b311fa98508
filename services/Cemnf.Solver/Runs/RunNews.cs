using System.Diagnostics;
using Cemnf.V1;

namespace Cemnf.Solver.Runs;

/// <summary>Gathers an attempt's progress on the solver's thread, for the heartbeat to take on its own.</summary>
internal sealed class RunNews(Run run)
{
    private const int LongestHistory = 200;

    private readonly Lock gate = new();
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private List<Progress> history = [];
    private Progress? latest;
    private long count;
    private int stride = 1;

    /// <summary>With the attempts before this one.</summary>
    public double SecondsSpent => run.SecondsSpent + clock.Elapsed.TotalSeconds;

    public void Add(Progress progress)
    {
        lock (gate)
        {
            latest = progress;
            if (progress.Phase > 0 && count++ % stride == 0)
            {
                history.Add(progress);
            }

            if (history.Count == LongestHistory)
            {
                (history, stride) = ([.. history.Where((_, position) => position % 2 == 0)], 2 * stride);
            }
        }
    }

    /// <summary>A copy of the run as it now stands.</summary>
    public Run Latest()
    {
        lock (gate)
        {
            var copy = new Run(run) { Progress = latest, SecondsSpent = SecondsSpent };
            copy.History.Clear();
            copy.History.AddRange(history.Union(latest is { Phase: > 0 } ? [latest] : []).Select(each => each.Clone()));
            copy.History.ToList().ForEach(each => each.Silos.Clear());
            return copy;
        }
    }
}

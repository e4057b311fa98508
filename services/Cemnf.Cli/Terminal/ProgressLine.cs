using System.Diagnostics;
using Cemnf.Barrier;

namespace Cemnf.Cli.Terminal;

/// <summary>One line on a terminal that says what is going on. It appears only once the work has taken a noticeable time.</summary>
internal sealed class ProgressLine : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);

    private readonly long started = Stopwatch.GetTimestamp();
    private readonly Lock drawing = new();
    private readonly TextWriter terminal;
    private readonly Timer? timer;
    private int width;
    private bool finished;

    public ProgressLine(Streams streams, string activity)
    {
        (terminal, Activity) = (streams.Error, activity);
        timer = streams.ShowsProgress ? new Timer(_ => Draw(), null, Patience, Interval) : null;
    }

    public string Activity { get; set; }

    public static string Phase(int phase, double epsilon) =>
        $"Solving: phase {phase}, {(epsilon > 0 ? $"ε = {epsilon:G3}" : "exact finish")}";

    public static string Round(int round, double lower, double upper) =>
        $"Solving: round {round}, cost between {lower:G7} and {upper:G7}".Replace("E+", "e", StringComparison.Ordinal);

    public static string Iteration(BarrierProgress step, bool explains) => explains
        ? $"Explaining: iteration {step.Iteration}"
        : $"Solving: iteration {step.Iteration}, cost {step.Cost:G6}, bound {step.Bound:G6}, imbalance {step.Imbalance:G2}"
            .Replace("E+", "e", StringComparison.Ordinal).Replace("E-", "e-", StringComparison.Ordinal);

    public static T While<T>(Streams streams, string activity, Func<T> work)
    {
        using var progress = new ProgressLine(streams, activity);
        return work();
    }

    public static void While(Streams streams, string activity, Action work)
    {
        using var progress = new ProgressLine(streams, activity);
        work();
    }

    public void Dispose()
    {
        timer?.Dispose();
        lock (drawing)
        {
            finished = true;
            if (width > 0)
            {
                terminal.Write($"\r{new string(' ', width)}\r");
            }
        }
    }

    private void Draw()
    {
        lock (drawing)
        {
            if (!finished)
            {
                string line = $"{Activity} … {Stopwatch.GetElapsedTime(started).TotalSeconds:0.0} s".PadRight(width);
                width = line.Length;
                terminal.Write($"\r{line}");
            }
        }
    }
}

using System.Runtime.ExceptionServices;

namespace Cemnf.Flow;

/// <summary>
/// The threads of one solve: the caller's, and helpers that start when first needed. They are not pool threads, so a
/// long solve starves nothing else in its process. Calls must not nest.
/// </summary>
internal sealed class Workers(int count) : IDisposable
{
    /// <summary>A pass over fewer items than this is over before another thread wakes.</summary>
    public const int SliceLength = 4096;

    private readonly SemaphoreSlim wake = new(0);
    private readonly bool[] didWork = new bool[count];
    private readonly List<Thread> helpers = [];
    private volatile Job? current;

    public int Count { get; } = count;

    /// <summary>The threads that have done work, the caller's included.</summary>
    public int Used => 1 + didWork.AsSpan(1).Count(true);

    /// <summary>How many slices <see cref="ForSlices"/> makes. It does not depend on the number of threads.</summary>
    public static int SliceCount(int length) => (length + SliceLength - 1) / SliceLength;

    /// <summary>Calls <paramref name="body"/> with each task and the worker that runs it, and rethrows the first failure.</summary>
    public void Run(int tasks, Action<int, int> body)
    {
        int wanted = Math.Min(tasks, Count) - 1;
        if (wanted <= 0)
        {
            for (int task = 0; task < tasks; task++)
            {
                body(task, 0);
            }

            return;
        }

        var job = new Job(tasks, body, didWork);
        current = job;
        while (helpers.Count < wanted)
        {
            int worker = helpers.Count + 1;
            helpers.Add(new Thread(() => Help(worker)) { IsBackground = true, Name = "cemnf worker" });
            helpers[^1].Start();
        }

        wake.Release(wanted);
        job.Work(0);
        job.Wait();
    }

    /// <summary>The same, for a body that need not know its worker.</summary>
    public void ForEach(int tasks, Action<int> body) => Run(tasks, (task, _) => body(task));

    /// <summary>
    /// Covers [0, length) with calls of <paramref name="body"/>, each given a slice's number, start and end. Any other actions
    /// start first and run alongside, unless there is too little work to share.
    /// </summary>
    public void ForSlices(int length, Action<int, int, int> body, params Action[] alongside)
    {
        int slices = SliceCount(length);
        if (slices <= 1)
        {
            Array.ForEach(alongside, action => action());
            alongside = [];
        }

        Run(alongside.Length + slices, (task, _) =>
        {
            if (task - alongside.Length is >= 0 and int slice)
            {
                body(slice, slice * SliceLength, (int)Math.Min(length, (slice + 1L) * SliceLength));
            }
            else
            {
                alongside[task]();
            }
        });
    }

    public void Dispose()
    {
        current = null;
        wake.Release(Count);
        helpers.ForEach(helper => helper.Join());
        wake.Dispose();
    }

    /// <summary>Helpers sleep between jobs. Spinning is far slower wherever cores are shared, as in most virtual machines.</summary>
    private void Help(int worker)
    {
        for (wake.Wait(); current is { } job; wake.Wait())
        {
            job.Work(worker);
        }
    }

    private sealed class Job(int tasks, Action<int, int> body, bool[] didWork)
    {
        private readonly TaskCompletionSource done = new();
        private int taken;
        private int finished;
        private Exception? failure;

        public void Work(int worker)
        {
            for (int task; (task = Interlocked.Increment(ref taken) - 1) < tasks;)
            {
                try
                {
                    if (failure is null)
                    {
                        didWork[worker] = true;
                        body(task, worker);
                    }
                }
                catch (Exception exception)
                {
                    Interlocked.CompareExchange(ref failure, exception, null);
                }

                if (Interlocked.Increment(ref finished) == tasks)
                {
                    done.SetResult();
                }
            }
        }

        public void Wait()
        {
            done.Task.Wait();
            if (failure is not null)
            {
                ExceptionDispatchInfo.Throw(failure);
            }
        }
    }
}

using System.Collections.Concurrent;

namespace Cemnf.Hosting;

/// <summary>A thread for each core, for heavy work. The thread pool stays free to answer health checks and membership probes.</summary>
internal static class Compute
{
    /// <summary>Work on fewer bytes than this is over in about a millisecond, and runs where it is.</summary>
    private const int SmallestHeavyInput = 32_768;

    private static readonly BlockingCollection<Action> Queue = Start();

    public static Task<T> RunAsync<T>(long inputBytes, Func<T> work) =>
        inputBytes < SmallestHeavyInput ? Task.FromResult(work()) : RunAsync(work);

    public static Task<T> RunAsync<T>(Func<T> work)
    {
        var result = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        Queue.Add(() =>
        {
            try
            {
                result.SetResult(work());
            }
            catch (Exception failure)
            {
                result.SetException(failure);
            }
        });
        return result.Task;
    }

    /// <summary>For a solve, which blocks its thread for as long as it takes.</summary>
    public static Task<T> OnOwnThread<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private static BlockingCollection<Action> Start()
    {
        var queue = new BlockingCollection<Action>();
        for (int thread = 0; thread < Math.Max(Environment.ProcessorCount, 2); thread++)
        {
            new Thread(() =>
            {
                while (true)
                {
                    Next(queue);
                }
            })
            { IsBackground = true, Name = "cemnf compute" }.Start();
        }

        return queue;
    }

    /// <summary>A method of its own, so that an idle thread does not keep its last input alive.</summary>
    [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]
    private static void Next(BlockingCollection<Action> queue) => queue.Take()();
}

using Cemnf.Hosting;
using Cemnf.Solver.Storage;
using Cemnf.V1;

namespace Cemnf.Solver.Runs;

/// <summary>The cores and memory that this silo has promised to its runs.</summary>
internal sealed class Admission(RunSignals signals)
{
    /// <summary>A smaller input gains nothing from a second thread.</summary>
    private const long SmallestParallelInput = 200_000;

    private readonly Dictionary<Attempt, (int Cores, long Memory)> promised = [];

    public static int CoresFor(SolveOptions? options, long inputBytes) => Math.Min(
        options is { Threads: > 0 } ? options.Threads : inputBytes < SmallestParallelInput ? 1 : int.MaxValue, Environment.ProcessorCount);

    public bool HasRoom(int cores, long inputBytes)
    {
        lock (promised)
        {
            return promised.Count == 0 || (promised.Values.Sum(each => each.Cores) + cores <= Environment.ProcessorCount
                && promised.Values.Sum(each => each.Memory) + MemoryBudget.For(inputBytes) <= MemoryBudget.Total);
        }
    }

    public void Promise(Attempt attempt, int cores, long inputBytes)
    {
        lock (promised)
        {
            promised[attempt] = (cores, MemoryBudget.For(inputBytes));
        }
    }

    public void Release(Attempt attempt)
    {
        lock (promised)
        {
            promised.Remove(attempt);
        }

        signals.WakeDispatcher();
    }
}

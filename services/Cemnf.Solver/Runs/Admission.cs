using Cemnf.Hosting;
using Cemnf.Solver.Storage;
using Cemnf.V1;

namespace Cemnf.Solver.Runs;

/// <summary>The cores and memory that this silo has promised to its runs.</summary>
internal sealed class Admission(RunSignals signals)
{
    /// <summary>A run that needs less memory than this gains nothing from a second thread.</summary>
    private const long SmallestParallelRun = 16_000_000;

    private readonly Dictionary<Attempt, (int Cores, long Memory)> promised = [];

    /// <summary>A run that version 0.1 queued has only the size of its input to go by.</summary>
    public static long MemoryFor(RunRow row) => Math.Max(row.ToRun().MemoryBytes, MemoryBudget.For(row.InputBytes));

    public static int CoresFor(SolveOptions? options, long memory) => Math.Min(
        options is { Threads: > 0 } ? options.Threads : memory < SmallestParallelRun ? 1 : int.MaxValue, Environment.ProcessorCount);

    public bool HasRoom(int cores, long memory)
    {
        lock (promised)
        {
            return promised.Count == 0 || (promised.Values.Sum(each => each.Cores) + cores <= Environment.ProcessorCount
                && promised.Values.Sum(each => each.Memory) + memory <= MemoryBudget.Total);
        }
    }

    public void Promise(Attempt attempt, int cores, long memory)
    {
        lock (promised)
        {
            promised[attempt] = (cores, memory);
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

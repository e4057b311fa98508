using Cemnf.Barrier.Blocks;
using Cemnf.Barrier.Kernels;
using Cemnf.Barrier.Structure;

namespace Cemnf.Barrier.Iteration;

/// <summary>Cuts time into blocks of whole groups, hands them to a keeper, and passes orders to them.</summary>
internal sealed class Partition : IDisposable
{
    /// <summary>A message of groups has about this many numbers at most.</summary>
    private const int MostNumbers = 1 << 20;

    private readonly IBlockKeeper keeper;

    /// <summary>By block, and one more: its first group.</summary>
    private readonly int[] starts;

    public Partition(Arrangement arranged, Pattern pattern, IBlockKeeper keeper)
    {
        this.keeper = keeper;
        int groups = Arena.Vectors(arranged.Periods);
        Count = CountFor(arranged.Periods, keeper.Capacity);
        starts = new int[Count + 1];
        for (int block = 0; block <= Count; block++)
        {
            starts[block] = (int)((long)block * groups / Count);
        }

        keeper.Open(Count, Data, pattern);
        BlockData Data(int block)
        {
            (int first, int end) = (starts[block] * Lanes.Count, Math.Min(starts[block + 1] * Lanes.Count, arranged.Periods));
            return new BlockData(arranged.Shape, end - first, arranged.ProfilesOf(first, end - first));
        }
    }

    public int Count { get; }

    /// <summary>
    /// One thread cuts time as two do, and so finds the very same plan. Each further block adds its levels to the border, which is
    /// solved on one thread, so it must have some periods to pay for that.
    /// </summary>
    public static int CountFor(int periods, int capacity) =>
        Math.Min(Math.Max(Math.Min(capacity, periods / 48), 2), Arena.Vectors(periods));

    /// <summary>About the memory that all blocks take, in bytes. Each has a few matrices as wide as its border.</summary>
    public static long BytesFor(Arrangement arranged, Pattern pattern, int capacity) =>
        (arranged.Periods * TimeBlock.BytesPerPeriod(arranged.Shape, pattern))
        + (CountFor(arranged.Periods, capacity) * 4L * sizeof(double) * arranged.Shape.Width * arranged.Shape.Width);

    /// <summary>Gives every block the same order, each with its own vector. Returns the sum of their tallies, and their vectors.</summary>
    public (Tally Tally, double[][] Values) Tell(Order order, Func<int, double[]>? values = null)
    {
        var orders = new Message<Order>[Count];
        for (int block = 0; block < Count; block++)
        {
            orders[block] = new Message<Order>(order, values?.Invoke(block) ?? []);
        }

        Message<Tally>[] reports = keeper.Execute(orders);
        Tally tally = default;
        Array.ForEach(reports, report => tally += report.Head);
        return (tally, Array.ConvertAll(reports, report => report.Values));
    }

    /// <summary>
    /// Goes through all groups, a few from each block at a time. <paramref name="send"/> and <paramref name="receive"/> are given the first
    /// of those, counted through all blocks.
    /// </summary>
    public void Stream(Verb verb, int numbersInGroup, Func<int, int, double[]> send, Action<int, double[]> receive)
    {
        int most = Math.Max(MostNumbers / Math.Max(numbersInGroup, 1), 1);
        for (int done = 0; done < (starts[^1] / Count) + 1; done += most)
        {
            var orders = new Message<Order>[Count];
            for (int block = 0; block < Count; block++)
            {
                int count = Math.Clamp(starts[block + 1] - starts[block] - done, 0, most);
                orders[block] = new(new Order(verb) { FirstGroup = done, Groups = count }, send(starts[block] + done, count));
            }

            Message<Tally>[] reports = keeper.Execute(orders);
            for (int block = 0; block < Count; block++)
            {
                receive(starts[block] + done, reports[block].Values);
            }
        }
    }

    public void Dispose() => keeper.Close();
}

using Cemnf.V1;

namespace Cemnf.Checking.Schedules;

/// <summary>Calls a body once for each of some tasks, perhaps side by side.</summary>
internal delegate void ForEach(int tasks, Action<int> body);

/// <summary>
/// What every method returns, and the checker judges: what is built, and a row of amounts and prices for each period.
/// The rows are kept in chunks. Threads may read at once, and may write different chunks at once.
/// </summary>
internal sealed class Schedule
{
    /// <summary>A chunk has about this many numbers, which is a megabyte before it is packed.</summary>
    private const int NumbersInChunk = 1 << 17;

    private const int MostPeriodsInChunk = 256;

    /// <summary>A schedule of more numbers than this packs each chunk as soon as it is written.</summary>
    private const long MostUnpacked = 1 << 24;

    /// <summary>Work on all periods is cut into this many parts, whatever the number of threads, so that sums come out the same.</summary>
    private const int MostParts = 16;

    private readonly int[] starts;
    private readonly double[][]?[] unpacked;
    private readonly ScheduleChunk?[] packed;

    /// <summary>An empty schedule, to be filled by <see cref="Write"/>.</summary>
    public Schedule(Scenario scenario)
    {
        (Layout, Count) = (new RowLayout(scenario), scenario.PeriodCount);
        int length = 1 << int.Log2(Math.Clamp(NumbersInChunk / Layout.Width, 1, MostPeriodsInChunk));
        starts = [.. Enumerable.Range(0, (Count + length - 1) / length).Select(chunk => chunk * length), Count];
        unpacked = new double[starts.Length - 1][][];
        packed = new ScheduleChunk[starts.Length - 1];
        Built = new double[scenario.SizedCount];
        LimitPrices = new double[scenario.LimitRowCount];
    }

    /// <summary>A stored schedule. Only the periods of the given chunks can be read.</summary>
    public Schedule(Scenario scenario, IReadOnlyList<ScheduleChunk> chunks)
        : this(scenario)
    {
        starts = [.. chunks.Select(chunk => chunk.FirstPeriod), chunks[^1].FirstPeriod + chunks[^1].PeriodCount];
        unpacked = new double[chunks.Count][][];
        packed = [.. chunks];
    }

    public RowLayout Layout { get; }

    /// <summary>The scenario's periods.</summary>
    public int Count { get; }

    /// <summary>In the order of <see cref="Scenario.Sized"/>.</summary>
    public double[] Built { get; set; }

    /// <summary>By requirement, and then by limit: what raising its bound by one would cost.</summary>
    public double[] LimitPrices { get; set; }

    /// <summary>A <see cref="ForEach"/> on the caller's own thread.</summary>
    public static void InTurn(int tasks, Action<int> body)
    {
        for (int task = 0; task < tasks; task++)
        {
            body(task);
        }
    }

    /// <summary>Whether the chunks hold each of a scenario's periods once, in order.</summary>
    public static bool Covers(IReadOnlyList<ScheduleChunk> chunks, Scenario scenario)
    {
        long next = 0;
        foreach (ScheduleChunk chunk in chunks)
        {
            if (chunk.FirstPeriod != next || chunk.PeriodCount < 1)
            {
                return false;
            }

            next += chunk.PeriodCount;
        }

        return next == scenario.PeriodCount;
    }

    /// <summary>Stretches of whole chunks that cover the periods. In a new schedule they start at multiples of a power of two.</summary>
    public (int First, int End)[] Parts(int multipleOf = 1)
    {
        int least = Math.Max(multipleOf / (starts[1] - starts[0]), 1);
        int chunks = least * ((packed.Length + (least * MostParts) - 1) / (least * MostParts));
        return [.. Enumerable.Range(0, (packed.Length + chunks - 1) / chunks)
            .Select(part => (starts[part * chunks], starts[Math.Min((part + 1) * chunks, packed.Length)]))];
    }

    /// <summary>What a pass from a first period to an end makes of each of the <see cref="Parts"/>, in their order.</summary>
    public T[] ByPart<T>(ForEach forEach, Func<int, int, T> pass)
    {
        (int First, int End)[] parts = Parts();
        var results = new T[parts.Length];
        forEach(parts.Length, part => results[part] = pass(parts[part].First, parts[part].End));
        return results;
    }

    /// <summary>Takes the rows of whole chunks, from a period at which one starts. The rows must not change afterwards.</summary>
    public void Write(int first, IEnumerable<double[]> rows)
    {
        int chunk = Array.BinarySearch(starts, first);
        foreach (double[][] together in rows.Chunk(starts[1] - starts[0]))
        {
            bool isLarge = Count > 1 && (long)Count * Layout.Width > MostUnpacked;
            packed[chunk] = isLarge ? ChunkPacking.Pack(starts[chunk], together) : null;
            unpacked[chunk++] = isLarge ? null : together;
        }
    }

    /// <summary>The rows of the periods from <paramref name="first"/> up to <paramref name="end"/>, which must not be changed.</summary>
    /// <exception cref="InvalidDataException">A stored chunk is damaged.</exception>
    public IEnumerable<double[]> Read(int first, int end)
    {
        int found = Array.BinarySearch(starts, first);
        for (int chunk = found < 0 ? ~found - 1 : found; first < end; first = starts[++chunk])
        {
            double[][] rows = unpacked[chunk] ?? ChunkPacking.Unpack(packed[chunk]!, Layout.Width);
            for (int period = first; period < Math.Min(end, starts[chunk + 1]); period++)
            {
                yield return rows[period - starts[chunk]];
            }
        }
    }

    /// <summary>With what is built and the limits' prices, for a diagnosis, which has no plan to list those.</summary>
    public PackedSchedule PackWhole(ForEach forEach)
    {
        PackedSchedule whole = Pack(forEach);
        whole.Built.AddRange(Built);
        whole.LimitPrices.AddRange(LimitPrices);
        return whole;
    }

    public PackedSchedule Pack(ForEach forEach)
    {
        forEach(packed.Length, chunk => packed[chunk] ??= ChunkPacking.Pack(starts[chunk], unpacked[chunk]!));
        return new PackedSchedule { Chunks = { packed! } };
    }
}

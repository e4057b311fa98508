namespace Cemnf.Benchmarks;

/// <summary>Raw networks in which every source has an arc to every sink.</summary>
internal static class BipartiteFamily
{
    /// <summary>One worker for each job, at random costs.</summary>
    public static FlowNetwork Assignment(int jobs, int seed)
    {
        var random = new Random(seed);
        return Join([.. Enumerable.Repeat(1L, jobs)], [.. Enumerable.Repeat(1L, jobs)], (_, _) => random.Next(1, 100_000));
    }

    /// <summary>Depots and customers at random points of a square, with costs by distance.</summary>
    public static FlowNetwork Transport(int depots, int customers, int seed)
    {
        var random = new Random(seed);
        (double X, double Y)[] points =
            [.. Enumerable.Range(0, depots + customers).Select(_ => (random.NextDouble(), random.NextDouble()))];
        long[] demands = [.. Enumerable.Range(0, customers).Select(_ => random.NextInt64(10, 200))];
        long[] supplies = new long[depots];
        for (long left = demands.Sum(); left > 0; left--)
        {
            supplies[random.Next(depots)]++;
        }

        return Join(
            supplies, demands, (from, to) => (long)(10_000 * double.Hypot(points[from].X - points[to].X, points[from].Y - points[to].Y)));
    }

    private static FlowNetwork Join(long[] supplies, long[] demands, Func<int, int, long> cost) => new()
    {
        Nodes = { supplies.Concat(demands.Select(demand => -demand)).Select(supply => new FlowNode { Supply = supply }) },
        Arcs =
        {
            from source in Enumerable.Range(0, supplies.Length)
            from sink in Enumerable.Range(supplies.Length, demands.Length)
            select new FlowArc { From = source, To = sink, Upper = supplies[source], Cost = cost(source, sink) },
        },
    };
}

using Cemnf.V1;

namespace Cemnf.Planning.Families;

/// <summary>The paper's experiment: a random one-way network round a ring, two commodities, and every value from 10 to 1,000.</summary>
internal static class DenseFamily
{
    /// <summary>As in the paper's largest network, which has 100 nodes and 1,217 lines.</summary>
    private const double LinesPerNode = 12.17;

    /// <summary>The ring is always there, so that every node can be reached.</summary>
    public static long FewestLines(int nodes) => nodes > 1 ? nodes : 0;

    public static long MostLines(int nodes) => nodes * (nodes - 1L);

    public static long DefaultLines(int nodes) => Math.Min((long)Math.Round(nodes * LinesPerNode), MostLines(nodes));

    public static Scenario Generate(int nodes, long lines, int seed)
    {
        var random = new Random(seed);
        double Value(double low, double high) => random.Rounded(low, high, decimals: 1);

        var scenario = new Scenario { DisplayName = $"Random network, {nodes} nodes" };
        for (int node = 0; node < nodes; node++)
        {
            scenario.Nodes.Add(new Node { Id = $"n{node}", Demand = Value(100, 500) });
            foreach (string commodity in (string[])["gas", "wind"])
            {
                scenario.Generators.Add(new Generator
                {
                    Id = $"{commodity}{node}",
                    Node = scenario.Nodes[node].Id,
                    Commodity = commodity,
                    Capacity = Value(10, 200),
                    Cost = Value(10, 100),
                    Expansion = new Expansion { Limit = Value(100, 400), Cost = Value(10, 1000) },
                });
            }
        }

        HashSet<(int From, int To)> pairs = [.. Enumerable.Range(0, (int)FewestLines(nodes)).Select(node => (node, (node + 1) % nodes))];
        while (pairs.Count < Math.Min(lines, MostLines(nodes)))
        {
            (int from, int to) = (random.Next(nodes), random.Next(nodes));
            if (from != to)
            {
                pairs.Add((from, to));
            }
        }

        scenario.Lines.AddRange(pairs.Order().Select((pair, row) => new Line
        {
            Id = $"l{row}",
            From = scenario.Nodes[pair.From].Id,
            To = scenario.Nodes[pair.To].Id,
            Capacity = Value(10, 100),
            Cost = Value(10, 100),
            Expansion = new Expansion { Limit = Value(10, 100), Cost = Value(10, 100) },
        }));
        return scenario;
    }
}

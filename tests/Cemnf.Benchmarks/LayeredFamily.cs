using Cemnf.Planning.Families;

namespace Cemnf.Benchmarks;

/// <summary>
/// A supply chain of five layers: plants in the first, demand in the last, and each node fed by four of the layer before.
/// </summary>
internal static class LayeredFamily
{
    private const int Layers = 5;
    private const int Suppliers = 4;

    public static Scenario Generate(int nodes, int seed)
    {
        var random = new Random(seed);
        int width = Math.Max(nodes / Layers, 1);
        var scenario = new Scenario { DisplayName = $"Supply chain, {width * Layers} nodes" };
        for (int node = 0; node < width * Layers; node++)
        {
            int layer = node / width;
            scenario.Nodes.Add(new Node { Id = $"n{node}" });
            if (layer == Layers - 1)
            {
                (scenario.Nodes[node].Demand, scenario.Nodes[node].ShortfallCost) = (random.Rounded(20, 200, 1), 2000);
            }
            else if (layer == 0)
            {
                scenario.Generators.Add(new Generator
                {
                    Id = $"g{node}",
                    Node = $"n{node}",
                    Capacity = random.Rounded(20, 150, 1),
                    Cost = random.Rounded(10, 60, 2),
                    Expansion = new Expansion { Limit = random.Rounded(50, 200, 1), Cost = random.Rounded(20, 120, 2) },
                });
            }

            for (int supplier = 0; layer > 0 && supplier < Suppliers; supplier++)
            {
                scenario.Lines.Add(new Line
                {
                    Id = $"l{scenario.Lines.Count}",
                    From = $"n{((layer - 1) * width) + random.Next(width)}",
                    To = $"n{node}",
                    Capacity = random.Rounded(10, 80, 1),
                    Cost = random.Rounded(1, 20, 2),
                    Expansion = new Expansion { Limit = 100, Cost = random.Rounded(2, 30, 2) },
                });
            }
        }

        return scenario;
    }
}

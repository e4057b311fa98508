namespace Cemnf.Tests.Planning;

/// <summary>
/// Seeded scenarios that use every optional field. Most have full-precision numbers; the rest are small whole numbers, full of
/// ties.
/// </summary>
internal sealed class RandomScenarios(int seed, int mostNodes = 12)
{
    private static readonly string[] Commodities = ["wind", "solar", "gas", ""];

    private readonly Random random = new(seed);
    private readonly bool whole = seed % 4 == 0;

    public Scenario Next()
    {
        var scenario = new Scenario();
        int nodes = random.Next(1, mostNodes + 1);
        double sheds = Pick(0, 0.5, 1, 1);
        for (int row = 0; row < nodes; row++)
        {
            var node = new Node { Id = $"n{row}", Demand = Chance(0.15) ? 0 : Chance(0.07) ? 0 - Value(20) : Value(100) };
            if (Chance(sheds))
            {
                node.ShortfallCost = Chance(0.3) ? Value(60) - 5 : Value(5000);
            }

            if (Chance(0.5))
            {
                (node.Longitude, node.Latitude) = (Value(180), -Value(90));
            }

            scenario.Nodes.Add(node);
        }

        scenario.Generators.AddRange(Enumerable.Range(0, random.Next(nodes / 2, (2 * nodes) + 2)).Select(row => NewGenerator(row, nodes)));
        scenario.Lines.AddRange(Enumerable.Range(0, random.Next(nodes - 1, (3 * nodes) + 1)).Select(row => new Line
        {
            Id = $"l{row}",
            From = $"n{row % nodes}",
            To = $"n{random.Next(nodes)}",
            Capacity = Capacity(80),
            Cost = Chance(0.25) ? 0 : Value(10),
            Bidirectional = Chance(0.6),
            Expansion = NewExpansion(),
        }));
        AddRequirements(scenario);
        return scenario;
    }

    private Generator NewGenerator(int row, int nodes)
    {
        double capacity = Capacity(120);
        return new Generator
        {
            Id = $"g{row}",
            Node = $"n{random.Next(nodes)}",
            Commodity = Pick(Commodities),
            Capacity = capacity,
            Cost = Chance(0.1) ? 0 : Chance(0.15) ? 0 - Value(20) : Value(80),
            MinOutput = Chance(0.15) ? Math.Min(capacity, Value(40)) : Chance(0.1) ? 0 - Value(40) : 0,
            Expansion = NewExpansion(),
        };
    }

    /// <summary>Requirements that nest: over the network, over fewer commodities, and at single nodes, in any order.</summary>
    private void AddRequirements(Scenario scenario)
    {
        (string[] Commodities, string Node)[] choices =
            [(["wind", "solar"], ""), (["wind"], ""), (["wind"], ""), (["gas"], ""), (["wind"], "n0"),
                (["solar"], Pick([.. scenario.Nodes]).Id)];
        random.Shuffle(choices);
        foreach ((string[] commodities, string node) in choices.Take(Chance(0.5) ? 0 : random.Next(1, 4)))
        {
            double share = Chance(0.05) ? 1 : whole ? random.Next(3) / 4.0 : 0.6 * random.NextDouble();
            scenario.Requirements.Add(
                new Requirement { Id = $"r{scenario.Requirements.Count}", Commodities = { commodities }, Node = node, MinShare = share });
        }
    }

    private Expansion? NewExpansion() =>
        Chance(0.4) ? null
        : Chance(0.3) ? new Expansion { Cost = BuildCost() }
        : new Expansion { Cost = BuildCost(), Limit = Capacity(100) };

    private double BuildCost() => Chance(0.1) ? 0 : Value(50);

    private double Capacity(double most) => Chance(0.1) ? 0 : Chance(0.07) ? double.PositiveInfinity : Value(most);

    private double Value(double most) => whole ? Math.Round(random.NextDouble() * 5) * most / 5 : random.NextDouble() * most;

    private bool Chance(double probability) => random.NextDouble() < probability;

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
}

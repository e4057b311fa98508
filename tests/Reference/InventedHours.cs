namespace Cemnf.Reference;

/// <summary>Spreads a scenario of one moment over hours: in each region, demand follows the day and wind the weather.</summary>
internal static class InventedHours
{
    private const int Regions = 8;

    /// <summary>The weights add up to 1, so the costs of building keep their meaning.</summary>
    public static Scenario Add(Scenario scenario, int hours)
    {
        var random = new Random(1);
        double[] weather = [.. Enumerable.Range(0, hours).Select(_ => random.NextDouble())];
        scenario.Periods.AddRange(Enumerable.Range(0, hours).Select(hour => new Period { Id = $"h{hour}", Weight = 1.0 / hours }));
        for (int region = 0; region < Regions; region++)
        {
            IEnumerable<double> load = Enumerable.Range(0, hours).Select(hour =>
                Math.Round(0.7 + (0.2 * Math.Sin(((hour + region) * Math.PI) / 12)) + (0.2 * random.NextDouble()), 3));
            IEnumerable<double> wind = weather.Select(everywhere => Math.Round((everywhere + random.NextDouble()) / 2, 3));
            scenario.Profiles.Add(
                [new Profile { Id = $"load{region}", Values = { load } }, new Profile { Id = $"wind{region}", Values = { wind } }]);
        }

        Dictionary<string, int> regions = scenario.Nodes.ToDictionary(node => node.Id, _ => random.Next(Regions));
        scenario.Nodes.ToList().ForEach(node => node.DemandProfile = $"load{regions[node.Id]}");
        foreach (Generator farm in scenario.Generators.Where(generator => generator.Commodity == "wind"))
        {
            farm.AvailabilityProfile = $"wind{regions[farm.Node]}";
        }

        return scenario;
    }
}

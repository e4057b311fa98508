using Cemnf.V1;

namespace Cemnf.Checking;

/// <summary>A scenario with all its finite amounts set to 0. Its plans are the changes that any plan can take again and again.</summary>
internal static class Homogeneous
{
    public static Scenario Of(Scenario source)
    {
        static double Endless(double amount) => double.IsInfinity(amount) ? amount : 0;

        Scenario scenario = source.Clone();
        scenario.Nodes.ToList().ForEach(node => node.Demand = 0);
        foreach (Generator generator in scenario.Generators)
        {
            generator.Capacity = Endless(generator.Capacity);
            generator.MinOutput = 0;
        }

        foreach (Line line in scenario.Lines)
        {
            line.Capacity = Endless(line.Capacity);
            line.PhaseShift = 0;
        }

        scenario.Converters.ToList().ForEach(converter => converter.Capacity = Endless(converter.Capacity));
        foreach (Store store in scenario.Stores)
        {
            store.Capacity = Endless(store.Capacity);
            store.Inflow = 0;
            if (store.HasInitialLevel)
            {
                store.InitialLevel = 0;
            }
        }

        foreach (Limit limit in scenario.Limits)
        {
            limit.Min = Endless(limit.Least);
            limit.Max = Endless(limit.Most);
        }

        foreach (Expansion expansion in scenario.Expansions)
        {
            expansion.Limit = Endless(expansion.Most);
        }

        return scenario;
    }
}

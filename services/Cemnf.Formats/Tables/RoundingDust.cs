using Cemnf.V1;

namespace Cemnf.Formats.Tables;

/// <summary>A spreadsheet or a solver leaves −1e-17 where it means 0. Such a value is put on the bound that it has just passed.</summary>
internal static class RoundingDust
{
    private const double Dust = 1e-9;

    /// <summary>A demand is dust only if it is this small, and lost in the last digit of the largest.</summary>
    private const double DemandDust = 1e-12;

    public static double NotNegative(double value) => value is < 0 and > -Dust ? 0 : value;

    public static void Sweep(Scenario scenario)
    {
        double speck = Math.Min(DemandDust, 1e-15 * scenario.Nodes.Select(node => Math.Abs(node.Demand)).DefaultIfEmpty().Max());
        foreach (Node node in scenario.Nodes.Where(node => Math.Abs(node.Demand) < speck))
        {
            node.Demand = 0;
        }

        foreach (Generator generator in scenario.Generators)
        {
            generator.Capacity = NotNegative(generator.Capacity);
            generator.MinOutput = AtMost(generator.MinOutput, generator.Capacity);
        }

        foreach (Line line in scenario.Lines)
        {
            line.Capacity = NotNegative(line.Capacity);
            line.Cost = NotNegative(line.Cost);
            line.Loss = NotNegative(line.Loss);
        }

        scenario.Converters.ToList().ForEach(converter => converter.Capacity = NotNegative(converter.Capacity));
        foreach (Store store in scenario.Stores)
        {
            store.Capacity = NotNegative(store.Capacity);
            store.Leakage = Share(store.Leakage);
        }

        foreach (Expansion expansion in scenario.Expansions)
        {
            expansion.Cost = NotNegative(expansion.Cost);
            if (expansion.Limit < 0)
            {
                expansion.Limit = NotNegative(expansion.Limit);
            }
        }

        scenario.Requirements.ToList().ForEach(requirement => requirement.MinShare = Share(requirement.MinShare));
        scenario.Periods.Where(period => period.Weight < 0).ToList().ForEach(period => period.Weight = NotNegative(period.Weight));
        foreach (Profile profile in scenario.Profiles.Where(each => each.Values.DefaultIfEmpty().Min() is < 0 and > -Dust))
        {
            double least = -Dust * profile.Values.Max();
            for (int period = 0; period < profile.Values.Count; period++)
            {
                profile.Values[period] = profile.Values[period] >= least ? NotNegative(profile.Values[period]) : profile.Values[period];
            }
        }
    }

    private static double Share(double value) => AtMost(NotNegative(value), 1);

    private static double AtMost(double value, double most) => value > most && value - most <= 1e-12 * Math.Max(most, 1e-3) ? most : value;
}

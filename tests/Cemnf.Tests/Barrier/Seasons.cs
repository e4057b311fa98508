using Cemnf.Tests.Systems;

namespace Cemnf.Tests.Barrier;

/// <summary><see cref="Islands"/> over any number of hours, with seeded weather.</summary>
internal static class Seasons
{
    public static Scenario Of(int hours)
    {
        (Scenario scenario, var random) = (Islands.Scenario, new Random(hours));
        scenario.Periods.Clear();
        scenario.Periods.AddRange(Enumerable.Range(0, hours).Select(hour =>
            new Period { Id = hour == hours - 1 ? "dusk" : $"h{hour}", Weight = 7.0 / hours, Hours = 1 }));
        foreach (Profile profile in scenario.Profiles)
        {
            profile.Values.Clear();
            profile.Values.AddRange(Enumerable.Range(0, hours).Select(hour => Math.Round(profile.Id == "sun"
                ? Math.Max(Math.Sin(hour * Math.PI / 12), 0) * random.NextDouble()
                : 0.5 + (random.NextDouble() / 2), 3)));
        }

        return scenario;
    }
}

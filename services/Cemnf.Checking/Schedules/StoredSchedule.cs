using Cemnf.V1;

namespace Cemnf.Checking.Schedules;

/// <summary>Takes the schedule out of a plan.</summary>
internal static class StoredSchedule
{
    /// <summary>Whether a plan lists each of a scenario's elements. If not, the verdict is told which list is wrong.</summary>
    public static bool Fits(Scenario scenario, Plan plan, Verdict verdict)
    {
        (string Noun, int Expected, int Found)[] lists =
        [
            ("node", scenario.Nodes.Count, plan.Nodes.Count),
            ("generator", scenario.Generators.Count, plan.Generators.Count),
            ("line", scenario.Lines.Count, plan.Lines.Count),
            ("requirement", scenario.Requirements.Count, plan.Requirements.Count),
            ("converter", scenario.Converters.Count, plan.Converters.Count),
            ("store", scenario.Stores.Count, plan.Stores.Count),
            ("limit", scenario.Limits.Count, plan.Limits.Count),
        ];
        foreach ((string noun, int expected, int found) in lists.Where(list => list.Expected != list.Found))
        {
            verdict.Fault($"the plan lists {Wording.Count(found, noun)}, and the scenario has {expected:N0}");
        }

        return verdict.Holds;
    }

    /// <summary>Null if the plan has none that covers the scenario's periods. The plan must <see cref="Fits">fit</see>.</summary>
    public static Schedule? Of(Scenario scenario, Plan plan)
    {
        if (plan.Costs is null)
        {
            return OfDiagnosis(scenario, plan.Schedule);
        }

        Schedule? schedule = plan.Schedule is not { } stored ? OnlyPeriod(scenario, plan)
            : Schedule.Covers(stored.Chunks, scenario) ? new Schedule(scenario, stored.Chunks)
            : null;
        schedule?.Built = plan.Built();
        schedule?.LimitPrices = LimitPricesOf(plan);
        return schedule;
    }

    /// <summary>Null if it does not fit the scenario.</summary>
    public static Schedule? OfDiagnosis(Scenario scenario, PackedSchedule? stored) =>
        stored?.Built.Count == scenario.SizedCount && stored.LimitPrices.Count == scenario.LimitRowCount
        && Schedule.Covers(stored.Chunks, scenario)
            ? new Schedule(scenario, stored.Chunks) { Built = [.. stored.Built], LimitPrices = [.. stored.LimitPrices] }
            : null;

    /// <inheritdoc cref="Schedule.LimitPrices"/>
    public static double[] LimitPricesOf(Plan plan) =>
        [.. plan.Requirements.Select(each => each.Price), .. plan.Limits.Select(each => each.AtMin ? each.Price : -each.Price)];

    /// <summary>The sums of a one-period flow are its schedule, times the weight.</summary>
    private static Schedule? OnlyPeriod(Scenario scenario, Plan plan)
    {
        double weight = scenario.Periods is [{ HasWeight: true } only] ? only.Weight : 1;
        if (scenario.PeriodCount > 1 || weight == 0 || plan.HasGap)
        {
            return null;
        }

        var schedule = new Schedule(scenario);
        double[] row =
        [
            .. plan.Generators.Select(generator => generator.Output / weight),
            .. plan.Lines.Select(line => line.Flow / weight),
            .. plan.Nodes.Select(node => node.Shortfall / weight),
            .. plan.Nodes.Select(node => node.HasBalancePrice ? node.BalancePrice : node.Price),
        ];
        if (row.Length != schedule.Layout.Width)
        {
            return null;
        }

        schedule.Write(0, [row]);
        return schedule;
    }
}

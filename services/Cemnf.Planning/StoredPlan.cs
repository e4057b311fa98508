using Cemnf.Checking;
using Cemnf.Checking.Plans;
using Cemnf.Checking.Schedules;
using Cemnf.Flow;
using Cemnf.Planning.Decomposition;
using Cemnf.Planning.Reporting;
using Cemnf.Planning.Results;
using Cemnf.Planning.Validation;
using Cemnf.V1;

namespace Cemnf.Planning;

/// <summary>What can be done with a plan that was made earlier, or elsewhere.</summary>
internal static class StoredPlan
{
    public static Verdict Verify(ValidScenario valid, Plan plan, Workers workers)
    {
        var shape = new Verdict();
        return plan.Costs is null || StoredSchedule.Fits(valid.Source, plan, shape)
            ? PlanChecker.Check(valid, plan, ScheduleOf(valid, plan, workers), workers.ForEach)
            : shape;
    }

    /// <summary>The periods of a plan that came from solving a scenario. Null if it was given without them.</summary>
    public static PeriodResults? Periods(Scenario scenario, Plan plan)
    {
        using var workers = new Workers(Environment.ProcessorCount);
        return Periods(scenario, plan, workers);
    }

    /// <summary>Null if the plan is none, or was given without its periods.</summary>
    public static Report? Report(Scenario scenario, Plan plan, bool withElements = true)
    {
        using var workers = new Workers(Environment.ProcessorCount);
        return plan.Costs is not null && Periods(scenario, plan, workers) is { } periods
            ? new Reporter(periods.Timeline, periods.Schedule, workers.ForEach).Write(withElements)
            : null;
    }

    /// <summary>The periods in some chunks of a plan's schedule. A one-period flow has no chunk.</summary>
    public static PeriodResults Periods(Timeline timeline, Plan plan, IReadOnlyList<ScheduleChunk> chunks) => new(
        timeline,
        chunks.Count == 0
            ? StoredSchedule.Of(timeline.Source, plan)!
            : new Schedule(timeline.Source, chunks) { Built = plan.Built(), LimitPrices = StoredSchedule.LimitPricesOf(plan) });

    /// <summary>A plan of version 0.1 has a proof in place of a schedule, and that is replayed.</summary>
    public static Schedule? ScheduleOf(ValidScenario valid, Plan plan, Workers workers)
    {
        if (plan is not { Schedule: null, Costs: not null, Proof: { } proof } || Planner.Choose(valid.Source) != Approach.Decomposition)
        {
            return StoredSchedule.Of(valid.Source, plan);
        }

        Schedule? replayed = Replay.Of(valid, plan.Built(), proof, workers);
        replayed?.Built = plan.Built();
        return replayed;
    }

    private static PeriodResults? Periods(Scenario scenario, Plan plan, Workers workers)
    {
        ValidScenario valid = ScenarioValidator.Validate(scenario, Limits.None, workers);
        return plan.Costs is not null && ScheduleOf(valid, plan, workers) is { } schedule
            ? new PeriodResults(new Timeline(valid), schedule)
            : null;
    }
}

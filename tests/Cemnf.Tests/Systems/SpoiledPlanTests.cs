using Cemnf.Checking.Schedules;
using Cemnf.Planning.Results;
using Cemnf.Planning.Validation;

namespace Cemnf.Tests.Systems;

/// <summary>
/// A right plan is spoiled in one kind of row at a time. Its sums are then made to match, so that only that row can tell.
/// </summary>
public class SpoiledPlanTests
{
    private static readonly Plan Right = Islands.Scenario.Solve();

    private static readonly Dictionary<string, Action<Scenario>> Tightenings = new()
    {
        ["generator \"sun\" has output"] = scenario => scenario.Generators[0].Availability = 0.9,
        ["generator \"coal\" has output"] = scenario => scenario.Generators[1].MinLoad = 0.9,
        ["generator \"coal\" has a ramp of"] = scenario => scenario.Generators[1].RampUp = 0.01,
        ["line \"ac\" has flow"] = scenario => scenario.Lines[2].Availability = 0.5,
        ["line \"bc\" breaks the voltage law"] = scenario => scenario.Lines[2].PhaseShift = 0.201,
        ["node \"far\" does not balance"] = scenario => scenario.Lines[3].Loss = 0.0501,
        ["node \"h2\" does not balance"] = scenario => scenario.Converters[0].Outlets[0].Ratio = 0.6999,
        ["converter \"electrolyser\" has input"] = scenario => scenario.Converters[0].Availability = 0.99,
        ["store \"battery\" has charge"] = scenario => scenario.Stores[0].MaxCharge = 0.1,
        ["store \"battery\" has discharge"] = scenario => scenario.Stores[0].MaxDischarge = 0.1,
        ["store \"battery\" has level"] = scenario => scenario.Stores[0].Hours = 1,
        ["what it held, charged and discharged gives"] = scenario => scenario.Stores[0].Leakage = 0.0101,
        ["store \"tank\" has level"] = scenario => scenario.Stores[1].InitialLevel = 3.999,
        ["store \"battery\" has built"] = scenario => scenario.Stores[0].Expansion.Limit = 1,
        ["limit \"CO2\" has value"] = scenario => scenario.Limits[0].Max = 149.99,
        ["limit \"reserve\" has value"] = scenario => scenario.Limits[1].Min = 2.001,
        ["requirement \"solar\" has counted output"] = scenario => scenario.Requirements[0].MinShare = 0.99,
    };

    private static readonly Dictionary<string, Func<RowLayout, Segment>> Segments = new()
    {
        ["outputs"] = layout => layout.Outputs,
        ["flows"] = layout => layout.Flows,
        ["counterflows"] = layout => layout.Counterflows,
        ["shortfalls"] = layout => layout.Shortfalls,
        ["inputs"] = layout => layout.Inputs,
        ["charges"] = layout => layout.Charges,
        ["discharges"] = layout => layout.Discharges,
        ["spills"] = layout => layout.Spills,
        ["levels"] = layout => layout.Levels,
        ["prices"] = layout => layout.Prices,
        ["store prices"] = layout => layout.StorePrices,
        ["voltage prices"] = layout => layout.VoltagePrices,
        ["ramp prices"] = layout => layout.RampPrices,
    };

    public static TheoryData<string> Faults => [.. Tightenings.Keys];

    public static TheoryData<string> Figures => [.. Segments.Keys];

    [Fact]
    public void The_right_plan_is_optimal_and_holds()
    {
        Given.AssertClose(PlainLp.Optimum(Islands.Scenario)!.Value, Right.TotalCost, 1e-6);
        Assert.Empty(Islands.Scenario.Check(Spoiled(_ => default, 0)).Faults);
    }

    [Theory]
    [MemberData(nameof(Faults))]
    public void A_row_that_the_plan_breaks_is_named(string fault)
    {
        Scenario scenario = Islands.Scenario;
        Tightenings[fault](scenario);

        Assert.Contains(scenario.Check(Right).Faults, found => found.Contains(fault));
    }

    [Theory]
    [MemberData(nameof(Figures))]
    public void A_changed_amount_or_price_is_rejected(string figure) => Assert.All(
        [0.01, -0.01, double.NaN],
        by => Assert.False(
            Islands.Scenario.Check(Spoiled(Segments[figure], figure.EndsWith("prices", StringComparison.Ordinal) ? 1e4 * by : by)).Holds));

    [Fact]
    public void A_changed_price_of_a_limit_no_longer_proves_the_bound()
    {
        Plan plan = Right.Clone();
        plan.Limits[0].Price *= 1.01;

        Assert.Contains("lowerBound", Islands.Scenario.Check(plan).Faults[0]);
    }

    [Fact]
    public void A_diagnosis_holds_only_for_a_scenario_that_has_no_optimum()
    {
        Scenario tight = Islands.Scenario;
        tight.Limits[0].Max = 1;
        Scenario endless = Islands.Scenario;
        endless.Generators.Add(new Generator { Id = "paid", Node = "far", Capacity = double.PositiveInfinity, Cost = -1 });
        endless.Lines[3].Capacity = double.PositiveInfinity;
        Scenario bounded = endless.Clone();
        bounded.Generators[^1].Capacity = 1e6;

        (Plan infeasible, Plan unbounded) = (tight.Solve(), endless.Solve());

        Assert.Equal("limit CO2 allows at most 1, and the least it could be is 42", infeasible.Diagnosis.Summary.Split('\n')[0]);
        Assert.StartsWith("generator paid can earn money without limit", unbounded.Diagnosis.Summary);
        Assert.True(tight.Check(infeasible).Holds && endless.Check(unbounded).Holds);
        Assert.False(Islands.Scenario.Check(infeasible).Holds || bounded.Check(unbounded).Holds);
    }

    /// <summary>The right plan, with the figures of one kind moved in its second period.</summary>
    private static Plan Spoiled(Func<RowLayout, Segment> segment, double by)
    {
        Schedule right = StoredSchedule.Of(Islands.Scenario, Right)!;
        double[][] rows = [.. right.Read(0, right.Count)];
        foreach (ref double figure in segment(right.Layout).Of(rows[1]))
        {
            figure += by;
        }

        var schedule = new Schedule(Islands.Scenario) { Built = right.Built, LimitPrices = right.LimitPrices };
        schedule.Write(0, rows);
        Plan plan = PlanWriter.Write(new Timeline(Islands.Scenario.Validate()), new Answer { Schedule = schedule }, Schedule.InTurn);
        (plan.Schedule, plan.LowerBound) = (schedule.Pack(Schedule.InTurn), Right.LowerBound);
        plan.Gap = Math.Max(1 - (plan.LowerBound / plan.TotalCost), 0);
        return plan;
    }
}

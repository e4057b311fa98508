using Cemnf.Barrier;
using Cemnf.Barrier.Blocks;
using Cemnf.Barrier.Structure;
using Cemnf.Formats;
using Cemnf.Planning;
using Cemnf.Planning.Validation;

namespace Cemnf.Tests.Barrier;

public class BarrierTests
{
    private static readonly SolveSettings Settings = new() { Method = Method.Barrier, Threads = 2 };

    private static readonly Scenario Month = Seasons.Of(403);

    private static readonly Lazy<double> Optimum = new(() => PlainLp.Optimum(Month)!.Value);

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(8)]
    public void Any_number_of_blocks_finds_the_optimum_and_always_the_same_plan(int threads)
    {
        Plan[] plans = [Solve(Month, Settings with { Threads = threads }), Solve(Month, Settings with { Threads = Math.Max(threads, 2) })];

        AssertOptimal(plans[0], "barrier");
        plans[0].Stats = plans[1].Stats;
        Assert.Equal(plans[0], plans[1]);
    }

    [Fact]
    public void A_plan_has_no_slivers_and_no_idle_overlaps()
    {
        Scenario scenario = Month.Clone();
        scenario.Generators.Add(new Generator { Id = "dear", Node = "c", Cost = 1000, Expansion = new() { Cost = 1 } });
        scenario.Generators.Add(new Generator { Id = "sun too", Node = "a", AvailabilityProfile = "sun", Expansion = new() { Cost = 41 } });

        Plan plan = Solve(scenario, Settings);

        AssertOptimal(plan, "barrier");
        Assert.Equal([0, 0], plan.Generators.TakeLast(2).Select(generator => generator.Built));
        Assert.Equal(Solve(scenario, Settings with { Method = Method.Simplex }).Warnings.Count, plan.Warnings.Count);
    }

    [Theory]
    [InlineData("pypsa/eur-6-nodes.nc")]
    [InlineData("periods/green-24.json")]
    public void A_real_study_builds_nothing_smaller_than_a_corner_does(string file)
    {
        var scenario = (Scenario)InputFile.Read(Given.Case(file), new ReadOptions()).Content;
        static double Smallest(Plan plan) => plan.Generators.Select(each => each.Built).Concat(plan.Lines.Select(each => each.Built))
            .Concat(plan.Stores.Select(each => each.Built)).Concat(plan.Converters.Select(each => each.Built))
            .Where(size => size > 0).Min();

        (Plan interior, Plan corner) = (Solve(scenario, Settings), Solve(scenario, Settings with { Method = Method.Simplex }));

        Assert.Equal((SolveStatus.Optimal, "barrier"), (interior.Status, interior.Stats.Method));
        Assert.InRange(Smallest(interior), Smallest(corner) / 10, double.MaxValue);
    }

    [Fact]
    public void It_reports_each_iteration_and_a_stop_ends_it_within_one()
    {
        using var stop = new CancellationTokenSource();
        List<BarrierProgress> told = [];

        Plan plan = Planner.Solve(Month, StoppedAt(4, stop, told), stop.Token);

        Assert.Equal([0, 1, 2, 3, 4], told.Select(step => step.Iteration));
        Assert.True(told[^1].Imbalance < told[0].Imbalance);
        Assert.Equal((SolveStatus.Stopped, null), (plan.Status, plan.Costs));
        Assert.Contains("There is no plan yet: after 4 iterations", plan.Diagnosis.Summary);
    }

    [Fact]
    public void It_goes_on_from_a_checkpoint_with_other_blocks()
    {
        using var stop = new CancellationTokenSource();
        var saved = new Saved();
        Planner.Solve(Month, StoppedAt(6, stop, []) with { Checkpoints = saved, CheckpointInterval = TimeSpan.Zero }, stop.Token);
        List<int> told = [];

        Plan plan =
            Solve(Month, Settings with { Threads = 5, Checkpoints = saved, IterationProgress = (step, _) => told.Add(step.Iteration) });

        Assert.Equal(6, told[0]);
        AssertOptimal(plan, "barrier");
    }

    [Fact]
    public void HiGHS_takes_over_where_it_can_finish_and_says_so()
    {
        Plan plan = Solve(Month, Settings with { BlockKeeper = new Cramped() });

        AssertOptimal(plan, "simplex");
        Assert.Contains(plan.Warnings, warning => warning.EndsWith("so HiGHS took over.", StringComparison.Ordinal));
    }

    [Fact]
    public void What_cannot_fit_is_refused_with_the_size_that_it_needs() => Assert.Matches(
        @"would need about \d+ MiB",
        Assert.Throws<InputException>(() => Solve(Seasons.Of(20_000), Settings with { BlockKeeper = new Cramped() })).Message);

    [Theory]
    [InlineData("cap", SolveStatus.Infeasible, "limit CO2")]
    [InlineData("cable", SolveStatus.Infeasible, "far lacks")]
    [InlineData("subsidy", SolveStatus.Unbounded, "paid")]
    public void A_year_with_no_optimum_is_explained(string fault, SolveStatus status, string words)
    {
        Scenario year = Seasons.Of(8760);
        year.Limits[0].Max = fault == "cap" ? 1 : 150;
        year.Lines[3].Capacity = fault == "cable" ? 5 : 20;
        if (fault == "subsidy")
        {
            year.Generators.Add(new Generator { Id = "paid", Node = "h2", Cost = -50, Expansion = new() { Cost = 1 } });
            year.Generators.Add(new Generator { Id = "flare", Node = "h2", MinLoad = -1, Expansion = new() { Cost = 1 } });
        }

        Plan plan = Solve(year, Settings);

        Assert.Equal((status, "barrier"), (plan.Status, plan.Stats.Method));
        Assert.Contains(words, plan.Diagnosis.Summary);
        Assert.Empty(year.Check(plan).Faults);
    }

    private static Plan Solve(Scenario scenario, SolveSettings settings) =>
        Planner.Solve(scenario, settings, TestContext.Current.CancellationToken);

    private static SolveSettings StoppedAt(int iteration, CancellationTokenSource stop, List<BarrierProgress> told) => Settings with
    {
        IterationProgress = (step, _) =>
        {
            told.Add(step);
            if (step.Iteration == iteration)
            {
                stop.Cancel();
            }
        },
    };

    private static void AssertOptimal(Plan plan, string method)
    {
        Assert.Equal((SolveStatus.Optimal, method), (plan.Status, plan.Stats.Method));
        Given.AssertClose(Optimum.Value, plan.TotalCost, 1.001e-6);
    }

    private sealed class Saved : Cemnf.Flow.Distributed.ICheckpoints
    {
        private byte[]? bytes;

        public byte[]? LoadCheckpoint() => bytes;

        public void SaveCheckpoint(byte[] checkpoint) => bytes = checkpoint;
    }

    private sealed class Cramped : IBlockKeeper
    {
        public int Capacity => 1;

        public long Memory => 1000;

        public void Open(int count, Func<int, BlockData> block, Pattern pattern) => Assert.Fail("It was given blocks that do not fit.");

        public Message<Tally>[] Execute(Message<Order>[] orders) => [];

        public void Close()
        {
        }
    }
}

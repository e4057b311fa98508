using System.Diagnostics;
using Cemnf.Checking.Networks;
using Cemnf.Flow.Distributed;
using Cemnf.Hosting;
using Cemnf.Planning;
using Cemnf.Planning.Explaining;
using Cemnf.Planning.Validation;
using Cemnf.Solver.Cluster;
using Cemnf.Solver.Storage;
using Cemnf.V1;

namespace Cemnf.Solver.Runs;

/// <summary>What an attempt is to do its work with.</summary>
/// <param name="Attempt">Which one it is.</param>
/// <param name="Options">As the client gave them.</param>
/// <param name="Cores">What this silo has promised it.</param>
/// <param name="Report">Takes its progress.</param>
/// <param name="Unwanted">Says that no result is wanted any more.</param>
internal sealed record RunOrder(Attempt Attempt, SolveOptions Options, int Cores, Action<Progress> Report, CancellationToken Unwanted)
{
    /// <summary>By earlier attempts.</summary>
    public double SecondsSpent { get; init; }

    public bool InCluster => Options.Engine == Engine.Cluster || Options.SubnodesPerGrain > 0;
}

/// <summary>
/// The work of a run. For one flow, the transform service makes the network, an engine solves it, and the service reads it back.
/// Anything else is transformed where it is solved.
/// </summary>
internal sealed class RunSolver(TransformClient transform, Silos silos, IGrainFactory grains, RunQueue queue, ServerSettings server)
{
    /// <summary>Once <paramref name="stop"/> is cancelled, by a client or by the time limit, it returns what it has.</summary>
    public async Task<GetRunResultResponse> SolveAsync(RunOrder order, byte[] bytes, CancellationTokenSource stop)
    {
        GetRunInputResponse input = await Compute.RunAsync(bytes.Length, () => GetRunInputResponse.Parser.ParseFrom(bytes));
        long started = Stopwatch.GetTimestamp();
        if (order.Options.TimeLimitSeconds is > 0 and < 4e6 and double seconds)
        {
            stop.CancelAfter(TimeSpan.FromSeconds(Math.Max(seconds - order.SecondsSpent, 0)));
        }

        var crew = new Crew(order.Attempt, order.InCluster ? silos.Live() : [silos.Local], grains, queue, stop.Token);
        order.Report(new Progress { Silos = { crew.Addresses } });
        GetRunResultResponse result = input.Scenario is { } scenario
            && Planner.Choose(scenario, order.Options.Method) != Approach.Relaxation
            ? new GetRunResultResponse { Plan = await OnOwnThread(() => SolveWhole(order, scenario, crew, stop.Token)) }
            : await RelaxAsync(order, input, crew, stop.Token);
        Stats stats = result.Plan?.Stats ?? result.Solution.Stats;
        (stats.Grains, stats.Silos, stats.BytesSent) = crew.Effort;
        stats.SolveSeconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        return result;
    }

    /// <summary>A solve blocks its thread for as long as it takes.</summary>
    private static Task<T> OnOwnThread<T>(Func<T> solve) =>
        Task.Factory.StartNew(solve, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private static Plan SolveWhole(RunOrder order, Scenario scenario, Crew crew, CancellationToken stop)
    {
        using GrainPeriodHost? host = order.InCluster ? new GrainPeriodHost(crew) : null;
        var settings = new SolveSettings
        {
            Threads = order.Cores,
            Limits = Limits.None,
            Gap = order.Options.HasGap ? order.Options.Gap : null,
            Method = order.Options.Method,
            PeriodHost = host,
            BlockKeeper = order.InCluster ? new GrainBlockKeeper(crew, order.Cores) : null,
            Checkpoints = crew,
            Abandon = order.Unwanted,
            RoundProgress = bounds => order.Report(
                new Progress { Phase = bounds.Round, LowerBound = bounds.Lower, UpperBound = bounds.Upper, Silos = { crew.Addresses } }),
            IterationProgress = (step, explains) => order.Report(new Progress
            {
                Phase = step.Iteration,
                Cost = step.Cost,
                LowerBound = step.Bound,
                Imbalance = step.Imbalance,
                Explaining = explains,
                Silos = { crew.Addresses },
            }),
        };
        return Planner.Solve(scenario, settings, stop);
    }

    private async Task<GetRunResultResponse> RelaxAsync(RunOrder order, GetRunInputResponse input, Crew crew, CancellationToken stop)
    {
        var solution = new FlowSolution { Status = SolveStatus.Stopped, Diagnosis = Diagnoses.Stopped, Stats = new Stats() };
        var plan = new Plan { Status = SolveStatus.Stopped, Diagnosis = Diagnoses.Stopped };
        try
        {
            FlowNetwork network = input.Network ?? await transform.TransformAsync(input.Scenario, order.Options.Form, stop);
            SolveSettings settings = Settings(network, order.Options, order.InCluster ? new GrainBlockHost(crew) : null) with
            {
                Threads = order.Cores,
                Progress = step => order.Report(new Progress
                {
                    Phase = step.Phase,
                    Epsilon = step.Epsilon / Math.Pow(10, DecimalText.Exponent(network.CostScale)),
                    Surplus = step.Excess / Math.Pow(10, DecimalText.Exponent(network.QuantityScale)),
                    Silos = { crew.Addresses },
                }),
            };
            solution = await OnOwnThread(() => NetworkSolver.Solve(network, settings, stop));
            if (input.Scenario is not null && solution.Status != SolveStatus.Stopped)
            {
                plan = await transform.ReadPlanAsync(input.Scenario, order.Options.Form, solution, stop);
            }
        }
        catch (Exception) when (stop.IsCancellationRequested && !order.Unwanted.IsCancellationRequested)
        {
            // It was stopped outside the engine. The result stays "stopped".
        }

        solution.Stats.Method = plan.Stats?.Method ?? "";
        plan.Stats = solution.Stats;
        return input.Scenario is null ? new GetRunResultResponse { Solution = solution } : new GetRunResultResponse { Plan = plan };
    }

    private SolveSettings Settings(FlowNetwork network, SolveOptions options, IBlockHost? host)
    {
        int? size = options.SubnodesPerGrain > 0 ? options.SubnodesPerGrain : null;

        // A scenario was held to the limits when it was validated, and its network is larger than it is.
        Limits limits = network.Form == Form.Unspecified ? server.Limits : Limits.None;
        return new SolveSettings { Host = host, BlockSize = size, Limits = limits };
    }
}

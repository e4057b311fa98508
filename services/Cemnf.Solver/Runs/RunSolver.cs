using System.Diagnostics;
using Cemnf.Checking.Networks;
using Cemnf.Flow;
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

    /// <inheritdoc cref="Run.Method"/>
    public string Method { get; init; } = "";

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
        // A scenario that is one flow goes to the transform service as it was stored. A run that version 0.1 queued has no method.
        GetRunInputResponse? input = order.Method.Equals(nameof(Approach.Relaxation), StringComparison.OrdinalIgnoreCase)
            ? null
            : await Compute.RunAsync(bytes.Length, () => GetRunInputResponse.Parser.ParseFrom(bytes));
        if (order.Options.TimeLimitSeconds is > 0 and < 4e6 and double seconds)
        {
            stop.CancelAfter(TimeSpan.FromSeconds(Math.Max(seconds - order.SecondsSpent, 0)));
        }

        var crew = new Crew(order.Attempt, order.InCluster ? silos.Live() : [silos.Local], grains, queue, stop.Token);
        order.Report(new Progress { Silos = { crew.Addresses } });
        GetRunResultResponse result = input switch
        {
            { Network: { } network } =>
                new() { Solution = await Compute.OnOwnThread(() => SolveNetwork(order, network, crew, stop.Token)) },
            { Scenario: { } scenario } when Planner.Choose(scenario, order.Options.Method) != Approach.Relaxation =>
                new() { Plan = await Compute.OnOwnThread(() => SolveWhole(order, scenario, crew, stop.Token)) },
            _ => new() { Plan = await RelaxAsync(order, bytes, crew, stop.Token) },
        };
        Stats stats = result.Plan?.Stats ?? result.Solution.Stats;
        (stats.Grains, stats.Silos, stats.BytesSent) = crew.Effort;
        return result;
    }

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

    private static SolveSettings FlowSettings(RunOrder order, Crew crew, double quantityScale, double costScale) => new()
    {
        Threads = order.Cores,
        Host = order.InCluster ? new GrainBlockHost(crew) : null,
        BlockSize = order.Options.SubnodesPerGrain > 0 ? order.Options.SubnodesPerGrain : null,
        Progress = step => order.Report(new Progress
        {
            Phase = step.Phase,
            Epsilon = step.Epsilon / Math.Pow(10, DecimalText.Exponent(costScale)),
            Surplus = step.Excess / Math.Pow(10, DecimalText.Exponent(quantityScale)),
            Silos = { crew.Addresses },
        }),
    };

    private FlowSolution SolveNetwork(RunOrder order, FlowNetwork network, Crew crew, CancellationToken stop) => NetworkSolver.Solve(
        network, FlowSettings(order, crew, network.QuantityScale, network.CostScale) with { Limits = server.Limits }, stop);

    /// <summary>The engine counts the work. The service has the time, from the parsed scenario to the checked plan.</summary>
    private async Task<Plan> RelaxAsync(RunOrder order, byte[] input, Crew crew, CancellationToken stop)
    {
        var clock = Stopwatch.StartNew();
        Stats? engine = null;
        FlowResult.Optimal? Solve(Network network, NetworkOutline outline)
        {
            using var scope = new SolveScope(FlowSettings(order, crew, outline.QuantityScale, outline.CostScale), stop);
            try
            {
                return MinCostFlow.Solve(network, scope.Context) as FlowResult.Optimal;
            }
            catch (OverflowException)
            {
                // The service meets the same overflow, and knows what to try next.
                return null;
            }
            finally
            {
                engine = scope.Stats();
            }
        }

        Plan plan;
        try
        {
            plan = await transform.ExchangeAsync(
                input, order.Options.Form, (network, outline) => Compute.OnOwnThread(() => Solve(network, outline)), stop);
        }
        catch (Exception) when (stop.IsCancellationRequested && !order.Unwanted.IsCancellationRequested)
        {
            plan = new Plan
            {
                Status = SolveStatus.Stopped,
                Diagnosis = Diagnoses.Stopped,
                Stats = new() { SolveSeconds = clock.Elapsed.TotalSeconds }
            };
        }

        plan.Stats = new Stats(engine ?? plan.Stats) { Method = plan.Stats.Method, SolveSeconds = plan.Stats.SolveSeconds };
        return plan;
    }
}

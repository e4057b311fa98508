using System.Diagnostics;
using Cemnf.Flow.Distributed;
using Cemnf.Hosting;
using Cemnf.Planning;
using Cemnf.Planning.Explaining;
using Cemnf.Planning.Networks;
using Cemnf.Solver.Cluster;
using Cemnf.Solver.Storage;
using Cemnf.V1;

namespace Cemnf.Solver.Runs;

/// <summary>The work of a run: the transform service makes the network, an engine solves it, and the service reads it back.</summary>
internal sealed class RunSolver(TransformClient transform, Silos silos, IGrainFactory grains, RunQueue queue, ServerSettings server)
{
    public async Task<GetRunResultResponse> SolveAsync(
        Attempt attempt, byte[] bytes, SolveOptions options, int cores, Action<Progress> report, CancellationToken cancellation)
    {
        GetRunInputResponse input = await Compute.RunAsync(bytes.Length, () => GetRunInputResponse.Parser.ParseFrom(bytes));
        long started = Stopwatch.GetTimestamp();
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        if (options.TimeLimitSeconds is > 0 and < 4e6 and double seconds)
        {
            limit.CancelAfter(TimeSpan.FromSeconds(seconds));
        }

        bool inCluster = options.Engine == Engine.Cluster || options.SubnodesPerGrain > 0;
        GrainBlockHost? host = inCluster ? new GrainBlockHost(attempt, silos.Live(), grains, queue, limit.Token) : null;
        string[] atWork = [.. (host?.Silos ?? [silos.Local]).Select(silo => silo.Endpoint.ToString())];
        report(new Progress { Silos = { atWork } });

        var solution = new FlowSolution { Status = SolveStatus.Stopped, Diagnosis = Diagnoses.Stopped, Stats = new Stats() };
        var plan = new Plan { Status = SolveStatus.Stopped, Diagnosis = Diagnoses.Stopped };
        try
        {
            FlowNetwork network = input.Network ?? await transform.TransformAsync(input.Scenario, options.Form, limit.Token);
            SolveSettings settings = Settings(network, options, host) with
            {
                Threads = cores,
                Progress = step => report(new Progress
                {
                    Phase = step.Phase,
                    Epsilon = step.Epsilon / Math.Pow(10, DecimalText.Exponent(network.CostScale)),
                    Surplus = step.Excess / Math.Pow(10, DecimalText.Exponent(network.QuantityScale)),
                    Silos = { atWork },
                }),
            };

            // A thread of its own, since it blocks for as long as the solve takes.
            solution = await Task.Factory.StartNew(
                () => NetworkSolver.Solve(network, settings, limit.Token),
                limit.Token,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default);
            if (input.Scenario is not null && solution.Status != SolveStatus.Stopped)
            {
                plan = await transform.ReadPlanAsync(input.Scenario, options.Form, solution, limit.Token);
            }
        }
        catch (Exception) when (limit.IsCancellationRequested && !cancellation.IsCancellationRequested)
        {
            // The time limit fell outside the engine. The result stays "stopped".
        }

        Stats stats = plan.Stats = solution.Stats;
        (stats.Grains, stats.Silos, stats.BytesSent) = host?.Effort ?? (0, 1, 0);
        stats.SolveSeconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        return input.Scenario is null ? new GetRunResultResponse { Solution = solution } : new GetRunResultResponse { Plan = plan };
    }

    private SolveSettings Settings(FlowNetwork network, SolveOptions options, IBlockHost? host)
    {
        int? size = options.SubnodesPerGrain > 0 ? options.SubnodesPerGrain : null;
        if (network.Nodes.Count / size > DistributedPhases.MostBlocks)
        {
            throw Errors.Invalid(
                "options.subnodesPerGrain",
                $"{network.Nodes.Count:N0} subnodes would need more than the limit of {DistributedPhases.MostBlocks:N0} grains. "
                + "Put more in each.");
        }

        // A scenario was held to the limits when it was validated, and its network is larger than it is.
        Planning.Validation.Limits limits = network.Form == Form.Unspecified ? server.Limits : server.Limits with
        {
            Nodes = server.Limits.Nodes with { Value = int.MaxValue },
            Elements = server.Limits.Elements with { Value = int.MaxValue },
        };
        return new SolveSettings { Host = host, BlockSize = size, Limits = limits };
    }
}

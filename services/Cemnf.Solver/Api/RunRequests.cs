using Cemnf.Flow.Distributed;
using Cemnf.Formats;
using Cemnf.Hosting;
using Cemnf.Hosting.Access;
using Cemnf.Planning;
using Cemnf.Planning.Validation;
using Cemnf.Solver.Cluster;
using Cemnf.Solver.Files;
using Cemnf.Solver.Runs;
using Cemnf.Solver.Storage;
using Cemnf.V1;
using Google.Protobuf;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Cemnf.Solver.Api;

/// <summary>Checks and queues requests for runs, and follows runs to their end.</summary>
internal sealed class RunRequests(
    RunStore runs,
    ScenarioStore scenarios,
    TransformClient transform,
    UploadReader uploads,
    Callers callers,
    RunSignals signals,
    SiloKeeper keeper,
    ServerSettings settings,
    IHostApplicationLifetime lifetime)
{
    private const int LongestRequestId = 128;

    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(200);

    public async Task<Run> StartAsync(StartRunRequest request, bool transient, CancellationToken cancellation)
    {
        Input? read = request.Upload is null ? null : await uploads.ReadAsync(request.Upload);
        switch (request.InputCase == StartRunRequest.InputOneofCase.None ? read?.Content : null)
        {
            case Scenario found:
                request.Scenario = found;
                break;
            case FlowNetwork found:
                request.Network = found;
                break;
        }

        Check(request);
        if (request.RequestId.Length > 0 && await runs.FindByRequestAsync(request.RequestId, callers.Current.User) is { } first)
        {
            return first;
        }

        (byte[] input, string name, string etag) = await InputOfAsync(request, cancellation);
        MemoryBudget.Enforce(input.Length, settings.Limits.InputBytes);
        Scenario? scenario = request.Network is not null ? null
            : request.Scenario ?? await Compute.RunAsync(input.Length, () => GetRunInputResponse.Parser.ParseFrom(input).Scenario);
        (Approach approach, long memory) = await Compute.RunAsync(input.Length, () => MethodFor(scenario, request.Options));
        MemoryBudget.Enforce(memory += MemoryBudget.For(input.Length));
        if (approach == Approach.Relaxation && request.Options is { SubnodesPerGrain: > 0 } options)
        {
            CheckGrains(request.Network ?? await transform.TransformAsync(scenario!, options.Form, cancellation), options.SubnodesPerGrain);
        }

        var run = new Run
        {
            MemoryBytes = memory,
            Method = scenario is null ? "" : approach.ToString().ToLowerInvariant(),
            DisplayName = request.DisplayName.Length > 0 ? request.DisplayName : name.Length > 0 ? name : read?.Map.File ?? "",
            ScenarioId = request.ScenarioId,
            ScenarioEtag = etag,
            Owner = callers.Current.User,
            InputWarnings = { UploadReader.WarningsOf(read) },
            RequestId = request.RequestId,
            Options = request.Options,
            TraceParent = System.Diagnostics.Activity.Current?.Id ?? "",
        };
        byte[]? upload = request.HasScenarioId ? await runs.UploadAsync(request.ScenarioId, cancellation)
            : UploadReader.Kept(read, request.Upload);
        run = await runs.CreateAsync(run, input, transient, upload);
        callers.Record("started run", run.Id);
        signals.WakeDispatcher();
        return run;
    }

    /// <summary>
    /// Solves in a transient run, so that it waits its turn in the queue like any other, and is gone once it has been used.
    /// </summary>
    public async Task<T> SolveAsync<T>(StartRunRequest request, Func<Run, Task<T>> use, CancellationToken cancellation)
    {
        Run run = await StartAsync(request, transient: true, cancellation);
        try
        {
            run = await FollowAsync(run.Id, _ => Task.CompletedTask, cancellation);
            return run.State == RunState.Finished ? await use(run) : throw Errors.Of((Grpc.Core.StatusCode)run.ErrorCode, run.Error);
        }
        finally
        {
            await runs.DeleteAsync(run.Id);
        }
    }

    /// <summary>Tells of the run now and at each change, and returns it once its state is final.</summary>
    public async Task<Run> FollowAsync(string id, Func<Run, Task> tell, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation, lifetime.ApplicationStopping);
        try
        {
            for (Run? told = null; ;)
            {
                Task ending = signals.Ending(id);
                Run run = await runs.GetAsync(id);
                if (!run.Equals(told))
                {
                    await tell(told = run);
                }

                if (run.EndTime is not null)
                {
                    return run;
                }

                await ending.WaitAsync(Poll, stop.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                stop.Token.ThrowIfCancellationRequested();
            }
        }
        finally
        {
            signals.Ended(id);
        }
    }

    /// <summary>With no scenario, the input is a flow network.</summary>
    private (Approach Approach, long Memory) MethodFor(Scenario? scenario, SolveOptions? options)
    {
        if (scenario is null)
        {
            return (Approach.Relaxation, 0);
        }

        Approach approach = Planner.Choose(scenario, options?.Method ?? Method.Auto);
        int silos = options?.Engine == Engine.Cluster ? keeper.Silo?.GetRequiredService<Silos>().Live().Count ?? 1 : 1;
        return (approach, MemoryNeeds.Of(scenario, approach, silos));
    }

    private static void CheckGrains(FlowNetwork network, int subnodesPerGrain)
    {
        if (network.Nodes.Count / subnodesPerGrain > DistributedPhases.MostBlocks)
        {
            throw Errors.Invalid(
                "options.subnodesPerGrain",
                $"{network.Nodes.Count:N0} subnodes would need more than the limit of {DistributedPhases.MostBlocks:N0} grains. "
                + "Put more in each.");
        }
    }

    private static void Check(StartRunRequest request)
    {
        SolveOptions options = request.Options ?? new SolveOptions();
        (bool Holds, string Field, string Message)[] rules =
        [
            (request.InputCase != StartRunRequest.InputOneofCase.None, "scenario",
                "there is nothing to solve; expected a scenario or a network."),
            (request.RequestId.Length <= LongestRequestId, "requestId", $"it is longer than {LongestRequestId} characters."),
            (Enum.IsDefined(options.Form), "options.form", "it is no known form."),
            (Enum.IsDefined(options.Engine), "options.engine", "it is no known engine."),
            (Enum.IsDefined(options.Method), "options.method", "it is no known method."),
            (request.Network is null || options.Method <= Method.Auto, "options.method",
                "a flow network is always solved by ε-relaxation."),
            (options.Threads >= 0, "options.threads", "it is negative."),
            (options.TimeLimitSeconds >= 0, "options.timeLimitSeconds", "expected 0 or more."),
            (options.Gap is >= 0 and < 1, "options.gap", "expected 0 or more, and below 1."),
            (options.SubnodesPerGrain >= 0, "options.subnodesPerGrain", "it is negative."),
            (options.SubnodesPerGrain == 0 || options.Engine != Engine.Local, "options.subnodesPerGrain",
                "the local engine has no grains."),
        ];
        if (rules.Where(rule => !rule.Holds).Select(rule => new Mistake(rule.Message, Field: rule.Field)).ToList() is [_, ..] mistakes)
        {
            throw new InputException(mistakes);
        }
    }

    /// <summary>The bytes of a <see cref="GetRunInputResponse"/>, and the name and etag that go with them.</summary>
    private async Task<(byte[] Input, string Name, string Etag)> InputOfAsync(StartRunRequest request, CancellationToken cancellation)
    {
        if (request.Scenario is { } scenario)
        {
            await transform.ValidateAsync(scenario, cancellation);
            return (new GetRunInputResponse { Scenario = scenario }.ToByteArray(), scenario.DisplayName, "");
        }

        if (request.Network is { } network)
        {
            await Compute.RunAsync(16L * network.Arcs.Count, () => ValidNetwork.Of(network, settings.Limits));
            return (new GetRunInputResponse { Network = network }.ToByteArray(), "", "");
        }

        // A stored scenario is field 1 of its message, as it is of a run's input, so its bytes serve as they are.
        (ScenarioInfo info, byte[] content) = await scenarios.GetAsync(request.ScenarioId, cancellation);
        return request.ScenarioEtag is "" || request.ScenarioEtag == info.Etag ? (content, info.DisplayName, info.Etag)
            : throw ScenarioStore.Stale();
    }
}

using Cemnf.Cli.Terminal;
using Cemnf.Planning.Explaining;
using Cemnf.V1;
using Google.Protobuf;
using Grpc.Core;

namespace Cemnf.Cli.Remote;

/// <summary>Solves on a server, with live progress.</summary>
internal static class RemoteSolve
{
    public static Run Start(SolverClient client, IMessage input, string name, Upload? original, SolveOptions options)
    {
        StartRunRequest request = input is Scenario scenario ? new() { Scenario = scenario } : new() { Network = (FlowNetwork)input };
        request.Options = options;
        request.RequestId = Guid.NewGuid().ToString("N");
        request.Upload = original;
        request.DisplayName = request.Scenario?.DisplayName is { Length: > 0 } ? "" : name;
        return client.Start(request);
    }

    /// <summary>Waits for a run's result. Cancelling the wait stops a run that may have a plan to show, and cancels any other.</summary>
    public static IMessage Finish(
        SolverClient client, Run run, bool isScenario, ProgressLine progress, CancellationToken cancellation)
    {
        try
        {
            run = client.Watch(run.Id, news => progress.Activity = Activity(run = news), cancellation);
        }
        catch (OperationCanceledException) when (run.Progress is { HasUpperBound: true } or { HasCost: true })
        {
            run = client.Watch(client.Stop(run.Id).Id, _ => progress.Activity = "Stopping", CancellationToken.None);
        }
        catch (OperationCanceledException)
        {
            run = client.Cancel(run.Id);
        }

        progress.Activity = "Fetching";
        var stats = new Stats { SolveSeconds = (run.EndTime - run.CreateTime).ToTimeSpan().TotalSeconds };
        return run.State switch
        {
            RunState.Finished => client.Result(run.Id),
            RunState.Failed => throw SolverClient.Failure((StatusCode)run.ErrorCode, run.Error),
            _ when isScenario => new Plan { Status = SolveStatus.Stopped, Diagnosis = Diagnoses.Stopped, Stats = stats },
            _ => new FlowSolution { Status = SolveStatus.Stopped, Diagnosis = Diagnoses.Stopped, Stats = stats },
        };
    }

    public static string Activity(Run run) => run switch
    {
        { State: RunState.Queued } => run.Attempts > 0 ? "Waiting for another attempt" : "Queued",
        { Progress: { HasUpperBound: true } round } =>
            $"{ProgressLine.Round(round.Phase, round.LowerBound, round.UpperBound)}, on {Wording.Count(round.Silos.Count, "silo")}",
        { Progress: { HasCost: true } step } =>
            ProgressLine.Iteration(new(step.Phase, step.Cost, step.LowerBound, step.Imbalance), step.Explaining),
        { Progress: { Phase: > 0 } step } =>
            $"{ProgressLine.Phase(step.Phase, step.Epsilon)}, on {Wording.Count(step.Silos.Count, "silo")}",
        _ => "Preparing",
    };
}

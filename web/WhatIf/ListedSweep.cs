using Cemnf.Planning.Sweeping;
using Cemnf.Planning.Validation;
using Cemnf.V1;
using Cemnf.Web.Services;
using Grpc.Core;

namespace Cemnf.Web.WhatIf;

/// <summary>Version 0.1 did not store a sweep. Its address listed the factors and their runs, and such a bookmark still opens.</summary>
internal static class ListedSweep
{
    public static Sweep Read(string? scenarioId, string? lever, string? listed) => new()
    {
        ScenarioId = scenarioId ?? "",
        Lever = new Lever { Target = lever ?? "" },
        DisplayName = $"A sweep of {lever}",
        Points =
        {
            (listed ?? "").Split(',').Take(Levers.MostValues).Select(each =>
                each.Split(':') is [var text, var id] && double.TryParse(text, out double factor) && double.IsFinite(factor)
                    ? new SweepPoint { Value = factor, RunId = id, State = RunState.Queued }
                    : throw new InputException("This address does not list the runs of a sweep.")).OrderBy(point => point.Value),
        },
    };

    public static async Task<Sweep> RefreshAsync(Sweep sweep, Api api)
    {
        foreach (SweepPoint point in sweep.Points.Where(point => point.State is RunState.Queued or RunState.Running))
        {
            try
            {
                Run run = await api.RunAsync(point.RunId);
                (point.State, point.Status) = (run.State, run.Status);
                if (run.Status == SolveStatus.Optimal && await api.SolvedAsync(run.Id) is var (scenario, plan))
                {
                    point.Figures = sweep.Lever.Figures(scenario, plan);
                }
            }
            catch (RpcException failure) when (failure.StatusCode == StatusCode.NotFound)
            {
                point.State = RunState.Unspecified;
            }
        }

        return sweep;
    }
}

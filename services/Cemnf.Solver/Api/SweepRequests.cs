using Cemnf.Hosting;
using Cemnf.Hosting.Access;
using Cemnf.Planning.Sweeping;
using Cemnf.Solver.Storage;
using Cemnf.V1;
using Google.Protobuf.WellKnownTypes;

namespace Cemnf.Solver.Api;

/// <summary>Starts a sweep's runs, and gathers their figures.</summary>
internal sealed class SweepRequests(SweepStore sweeps, ScenarioStore scenarios, RunStore runs, RunRequests requests, Callers callers)
{
    /// <summary>If any run is refused, none is kept.</summary>
    public async Task<Sweep> StartAsync(StartSweepRequest request, CancellationToken cancellation)
    {
        Lever lever = request.Lever ?? throw Errors.Invalid("lever", "it is required.");
        if (request.Values.Count is 0 or > Levers.MostValues || !request.Values.All(double.IsFinite))
        {
            throw Errors.Invalid("values", $"expected from 1 to {Levers.MostValues} finite numbers.");
        }

        byte[] content = (await scenarios.GetAsync(request.ScenarioId, cancellation)).Content;
        Scenario scenario = await Compute.RunAsync(content.Length, () => GetScenarioResponse.Parser.ParseFrom(content).Scenario);
        var sweep = new Sweep
        {
            Id = Keys.New(),
            DisplayName = RunStore.Shortened($"{scenario.DisplayName}: {lever.Name()}".TrimStart(':', ' ')),
            ScenarioId = request.ScenarioId,
            Lever = lever,
            Units = scenario.Units,
            CreateTime = Timestamp.FromDateTime(DateTime.UtcNow),
            Owner = callers.Current.User,
        };
        try
        {
            foreach (double value in request.Values.Distinct().Order())
            {
                var start = new StartRunRequest
                {
                    Scenario = await Compute.RunAsync(content.Length, () => lever.Apply(scenario, value)),
                    Options = request.Options
                };
                Run run = await requests.StartAsync(start, transient: false, cancellation);
                sweep.Points.Add(new SweepPoint { Value = value, RunId = run.Id, State = run.State });
            }

            await sweeps.CreateAsync(sweep);
        }
        catch
        {
            await DeleteRunsAsync(sweep);
            throw;
        }

        callers.Record("started sweep", sweep.Id);
        return sweep;
    }

    /// <summary>A run's figures are stored with the sweep when they are first fetched, and then outlast the run.</summary>
    public async Task<Sweep> GetAsync(string id, CancellationToken cancellation)
    {
        Sweep sweep = await sweeps.GetAsync(id);
        Sweep before = sweep.Clone();
        foreach (SweepPoint point in sweep.Points.Where(point => point.State is RunState.Queued or RunState.Running))
        {
            Run run = await runs.FindAsync(point.RunId) ?? new Run();
            (point.State, point.Status) = (run.State, run.Status);
            if (run.State == RunState.Finished)
            {
                byte[] input = await runs.ReadAsync(run.Id, BlobKind.Input, cancellation);
                byte[] result = await runs.ReadAsync(run.Id, BlobKind.Result, cancellation);
                point.Figures = await Compute.RunAsync(input.Length, () => sweep.Lever.Figures(
                    GetRunInputResponse.Parser.ParseFrom(input).Scenario, GetRunResultResponse.Parser.ParseFrom(result).Plan));
            }
        }

        await (sweep.Equals(before) ? Task.CompletedTask : sweeps.UpdateAsync(sweep));
        return sweep;
    }

    public async Task DeleteAsync(string id)
    {
        Sweep sweep = await sweeps.GetAsync(id);
        callers.RequireOwn("sweep", sweep.Owner);
        await DeleteRunsAsync(sweep);
        await sweeps.DeleteAsync(id);
        callers.Record("deleted sweep", id);
    }

    private async Task DeleteRunsAsync(Sweep sweep)
    {
        foreach (SweepPoint point in sweep.Points)
        {
            await runs.TryDeleteAsync(point.RunId);
        }
    }
}

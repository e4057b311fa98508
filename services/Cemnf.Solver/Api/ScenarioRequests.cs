using Cemnf.Formats;
using Cemnf.Hosting;
using Cemnf.Hosting.Access;
using Cemnf.Solver.Files;
using Cemnf.Solver.Storage;
using Cemnf.V1;

namespace Cemnf.Solver.Api;

/// <summary>Checks and stores new scenarios, however they come.</summary>
internal sealed class ScenarioRequests(ScenarioStore scenarios, TransformClient transform, UploadReader uploads, Callers callers)
{
    public async Task<CreateScenarioResponse> CreateAsync(CreateScenarioRequest request, CancellationToken cancellation)
    {
        Input? read = request.Upload is null ? null : await uploads.ReadAsync(request.Upload);
        Scenario scenario = request.Scenario ?? read?.Content as Scenario
            ?? throw Errors.Invalid("scenario", read is null ? "it is required." : "the upload is a flow network; expected a scenario.");
        await transform.ValidateAsync(scenario, cancellation);
        ScenarioInfo info = await scenarios.CreateAsync(scenario, UploadReader.Kept(read, request.Upload), callers.Current.User);
        callers.Record("created scenario", info.Id);
        return new CreateScenarioResponse { Info = info, Warnings = { UploadReader.WarningsOf(read) } };
    }
}

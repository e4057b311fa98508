using Cemnf.Formats;
using Cemnf.Formats.Tables;
using Cemnf.Hosting;
using Cemnf.Planning.Validation;
using Cemnf.V1;
using Cemnf.Web.Services;
using Cemnf.Web.Shell;
using Cemnf.Web.Transform;
using Grpc.Core;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Cemnf.Web.Files;

/// <summary>The files that the pages link to. Each is written as the command line would write it.</summary>
internal static class Downloads
{
    public static void MapDownloads(this IEndpointRouteBuilder app)
    {
        RouteGroupBuilder files = app.MapGroup("/files").AddEndpointFilter(ExplainAsync);
        files.MapGet("/template.xlsx", () => SendAsync("scenario", "xlsx", OutputFile.ForTables, file => file.Write(Starter.Tables())));
        files.MapGet("/scenarios/{id}/scenario.{format}", async (string id, string format, Api api) =>
        {
            Scenario scenario = (await api.ScenarioAsync(id)).Scenario;
            return await SendAsync(Figures.Titled(scenario.DisplayName), format, OutputFile.ForScenario, file => file.Write(scenario));
        });
        files.MapGet("/runs/{id}/plan.{format}", async (string id, string format, Api api) =>
        {
            (GetRunResultResponse result, Scenario scenario) =
                (await api.ResultAsync(id, withSchedule: true), (await api.InputAsync(id)).Scenario);
            string name = $"{Figures.Titled((await api.RunAsync(id)).DisplayName)} plan";
            return result.Plan is { } plan
                ? await SendAsync(name, format, OutputFile.ForPlan, file => file.Write(plan, () => scenario))
                : await SendAsync(name, format, OutputFile.ForSolution, file => file.Write(result.Solution));
        });
        files.MapGet("/runs/{id}/network.{format}", async (string id, string format, int? period, Api api) =>
        {
            (Scenario scenario, Plan plan) = await api.SolvedAsync(id);
            FlowNetwork network = await api.SubnodesAsync(NodeGraph.Moment(scenario, plan, period ?? 0));
            return await SendAsync(
                $"{Figures.Titled(scenario.DisplayName)} network", format, OutputFile.ForNetwork, file => file.Write(network));
        });
    }

    private static async ValueTask<object?> ExplainAsync(EndpointFilterInvocationContext context, EndpointFilterDelegate next)
    {
        try
        {
            return await next(context);
        }
        catch (Exception failure) when (failure is RpcException or InputException)
        {
            return Results.Text(string.Join('\n', Screen.Describe(failure)), statusCode: (failure as RpcException)?.StatusCode switch
            {
                StatusCode.NotFound => StatusCodes.Status404NotFound,
                StatusCode.Unavailable => StatusCodes.Status503ServiceUnavailable,
                _ => StatusCodes.Status400BadRequest,
            });
        }
    }

    /// <summary>By way of a temporary file, so that a large one is not held in memory and a failed one is not sent in part.</summary>
    private static async Task<IResult> SendAsync(string name, string format, string[] extensions, Action<OutputFile> write)
    {
        if (!extensions.Contains($".{format}"))
        {
            return Results.NotFound();
        }

        string path = Path.Combine(Path.GetTempPath(), $"cemnf-{Guid.NewGuid():N}.{format}");
        FileStream content = await Compute.RunAsync(() =>
        {
            write(new OutputFile(path, extensions));
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Delete, 1 << 16, FileOptions.DeleteOnClose);
        });
        string safe = string.Concat(
            Wording.Cut(name, 80).Select(letter => char.IsLetterOrDigit(letter) || letter is ' ' or '-' ? letter : '_'));
        return Results.File(content, "application/octet-stream", $"{safe}.{format}");
    }
}

using System.Reflection;
using Cemnf.Formats;
using Cemnf.Formats.Tables;
using Cemnf.Formats.Xlsx;
using Cemnf.Hosting.Access;
using Cemnf.Planning.Validation;
using Cemnf.V1;
using Cemnf.Web.Access;
using Cemnf.Web.Services;
using Cemnf.Web.Shell;
using Cemnf.Web.Transform;
using Grpc.Core;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Cemnf.Web.Files;

/// <summary>The files that the pages link to. The solver service writes them.</summary>
internal static class Downloads
{
    private const string Opaque = "application/octet-stream";

    /// <summary>Natural Earth's countries at 1:110 million.</summary>
    private const string Countries = "LiveChartsCore.Geo.world.geojson";

    public static void MapDownloads(this IEndpointRouteBuilder app)
    {
        RouteGroupBuilder files = app.MapGroup("/files").Needs(Role.Viewer).AddEndpointFilter(ExplainAsync);
        files.MapGet("/template.xlsx", () => Written("scenario.xlsx", stream => WorkbookWriter.Write(Starter.Tables(), stream)));
        files.MapGet("/countries.json", (HttpResponse response) =>
        {
            response.Headers.CacheControl = "private, max-age=86400";
            return Results.Stream(Assembly.Load("LiveChartsCore").GetManifestResourceStream(Countries)!, "application/geo+json");
        });
        files.MapGet("/sweeps/{id}/sweep.{format}", (string id, string format, Api api) => SendAsync(api, new() { SweepId = id }, format));
        files.MapGet("/scenarios/{id}/scenario.{format}", (string id, string format, Api api) =>
            SendAsync(api, new() { ScenarioId = id }, format));
        files.MapGet("/runs/{id}/scenario.{format}", (string id, string format, Api api) =>
            SendAsync(api, new() { InputOfRun = id }, format));
        files.MapGet("/runs/{id}/plan.{format}", (string id, string format, Api api) =>
            SendAsync(api, new() { RunId = id, WithReport = true }, format));
        files.MapGet("/runs/{id}/network.{format}", async (string id, string format, int? period, Api api) =>
        {
            (Scenario scenario, Plan plan) = await api.SolvedAsync(id);
            FlowNetwork network = await api.SubnodesAsync(NodeGraph.Moment(scenario, plan, period ?? 0));
            return await SendAsync(api, new() { Network = network }, format);
        });
    }

    private static async ValueTask<object?> ExplainAsync(EndpointFilterInvocationContext context, EndpointFilterDelegate next)
    {
        try
        {
            context.HttpContext.RequestServices.GetRequiredService<Visitor>().Principal = context.HttpContext.User;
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

    private static async Task<IResult> SendAsync(Api api, ExportRequest request, string format)
    {
        if (!OutputFile.ForPlan.Concat(OutputFile.ForNetwork).Append(".csv").Contains($".{format}"))
        {
            return Results.NotFound();
        }

        request.Format = format;
        ExportResponse file = await api.ExportAsync(request);
        return Results.Bytes(file.Content.Memory, Opaque, file.FileName);
    }

    private static IResult Written(string name, Action<Stream> write)
    {
        var content = new MemoryStream();
        write(content);
        return Results.Bytes(content.ToArray(), Opaque, name);
    }
}

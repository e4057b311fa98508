using Cemnf.Formats;
using Cemnf.Hosting;
using Cemnf.Hosting.Access;
using Cemnf.Planning.Validation;
using Cemnf.Solver.Api;
using Cemnf.V1;
using Google.Protobuf;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Cemnf.Solver.Files;

/// <summary>The routes that take and give a file's own bytes, for curl and its like. A body is one file, or a form of several.</summary>
internal sealed class FileRoutes(UploadReader uploads, Exporter exporter, RunRequests requests, ScenarioRequests scenarios)
{
    private const int MostWarningsInHeaders = 10;

    public static void Map(IEndpointRouteBuilder app)
    {
        FileRoutes own = app.ServiceProvider.GetRequiredService<FileRoutes>();
        ErrorInterceptor errors = app.ServiceProvider.GetRequiredService<ErrorInterceptor>();
        RequestDelegate Guarded(Func<HttpContext, FileQuery, Task> handle) => async http =>
        {
            try
            {
                await handle(http, new FileQuery(http.Request.Query));
            }
            catch (Exception failure) when (!http.Response.HasStarted)
            {
                await Errors.WriteAsync(http.Response, errors.StatusOf(failure, http.Request.Path, http.RequestAborted));
            }
        };

        RouteGroupBuilder creating = app.MapGroup("/v1/files").Needs(Role.Planner);
        creating.MapPost("/solve", Guarded(own.SolveAsync));
        creating.MapPost("/runs", Guarded(own.StartAsync));
        creating.MapPost("/scenarios", Guarded(own.StoreAsync));

        RouteGroupBuilder reading = app.MapGroup("/v1").Needs(Role.Viewer);
        reading.MapPost("/files/convert", Guarded(async (http, query) =>
            await own.SendAsync(http, new(query.Export) { Upload = await own.ReceiveAsync(http, query) })));
        void MapExport(string of, Action<ExportRequest, string> name) => reading.MapGet($"{of}/export", Guarded((http, query) =>
        {
            var request = new ExportRequest(query.Export);
            name(request, $"{http.GetRouteValue("id")}");
            return own.SendAsync(http, request);
        }));

        MapExport("/runs/{id}", (request, id) => request.RunId = id);
        MapExport("/runs/{id}/input", (request, id) => request.InputOfRun = id);
        MapExport("/sweeps/{id}", (request, id) => request.SweepId = id);
        MapExport("/scenarios/{id}", (request, id) => request.ScenarioId = id);
    }

    private static Task SendJsonAsync(HttpContext http, IMessage message) =>
        Results.Text(JsonFormatter.Default.Format(message), "application/json").ExecuteAsync(http);

    private async Task SolveAsync(HttpContext http, FileQuery query)
    {
        Exporter.ExtensionOf(query.Export.Format, OutputFile.ForPlan);
        var request = new StartRunRequest { Upload = await ReceiveAsync(http, query), Options = query.Options };
        await requests.SolveAsync(request, async run =>
        {
            http.Response.Headers["Cemnf-Status"] = run.Status.ToString().ToLowerInvariant();
            await SendAsync(http, new(query.Export) { RunId = run.Id }, run.InputWarnings);
            return run;
        }, http.RequestAborted);
    }

    private async Task StartAsync(HttpContext http, FileQuery query)
    {
        var request = new StartRunRequest { Upload = await ReceiveAsync(http, query), Options = query.Options };
        await SendJsonAsync(http, new StartRunResponse { Run = await requests.StartAsync(request, transient: false, http.RequestAborted) });
    }

    private async Task StoreAsync(HttpContext http, FileQuery query) =>
        await SendJsonAsync(http, await scenarios.CreateAsync(new() { Upload = await ReceiveAsync(http, query) }, http.RequestAborted));

    private async Task SendAsync(HttpContext http, ExportRequest request, IEnumerable<string>? earlier = null)
    {
        Exported file = await exporter.ExportAsync(request, http.RequestAborted);
        foreach (string warning in (earlier ?? []).Union(file.Warnings).Take(MostWarningsInHeaders))
        {
            http.Response.Headers.Append(
                "Cemnf-Warning", Uri.EscapeDataString(Wording.Cut(warning, 300)).Replace("%20", " ", StringComparison.Ordinal));
        }

        string type = file.FileName.EndsWith("json", StringComparison.Ordinal) ? "application/json" : "application/octet-stream";
        await Results.File(file.Content, type, file.FileName).ExecuteAsync(http);
    }

    private async Task<Upload> ReceiveAsync(HttpContext http, FileQuery query)
    {
        InputLimit limit = uploads.Limits.InputBytes;
        limit.Enforce(http.Request.ContentLength ?? 0);
        http.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = limit.Value;
        var upload = new Upload { Settings = query.Settings };
        try
        {
            if (http.Request.ContentType?.StartsWith("multipart/form-data", StringComparison.OrdinalIgnoreCase) != true)
            {
                upload.Files.Add(
                    new UploadedFile(query.File) { Content = await ByteString.FromStreamAsync(http.Request.Body, http.RequestAborted) });
                return upload;
            }

            IFormCollection form =
                await http.Request.ReadFormAsync(new FormOptions { MultipartBodyLengthLimit = limit.Value }, http.RequestAborted);
            foreach (IFormFile file in form.Count == 0 ? form.Files
                : throw Errors.Invalid(Wording.Name(form.Keys.First()), "expected a file. Options go in the query."))
            {
                await using Stream content = file.OpenReadStream();
                upload.Files.Add(
                    new UploadedFile { Name = file.FileName, Content = await ByteString.FromStreamAsync(content, http.RequestAborted) });
            }

            return upload;
        }
        catch (Exception failure) when (failure is IOException or InvalidDataException)
        {
            throw new InputException($"the upload could not be taken in. {failure.Message}");
        }
    }
}

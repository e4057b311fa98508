using System.Diagnostics;
using Cemnf.Reference;
using Grpc.Net.Client;
using Microsoft.Playwright;

namespace Cemnf.Benchmarks;

/// <summary>Times a plan's page in Chromium with no GPU: until its map and charts are drawn, and then while it is panned.</summary>
internal static class DashboardRace
{
    /// <summary>Gives the mean milliseconds of a frame.</summary>
    private const string Pan = """
        async canvas => {
          const [start, frames] = [performance.now(), 20];
          for (let frame = 0; frame < frames; frame++) {
            canvas.dispatchEvent(new KeyboardEvent("keydown", { key: frame % 2 ? "ArrowLeft" : "ArrowRight" }));
            await new Promise(requestAnimationFrame);
          }
          return (performance.now() - start) / frames;
        }
        """;

    /// <summary>Gives the mean milliseconds from a move of the slider until the map has been drawn for that period.</summary>
    private const string Slide = """
        async slider => {
          const [start, moves] = [performance.now(), 20];
          for (let move = 1; move <= moves; move++) {
            const legend = document.querySelector(".map-legend");
            const drawn = new Promise(resolve => new MutationObserver(resolve).observe(legend, { childList: true }));
            slider.value = Math.round(slider.max * move / moves);
            slider.dispatchEvent(new Event("input", { bubbles: true }));
            await drawn;
          }
          return (performance.now() - start) / moves;
        }
        """;

    /// <summary>From when a server prints its address to when someone opens it.</summary>
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(3);

    public static async Task RunAsync(IEnumerable<Instance> instances, int runs)
    {
        using IPlaywright driver = await Playwright.CreateAsync();
        await using IBrowser browser = await driver.Chromium.LaunchAsync(new()
        {
            ExecutablePath = Environment.GetEnvironmentVariable("CEMNF_CHROMIUM") ?? "/usr/bin/chromium",
            Args = ["--disable-gpu"],
        });
        Console.WriteLine(
            "| Plan | A server's first page, s | Again, s | A frame while panning, ms | A move of the slider, ms |\n|---|--:|--:|--:|--:|");
        foreach (Instance instance in instances)
        {
            DirectoryInfo data = Directory.CreateTempSubdirectory("cemnf-benchmark-");
            using ServerProcess server = await new ServerProcess(Workshop.Cemnf.Value, "--data", data.FullName).StartAsync();
            Workshop.Run([Workshop.Cemnf.Value, "solve", instance.File, "--server", $"{server.Grpc}"]);
            using var channel = GrpcChannel.ForAddress(server.Grpc);
            string id = (await new SolverService.SolverServiceClient(channel).ListRunsAsync(new ListRunsRequest())).Runs[0].Id;
            List<(double First, double Again, double Frame, double Move)> times = [];
            while (times.Count < runs)
            {
                server.Dispose();
                await server.StartAsync();
                await Task.Delay(Pause);
                await using IBrowserContext context = await browser.NewContextAsync(new() { BaseURL = $"{server.Http}" });
                IPage page = await context.NewPageAsync();
                (double first, double again) = (await OpenAsync(page, id), await OpenAsync(page, id));
                double frame = await page.Locator("canvas").EvaluateAsync<double>(Pan);
                ILocator slider = page.Locator(".slider input");
                times.Add((first, again, frame, await slider.CountAsync() > 0 ? await slider.EvaluateAsync<double>(Slide) : 0));
            }

            Console.WriteLine($"| {instance.Name} | {Race.Median(times.Select(each => each.First)):0.0} | "
                + $"{Race.Median(times.Select(each => each.Again)):0.0} | {Race.Median(times.Select(each => each.Frame)):0} | "
                + $"{Race.Median(times.Select(each => each.Move)):#} |");
            server.Dispose();
            data.Delete(recursive: true);
        }
    }

    private static async Task<double> OpenAsync(IPage page, string run)
    {
        var clock = Stopwatch.StartNew();
        await page.GotoAsync($"/runs/{run}");
        await page.Locator(".map[data-nodes]").WaitForAsync();
        await page.Locator(".chart .main-svg").Last.WaitForAsync();
        return clock.Elapsed.TotalSeconds;
    }
}

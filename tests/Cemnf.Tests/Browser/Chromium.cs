using Microsoft.Playwright;

namespace Cemnf.Tests.Browser;

/// <summary>The machine's own Chromium, started when it is first needed. A test is skipped without one.</summary>
internal sealed class Chromium : IAsyncDisposable
{
    private static readonly string? Program = Environment.GetEnvironmentVariable("CEMNF_CHROMIUM")
        ?? Given.OnPath("chromium") ?? Given.OnPath("chromium-browser") ?? Given.OnPath("google-chrome");

    private IPlaywright? driver;
    private IBrowser? browser;

    public async Task<Visit> VisitAsync(Uri server, string path = "", Uri? provider = null)
    {
        Assert.SkipWhen(Program is null, "Chromium is not installed; CEMNF_CHROMIUM names it if it is not on the PATH.");
        driver ??= await Playwright.CreateAsync();
        browser ??= await driver.Chromium.LaunchAsync(new() { ExecutablePath = Program, Args = ["--disable-gpu", "--disable-quic"] });
        IBrowserContext context = await browser.NewContextAsync(
            new() { BaseURL = $"{server}", ViewportSize = new() { Width = 1366, Height = 850 } });
        var visit = new Visit(await context.NewPageAsync(), provider is null ? [server] : [server, provider]);
        await visit.Page.GotoAsync($"/{path}");
        return visit;
    }

    public async ValueTask DisposeAsync()
    {
        await (browser?.CloseAsync() ?? Task.CompletedTask);
        driver?.Dispose();
    }
}

using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace Cemnf.Tests.Browser;

/// <summary>One tab. When it closes, its console must have shown no error, and no request may have left for another host.</summary>
internal sealed class Visit : IAsyncDisposable
{
    private const float Patience = 60_000;

    public Visit(IPage page, Uri server)
    {
        Page = page;
        page.SetDefaultTimeout(Patience);
        Assertions.SetDefaultExpectTimeout(Patience);
        page.Console += (_, message) => Note(message.Type == "error", message.Text);
        page.PageError += (_, error) => Note(true, error);
        page.Context.Request += (_, request) => Note(new Uri(request.Url).Authority != server.Authority, $"A request for {request.Url}");
    }

    public IPage Page { get; }

    public ConcurrentQueue<string> Faults { get; } = new();

    public ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public ILocator Link(string name) => Page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true });

    public ILocator Labelled(string label) => Page.GetByLabel(label, new() { Exact = true });

    public Task SeesAsync(string text) => Assertions.Expect(Page.Locator("body")).ToContainTextAsync(text);

    public Task SeesAsync(string label, string text) => Assertions.Expect(Labelled(label).Last).ToContainTextAsync(text);

    public Task SeesMapAsync() => Page.Locator(".map[data-nodes]").First.WaitForAsync();

    public async Task TypeAsync(string label, string text)
    {
        await Labelled(label).FillAsync(text);
        await Page.Keyboard.PressAsync("Tab");
    }

    /// <summary>Blazor starts to listen to a file input one round trip after it shows it, and then gives it this counter.</summary>
    public async Task UploadAsync(params string[] files)
    {
        await Assertions.Expect(Page.Locator("input[type=file]")).ToHaveJSPropertyAsync("_blazorInputFileNextFileId", 0);
        await Page.Locator("input[type=file]").SetInputFilesAsync(files);
    }

    public Task ChooseAsync(string item) => Page.Locator(".mud-popover-open").GetByText(item, new() { Exact = true }).ClickAsync();

    public async Task<string> DownloadAsync(string menu, string item, Scratch into)
    {
        await Button(menu).ClickAsync();
        IDownload download = await Page.RunAndWaitForDownloadAsync(() => ChooseAsync(item));
        await download.SaveAsAsync(into[download.SuggestedFilename]);
        return into[download.SuggestedFilename];
    }

    public async ValueTask DisposeAsync()
    {
        string[] faults = [.. Faults];
        await Page.Context.CloseAsync();
        Assert.True(faults.Length == 0, string.Join('\n', faults));
    }

    private void Note(bool isFault, string text)
    {
        if (isFault)
        {
            Faults.Enqueue(text);
        }
    }
}

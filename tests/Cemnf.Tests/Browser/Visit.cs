using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace Cemnf.Tests.Browser;

/// <summary>One tab. When it closes, its console must have shown no error, and no request may have left for another host.</summary>
internal sealed class Visit : IAsyncDisposable
{
    /// <summary>A script that gives the first map's pixels.</summary>
    public const string Picture = "document.querySelector('canvas').toDataURL()";

    private const float Patience = 60_000;

    public Visit(IPage page, Uri[] hosts)
    {
        Page = page;
        page.SetDefaultTimeout(Patience);
        Assertions.SetDefaultExpectTimeout(Patience);
        page.Console += (_, message) => Note(message.Type == "error", message.Text);
        page.PageError += (_, error) => Note(true, error);
        page.Context.Request += (_, request) =>
            Note(hosts.All(host => host.Authority != new Uri(request.Url).Authority), $"A request for {request.Url}");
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

    /// <summary>Pastes text into the cell with that label.</summary>
    public async Task PasteAsync(string label, string text)
    {
        await Page.Context.GrantPermissionsAsync(["clipboard-read", "clipboard-write"]);
        await Labelled(label).ClickAsync();
        await Page.EvaluateAsync("text => navigator.clipboard.writeText(text)", text);
        await Page.Keyboard.PressAsync("Control+v");
    }

    public Task HoldsAsync(string label, string value) => Assertions.Expect(Labelled(label)).ToHaveValueAsync(value);

    /// <summary>Points at all of the first map, and gives each tooltip's title with its text and the middle of where it showed.</summary>
    public async Task<Dictionary<string, (string Text, float X, float Y)>> TipsAsync()
    {
        await SeesMapAsync();
        await Page.Locator("canvas").First.ScrollIntoViewIfNeededAsync();
        string[][] tips = await Page.Locator(".map").First.EvaluateAsync<string[][]>("""
            map => {
              const [canvas, tip, seen] = [map.querySelector("canvas"), map.querySelector(".map-tip"), new Map()];
              const box = canvas.getBoundingClientRect();
              for (let x = box.left; x < box.right; x += 5) for (let y = box.top; y < box.bottom; y += 5) {
                canvas.dispatchEvent(new PointerEvent("pointermove", { clientX: x, clientY: y }));
                if (!tip.hidden) seen.set(tip.firstChild.textContent, [...seen.get(tip.firstChild.textContent) ?? [], [tip.textContent, x, y]]);
              }
              return [...seen].map(([name, places]) => [name, ...places[places.length >> 1]].map(String));
            }
            """);
        return tips.ToDictionary(tip => tip[0], tip => (tip[1], float.Parse(tip[2], null), float.Parse(tip[3], null)));
    }

    /// <summary>What a chart has drawn of one series.</summary>
    public async Task<double[]> DrawnAsync(string label, string series, int which = 0)
    {
        await Labelled(label).Locator(".main-svg").First.WaitForAsync();
        return await Labelled(label).EvaluateAsync<double[]>(
            "(chart, [name, which]) => (chart.querySelector('.chart') ?? chart).data.filter(trace => trace.name === name)[which].y",
            new object[] { series, which });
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
        TestContext.Current.TestOutputHelper?.WriteLine($"The page was last at {Page.Url}.");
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

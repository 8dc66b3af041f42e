using System.Collections.Concurrent;
using System.Text.Json;
using Microsoft.Playwright;

namespace AssetPipeline.Browser.Tests;

/// <summary>One page, opened with an empty cache and scrolled to its end, and all that happened meanwhile.</summary>
internal sealed class Visit : IAsyncDisposable
{
    private const string WatchShifts = """
        window.shift = 0;
        new PerformanceObserver(list => list.getEntries().forEach(entry => window.shift += entry.value))
            .observe({ type: 'layout-shift', buffered: true });
        """;

    private const string ScrollThrough = """
        async () => {
            for (const img of document.images) {
                img.scrollIntoView({ block: 'center' });
                while (!img.complete || !img.currentSrc) await new Promise(requestAnimationFrame);
                await img.decode();
            }
            await new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)));
        }
        """;

    private const string DescribeImages = """
        () => JSON.stringify([...document.images].map(img => ({
            url: img.currentSrc, alt: img.alt, width: img.getBoundingClientRect().width, height: img.getBoundingClientRect().height,
            top: img.getBoundingClientRect().top + scrollY, background: getComputedStyle(img).background,
        })))
        """;

    private readonly TaskCompletionSource _imagesMayLoad = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public IPage Page { get; private set; }

    public ConcurrentQueue<IResponse> Responses { get; } = [];

    /// <summary>Console messages of any level, script errors and failed requests.</summary>
    public ConcurrentQueue<string> Complaints { get; } = [];

    /// <summary>The page as drawn while every image was still held back.</summary>
    public Shown[] Before { get; private set; }

    public Shown[] After { get; private set; }

    public static async Task<Visit> OpenAsync(PublishedSite site, string path, int width = 1280, int density = 1, bool dark = false)
    {
        var context = await site.NewContextAsync(new()
        {
            ViewportSize = new() { Width = width, Height = 800 },
            DeviceScaleFactor = density,
            ColorScheme = dark ? ColorScheme.Dark : ColorScheme.Light,
        });
        var visit = new Visit { Page = await context.NewPageAsync() };
        await visit.LoadAsync(site.Origin + path).WaitAsync(TimeSpan.FromMinutes(2));
        return visit;
    }

    public async ValueTask DisposeAsync() => await Page.Context.DisposeAsync();

    private async Task LoadAsync(string url)
    {
        Page.Response += (_, response) => Responses.Enqueue(response);
        Page.Console += (_, message) => Complaints.Enqueue(message.Text);
        Page.PageError += (_, error) => Complaints.Enqueue(error);
        Page.RequestFailed += (_, request) => Complaints.Enqueue($"{request.Url}: {request.Failure}");
        await Page.AddInitScriptAsync(WatchShifts);

        // On loopback an image arrives before the first paint, which would hide any shift.
        await Page.RouteAsync("**/_images/**", async route =>
        {
            await _imagesMayLoad.Task;
            await route.ContinueAsync();
        });
        await Page.GotoAsync(url, new() { WaitUntil = WaitUntilState.DOMContentLoaded });
        await Page.EvaluateAsync(
            "async () => { while (!performance.getEntriesByType('paint').length) await new Promise(requestAnimationFrame) }");
        Before = await DescribeAsync();
        _imagesMayLoad.SetResult();
        await Page.EvaluateAsync(ScrollThrough);
        await Page.WaitForLoadStateAsync();
        After = await DescribeAsync();
    }

    private async Task<Shown[]> DescribeAsync() =>
        JsonSerializer.Deserialize<Shown[]>(await Page.EvaluateAsync<string>(DescribeImages), JsonSerializerOptions.Web);
}

internal sealed record Shown(string Url, string Alt, double Width, double Height, double Top, string Background);

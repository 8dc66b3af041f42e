using System.Text.Json;
using PuppeteerSharp;

namespace AssetPipeline.Measuring.Browsing;

/// <summary>One load of one page.</summary>
internal sealed class Tab(IPage page, MeasureRequest request, SiteScope scope, Func<string, Swap?> swaps)
{
    private const int LoadMilliseconds = 60_000, MostRoundsOfSettling = 40;

    /// <summary>How long a page must be still, after it has loaded and after it was resized or scrolled.</summary>
    private const int StillAfterLoad = 400, StillAfterChange = 50;

    private static readonly string Scripts = string.Concat(Script("prepare.js"), Script("look.js"));

    public async Task<PageVisit> MeasureAsync(Uri url, IReadOnlyList<Screen> screens, bool isDark)
    {
        var traffic = new Traffic(await page.CreateCDPSessionAsync(), scope, request.Headers, image => swaps(image)?.File);
        await traffic.StartAsync();
        await ResizeAsync(screens[0]);
        await page.EmulateMediaFeaturesAsync([new() { MediaFeature = MediaFeature.PrefersColorScheme, Value = isDark ? "dark" : "light" }]);
        var opened = await OpenAsync(url, traffic);
        await SettleAsync(traffic, StillAfterLoad);
        await page.EvaluateExpressionAsync("assetPipeline.scroll()");
        await SettleAsync(traffic, StillAfterChange);
        var downloads = traffic.Downloads;

        List<View> views = [];
        foreach (var screen in screens)
        {
            await ResizeAsync(screen);
            await page.EvaluateExpressionAsync("assetPipeline.loadAll()");
            await SettleAsync(traffic, StillAfterChange);
            var sizes = traffic.Downloads.Select(image => (image.Url, Swap: swaps(image.Url))).Where(image => image.Swap is not null)
                .ToDictionary(image => image.Url, image => new[] { image.Swap!.Size.Width, image.Swap.Size.Height });
            var json = await page.EvaluateExpressionAsync<string>($"assetPipeline.look({JsonSerializer.Serialize(sizes)})");
            views.Add(new(screen, isDark, JsonSerializer.Deserialize<Snapshot>(json, JsonSerializerOptions.Web)!));
        }

        return new(opened, views, downloads, [.. views.SelectMany(view => view.Snapshot.Links).Concat(traffic.HeldBack).Distinct()]);
    }

    private static string Script(string name)
    {
        using var reader = new StreamReader(typeof(Tab).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    private async Task<Uri> OpenAsync(Uri url, Traffic traffic)
    {
        page.Dialog += (_, opened) => _ = opened.Dialog.Dismiss();
        await page.EvaluateExpressionOnNewDocumentAsync(Scripts);
        foreach (var (name, value) in request.Cookies)
        {
            // Browsers take a cookie with such a prefix only if it is secure.
            var isSecure = url.Scheme == "https" || name.Split('-') is ["__Host" or "__Secure", _, ..];
            await page.SetCookieAsync(new CookieParam { Name = name, Value = value, Url = scope.Origin, Path = "/", Secure = isSecure });
        }

        IResponse response;
        try
        {
            response = await page.GoToAsync(url.AbsoluteUri, LoadMilliseconds, [WaitUntilNavigation.DOMContentLoaded]);
        }
        catch (NavigationException e) when (traffic.Refusal is { } refusal)
        {
            throw new PageException(refusal, e);
        }

        var (address, status) = response is null
            ? traffic.Answer ?? throw new PageException("it did not answer")
            : (response.Url, (int)response.Status);
        var problem = status >= 400
            ? $"it answered with status {status}"
            : await page.EvaluateExpressionAsync<string?>("assetPipeline.rendered()");
        return problem is null ? new(address) : throw new PageException(problem);
    }

    private Task ResizeAsync(Screen screen) =>
        page.SetViewportAsync(new() { Width = screen.Width, Height = screen.Height, DeviceScaleFactor = screen.Density });

    /// <summary>A page that never rests is measured as it is. The proof tells its own movement from ours.</summary>
    private async Task SettleAsync(Traffic traffic, int milliseconds)
    {
        for (var round = 0; round < MostRoundsOfSettling; round++)
        {
            var wasBusy = traffic.IsBusy;
            var isStill = await page.EvaluateExpressionAsync<bool>($"assetPipeline.isStill({milliseconds})");
            if (!wasBusy && !traffic.IsBusy && (isStill || round >= 3))
            {
                return;
            }
        }
    }
}

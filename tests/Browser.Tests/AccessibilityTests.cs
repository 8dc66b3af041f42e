using Deque.AxeCore.Playwright;
using Microsoft.Playwright;

namespace AssetPipeline.Browser.Tests;

public class AccessibilityTests(PublishedSite site)
{
    [Theory]
    [InlineData("/", 1280, false)]
    [InlineData("/", 390, true)]
    [InlineData("/gallery/fjord", 390, false)]
    [InlineData("/shop", 390, false)]
    [InlineData("/blog/blue-hour", 1280, true)]
    [InlineData("/how", 1280, false)]
    [InlineData("/tag-helpers", 1280, true)]
    public async Task Axe_finds_nothing_on_the_site(string path, int width, bool dark)
    {
        await using var visit = await Visit.OpenAsync(site, path, width, dark: dark);

        await AssertAccessibleAsync(visit.Page);
    }

    [Theory]
    [InlineData(ColorScheme.Light)]
    [InlineData(ColorScheme.Dark)]
    public async Task The_report_needs_no_other_file_and_its_slider_works_by_keyboard(ColorScheme scheme)
    {
        await using var context = await site.NewContextAsync(new() { ColorScheme = scheme, Offline = true });
        var page = await context.NewPageAsync();
        await page.SetContentAsync(await File.ReadAllTextAsync(PublishedSite.BuildFile("report.html")));

        await page.Locator("details[open] input").PressAsync("End");

        var clip = await page.Locator("details[open] img + img").EvaluateAsync<string>("img => getComputedStyle(img).clipPath");
        Assert.Equal("inset(0px 0% 0px 0px)", clip);
        await page.EvaluateAsync("() => Promise.all([...document.images].map(img => (img.loading = 'eager', img.decode())))");
        await AssertAccessibleAsync(page);
    }

    private static async Task AssertAccessibleAsync(IPage page)
    {
        var result = await page.RunAxe();

        Assert.NotEmpty(result.Passes);
        Assert.Empty(result.Violations.Select(violation => $"{violation.Id}: {violation.Nodes[0].Html}"));
    }
}

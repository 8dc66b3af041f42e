namespace AssetPipeline.Browser.Tests;

public class DeliveryTests(PublishedSite site)
{
    [Theory]
    [InlineData("/", 390, 1)]
    [InlineData("/", 390, 2)]
    [InlineData("/", 1280, 1)]
    [InlineData("/", 1280, 2)]
    [InlineData("/site/gallery/dunes", 390, 2)]
    [InlineData("/site/gallery/dunes", 1280, 1)]
    [InlineData("/site/shop", 390, 2)]
    [InlineData("/site/blog", 1280, 1)]
    [InlineData("/site/blog/reading-sand", 390, 2)]
    [InlineData("/site/tag-helpers", 390, 1)]
    [InlineData("/site/tag-helpers", 1280, 2)]
    public async Task Each_picture_is_fetched_once_as_the_smallest_that_suffices_and_nothing_shifts(string path, int width, int density)
    {
        await using var visit = await Visit.OpenAsync(site, path, width, density);

        Assert.True(visit.After.Length >= 2);
        Assert.All(visit.After, shown =>
        {
            var (_, rendition, fetched) = Manifest.Find(shown.Url);
            var best = rendition.Variants.Where(variant => variant.MediaType == rendition.Variants[0].MediaType).ToList();
            var fitting = best.FirstOrDefault(variant => variant.Width >= shown.Width * density, best[^1]);
            var isUpgradedTag = shown.Alt == "Dunes at sunrise";
            var isDense = density >= 2 && !isUpgradedTag && (fitting != best[^1] || fitting.Width >= 2 * width);
            Assert.Equal(rendition.DenseVariants?.FirstOrDefault(twin => isDense && twin.Width == fitting.Width) ?? fitting, fetched);
            Assert.StartsWith(site.Origin + (path == "/" ? "/_images/" : "/site/_images/"), shown.Url);
        });

        // The build leaves AVIF out of a picture where it does not beat the fallback.
        Assert.Contains(visit.After, shown => shown.Width > 96 && shown.Url.EndsWith(".avif", StringComparison.Ordinal));

        var images = visit.Responses.Where(response => response.Request.ResourceType == "image").ToList();
        Assert.Distinct(images.Select(response => response.Url));
        Assert.Empty(images.Select(response => response.Url).Except(visit.After.Select(shown => shown.Url)));
        Assert.All(images, response => Assert.Equal(Manifest.Find(response.Url).Variant.MediaType, response.Headers["content-type"]));
        Assert.All(images, response => Assert.Contains("immutable", response.Headers["cache-control"]));

        Assert.All(visit.Responses, response => Assert.Equal(200, response.Status));
        Assert.StartsWith("default-src 'self'", visit.Responses.First().Headers["content-security-policy"]);
        Assert.Empty(visit.Complaints);
        Assert.Equal(0, await visit.Page.EvaluateAsync<double>("window.shift"));
        Assert.Equal(visit.Before, visit.After, (before, after) =>
            Math.Abs(before.Top - after.Top) < 2 && Math.Abs(before.Height - after.Height) < 1);
        Assert.Equal(width, await visit.Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
    }

    [Theory]
    [InlineData(1280, false, "hero Banner")]
    [InlineData(1280, true, "hero-night Banner")]
    [InlineData(390, false, "hero Portrait")]
    [InlineData(390, true, "hero-night Portrait")]
    public async Task Only_the_hero_that_suits_the_screen_is_preloaded_and_fetched(int width, bool dark, string expected)
    {
        await using var visit = await Visit.OpenAsync(site, "/", width, dark: dark);

        var fetched = Assert.Single(visit.Responses, response => response.Url.Contains("/hero"));
        Assert.Equal(expected, Manifest.Find(fetched.Url).Name);
        Assert.Equal("link", await visit.Page.EvaluateAsync<string>("url => performance.getEntriesByName(url)[0].initiatorType", fetched.Url));
    }

    [Fact]
    public async Task Placeholders_show_under_the_strict_policy_but_never_behind_transparency()
    {
        await using var visit = await Visit.OpenAsync(site, "/how");

        Assert.Single(visit.Responses, response => response.Url.Contains("/ridges"));
        var islands = visit.Before.Where(shown => shown.Alt.Contains("islands")).ToList();
        Assert.Contains("url(\"data:image/", islands[0].Background);
        Assert.Matches(@"^rgb\(\d+, \d+, \d+\) none", islands[^1].Background);
        Assert.StartsWith("rgba(0, 0, 0, 0) none", visit.Before.Single(shown => shown.Alt == "The Farlight icon").Background);
    }

    [Theory]
    [InlineData("/site/")]
    [InlineData("/site/tag-helpers")]
    public async Task The_icons_and_the_social_card_load_at_their_stated_sizes(string path)
    {
        await using var visit = await Visit.OpenAsync(site, path);

        var sizes = await visit.Page.EvaluateAsync<string[]>("""
            () => Promise.all([...document.head.querySelectorAll('link[rel*=icon], meta[property="og:image"]')].map(async tag => {
                const img = Object.assign(new Image(), { src: tag.href ?? new URL(tag.content) });
                await img.decode();
                return `${img.naturalWidth}x${img.naturalHeight}`;
            }))
            """);

        Assert.Equal(["48x48", "192x192", "40x40", "180x180", "1200x630"], sizes);
    }

    [Fact]
    public async Task Text_passes_through_the_tag_helper_unchanged()
    {
        await using var visit = await Visit.OpenAsync(site, "/tag-helpers");

        Assert.Equal(["", "Mountains & a lake", "Dunes at sunrise"], visit.After.Select(shown => shown.Alt));
    }
}

using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace AssetPipeline.Browser.Tests;

/// <summary>The jobs of the guide, as the sample does them.</summary>
public class SiteTests(PublishedSite site)
{
    private const string Settle = """
        async () => {
            const frames = async count => { while (count--) await new Promise(requestAnimationFrame); };
            await frames(3);
            for (const img of document.images) {
                img.scrollIntoView({ block: 'center' });
                while (!img.complete || !img.naturalWidth) await frames(1);
            }
            await frames(3);
            return [...document.images].map(img => img.currentSrc);
        }
        """;

    [Fact]
    public async Task Enhanced_navigation_fetches_no_picture_that_is_never_shown()
    {
        await using var visit = await Visit.OpenAsync(site, "/site/");
        var shown = visit.After.Select(image => image.Url).ToList();
        (string Link, string Title)[] steps =
        [
            ("shop", "prints"), ("gallery/fjord", "Noon"), ("blog", "field notes"), ("blog/blue-hour", "blue hour"), ("", "landscapes"),
        ];

        foreach (var (link, title) in steps)
        {
            await visit.Page.ClickAsync($"a[href='{link}']");
            await Assertions.Expect(visit.Page).ToHaveTitleAsync(new Regex(title), new() { Timeout = 60_000 });
            shown.AddRange(await visit.Page.EvaluateAsync<string[]>(Settle));
        }

        Assert.Single(visit.Responses, response => response.Request.ResourceType == "document");
        var fetched = visit.Responses.Where(response => response.Request.ResourceType == "image").Select(response => response.Url);
        Assert.Empty(fetched.Except(shown));
        Assert.Empty(visit.Complaints);
    }

    [Theory]
    [InlineData(false, "/site/blog/blue-hour/sun-light.svg")]
    [InlineData(true, "/site/blog/blue-hour/sun-dark.svg")]
    public async Task A_post_shows_the_vector_for_the_colour_scheme_and_has_a_card(bool dark, string diagram)
    {
        await using var visit = await Visit.OpenAsync(site, "/site/blog/blue-hour", 390, dark: dark);

        Assert.Equal((site.Origin + diagram, 342), (visit.After[^1].Url, visit.After[^1].Width));
        Assert.Single(visit.Responses, response => response.Url.Contains("/sun-"));
        Assert.Equal("cover OpenGraph", Manifest.Find(await visit.Page.GetAttributeAsync("meta[property='og:image']", "content")).Name);
        var request = await File.ReadAllTextAsync(PublishedSite.BuildFile("request.txt"), TestContext.Current.CancellationToken);
        Assert.Contains(await visit.Page.InnerTextAsync("h1"), request);
    }

    [Fact]
    public async Task The_gallery_has_its_side_files_words_and_no_full_size_file()
    {
        await using var visit = await Visit.OpenAsync(site, "/");

        Assert.Equal("Last light in the sand sea Farlight", await visit.Page.Locator("figcaption").First.TextContentAsync());
        Assert.Contains(visit.After, shown => shown.Alt == "Rippled dunes under a low sun");
        Assert.Equal(404, (await visit.Page.APIRequest.GetAsync($"{site.Origin}/images/gallery/dunes.jpg")).Status);
    }

    [Fact]
    public async Task The_web_manifests_icons_have_their_stated_sizes()
    {
        await using var visit = await Visit.OpenAsync(site, "/site/blog");

        var sizes = await visit.Page.EvaluateAsync<string[]>("""
            async () => {
                const url = document.querySelector('link[rel=manifest]').href;
                return Promise.all((await (await fetch(url)).json()).icons.map(async icon => {
                    const img = Object.assign(new Image(), { src: new URL(icon.src, url) });
                    await img.decode();
                    return `${icon.sizes} ${img.naturalWidth}`;
                }));
            }
            """);

        Assert.Equal(["192x192 192", "512x512 512", "512x512 512"], sizes);
    }

    [Fact]
    public async Task A_variant_of_an_earlier_release_is_still_served()
    {
        await File.WriteAllTextAsync(Path.Combine(site.OldImages, "gone-400.0123456789ab.avif"), "old", TestContext.Current.CancellationToken);
        using var client = new HttpClient(new HttpClientHandler { UseProxy = false });

        using var response = await client.GetAsync($"{site.Origin}/site/_images/gone-400.0123456789ab.avif", TestContext.Current.CancellationToken);

        Assert.Equal("image/avif", response.EnsureSuccessStatusCode().Content.Headers.ContentType.MediaType);
    }
}

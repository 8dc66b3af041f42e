using AngleSharp.Dom;
using Bunit;
using Microsoft.AspNetCore.Components;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Parameters = Bunit.ComponentParameterCollectionBuilder<AssetPipeline.Picture>;

namespace AssetPipeline.Tests;

public class PictureTests : BunitContext
{
    [Fact]
    public void The_default_is_lazy_sized_and_has_a_placeholder() => Assert.Equal(
        """
        <picture style="display:contents">
        <source hidden="" type="image/avif" sizes="auto, (max-width: 800px) 100vw, 800px" srcset="/hero-400.avif 400w, /hero-800.avif 800w" />
        <img loading="lazy" decoding="async" width="800" height="400" alt="Dunes"
         style="max-width:100%;height:auto;background:#123456 url(data:blur) center/cover no-repeat"
         sizes="auto, (max-width: 800px) 100vw, 800px" srcset="/hero-400.jpeg 400w, /hero-800.jpeg 800w" src="/hero-800.jpeg" />
        </picture>
        """.Replace("\n", ""), Show(Sample.Hero).Markup.Replace("></source>", " />").Replace("></img>", " />"));

    [Fact]
    public void Priority_is_eager_and_preloads_only_the_best_format()
    {
        var picture = Show(Sample.Hero, p => p.Add(c => c.Priority, true).AddUnmatched("crossorigin", "anonymous"));

        Assert.Equal("eager|high|(max-width: 800px) 100vw, 800px", Values(picture.Find("img"), "loading", "fetchpriority", "sizes"));
        Assert.Equal(
            "preload|image|image/avif|/hero-400.avif 400w, /hero-800.avif 800w|(max-width: 800px) 100vw, 800px|anonymous",
            Values(Assert.Single(picture.FindAll("link")), "rel", "as", "type", "imagesrcset", "imagesizes", "crossorigin"));
    }

    [Theory]
    [InlineData(PictureLayout.Constrained, 300, null, "300|150|(max-width: 300px) 100vw, 300px|max-width:100%;height:auto")]
    [InlineData(PictureLayout.FullWidth, null, null, "800|400|100vw|width:100%;height:auto")]
    [InlineData(PictureLayout.Fixed, null, 100, "200|100|200px|")]
    [InlineData(PictureLayout.None, null, null, "800|400|auto, (max-width: 800px) 100vw, 800px|")]
    [InlineData(PictureLayout.Constrained, 100, 100, "100|100|200px|object-fit:cover")]
    public void The_layout_decides_size_and_style(PictureLayout layout, int? width, int? height, string expected)
    {
        var picture = Show(Sample.Hero, p => p
            .Add(c => c.Layout, layout).Add(c => c.Width, width).Add(c => c.Height, height).Add(c => c.Placeholder, PicturePlaceholder.None));

        Assert.Equal(expected, Values(picture.Find("img"), "width", "height", "sizes", "style"));
    }

    [Fact]
    public void Densities_use_x_descriptors_and_one_size_needs_none()
    {
        Assert.Equal("96|/me-96.jpeg 1x, /me-192.jpeg 2x|", Values(Show(Sample.Avatar).Find("img"), "width", "srcset", "sizes"));
        Assert.Equal("/me-96.jpeg 2x, /me-192.jpeg 4x", Values(Show(Sample.Avatar, p => p.Add(c => c.Width, 48)).Find("img"), "srcset"));
        Assert.Equal("/up-300.avif|", Values(Show(Sample.Upright).Find("source"), "srcset", "sizes"));
    }

    [Fact]
    public void A_format_that_browsers_cannot_show_is_not_offered() =>
        Assert.Empty(Show(Sample.Image("t", [400], formats: [ImageFormat.Tiff, ImageFormat.Png])).FindAll("source"));

    [Fact]
    public void Other_attributes_and_handlers_reach_the_img_and_text_stays_text()
    {
        var clicks = 0;
        var picture = Render<Picture>(p => p.Add(c => c.Image, Sample.Hero).Add(c => c.Alt, "\"><b>R&D").Add(c => c.Sizes, "33vw")
            .AddUnmatched("class", "a").AddUnmatched("style", "height:9px").AddUnmatched("Loading", "eager")
            .AddUnmatched("onclick", EventCallback.Factory.Create(this, () => clicks++)));

        picture.Find("img").Click();

        Assert.Equal("\"><b>R&D|a|eager|33vw", Values(picture.Find("img"), "alt", "class", "loading", "sizes"));
        Assert.EndsWith(";height:9px", Values(picture.Find("img"), "style"));
        Assert.Equal(1, clicks);
    }

    [Fact]
    public void Alt_comes_from_the_tag_or_the_item_and_may_be_empty()
    {
        Assert.Equal("Me", Render<Picture>(p => p.Add(c => c.Image, Sample.Avatar)).Find("img").GetAttribute("alt"));
        Assert.Equal("", Render<Picture>(p => p.Add(c => c.Image, Sample.Avatar).Add(c => c.Alt, "")).Find("img").GetAttribute("alt"));
    }

    [Fact]
    public void A_row_with_no_picture_gives_an_empty_img_and_one_warning()
    {
        var log = new Warnings();
        Services.AddSingleton<ILoggerFactory>(log);

        var pictures = new[] { null, "" }.Select(path => Show(null, p => p.Add(c => c.Src, path).Add(c => c.Preset, "Card"))).ToList();

        Assert.All(pictures, picture => Assert.Equal("|Dunes", Values(picture.Find("img"), "src", "alt")));
        Assert.Contains("null or empty", Assert.Single(log.Lines));
    }

    [Fact]
    public void A_picture_with_no_alt_shows_and_is_logged_once()
    {
        var log = new Warnings();
        Services.AddSingleton<ILoggerFactory>(log);

        var picture = Render<Picture>(p => p.Add(c => c.Image, Sample.Image("wordless", [400])));
        picture.Render();

        Assert.Equal("/wordless-400.jpeg", Values(picture.Find("img"), "src"));
        Assert.False(picture.Find("img").HasAttribute("alt"));
        Assert.Contains("'wordless.jpg' has no alternative text", Assert.Single(log.Lines));
    }

    [Fact]
    public void A_preset_is_named_on_the_picture_or_on_a_source_and_reaches_the_dark_image()
    {
        var night = Sample.Image("night", [400], presets: new() { ["Card"] = Sample.Image("night-card", [90]) });

        var picture = Show(null, p => p.Add(c => c.Src, "up/presets.jpg").Add(c => c.Preset, "Card").Add(c => c.Dark, night)
            .AddChildContent<PictureSource>(s => s.Add(c => c.Media, "print").Add(c => c.Preset, "card")));

        Assert.Equal("/v/card-1600.jpg|1600|", Values(picture.Find("img"), "src", "height", "preset"));
        Assert.StartsWith("/v/card-400.avif", Values(picture.Find("source[media=print]"), "srcset"));
        Assert.Equal("/night-card-90.avif", Values(picture.Find("source[media*=dark]"), "srcset"));
    }

    [Theory]
    [InlineData("up/plain.jpg", "/v/plain-1600.jpg", "'up/plain.jpg' has no preset 'Tile'")]
    [InlineData("uploads/tile.jpg", "/uploads/tile.jpg", "did not see")]
    public void A_path_from_data_that_lacks_the_preset_still_shows(string path, string url, string warning)
    {
        var log = new Warnings();
        Services.AddSingleton<ILoggerFactory>(log);

        Assert.Equal(url, Values(Show(null, p => p.Add(c => c.Src, path).Add(c => c.Preset, "Tile")).Find("img"), "src"));
        Assert.Contains(warning, Assert.Single(log.Lines));
    }

    [Fact]
    public void Each_source_has_its_own_size_and_exactly_one_preload_applies()
    {
        var picture = Show(Sample.Hero, p => p.Add(c => c.Priority, true).Add(c => c.Dark, Sample.Night)
            .AddChildContent<PictureSource>(s => s.Add(c => c.Media, "(max-width: 9px)").Add(c => c.Image, Sample.Upright)));

        Assert.Equal(
            [
                "(max-width: 9px)|image/avif|300|600", "(max-width: 9px)|image/jpeg|300|600",
                "(prefers-color-scheme: dark)|image/avif|800|400", "(prefers-color-scheme: dark)|image/jpeg|800|400", "|image/avif||",
            ],
            picture.FindAll("source").Select(source => Values(source, "media", "type", "width", "height")));
        Assert.Equal(
            [
                "((max-width: 9px))", "(not ((max-width: 9px))) and ((prefers-color-scheme: dark))",
                "(not ((max-width: 9px))) and (not ((prefers-color-scheme: dark)))",
            ],
            picture.FindAll("link").Select(link => Values(link, "media")));
    }

    [Fact]
    public void A_query_that_cannot_be_negated_stops_the_preloads() => Assert.Empty(Show(Sample.Hero, p => p.Add(c => c.Priority, true)
        .AddChildContent<PictureSource>(s => s.Add(c => c.Media, "print").Add(c => c.Image, Sample.Upright))).FindAll("link"));

    [Fact]
    public void No_placeholder_shows_through_transparency_or_before_another_image()
    {
        Assert.DoesNotContain("background", Show(Sample.Image("logo", [400], isTransparent: true)).Markup);
        Assert.DoesNotContain("background", Show(Sample.Hero, p => p.Add(c => c.Dark, Sample.Night)).Markup);
        Assert.Contains("background", Show(Sample.Hero, p => p.Add(c => c.Dark, Sample.Upright)).Markup);
    }

    [Fact]
    public void The_focus_positions_the_image() =>
        Assert.Contains("object-position:30% 62.5%", Show(Sample.Image("a", [400], focus: new(0.3, 0.625))).Markup);

    [Fact]
    public void The_options_set_a_CDN_a_placeholder_and_classes_in_place_of_styles()
    {
        Services.Configure<PictureOptions>(o =>
            (o.BaseUrl, o.InlineStyles, o.Placeholder) = ("https://cdn.example/a", false, PicturePlaceholder.None));

        var img = Show(Sample.Hero, p => p.AddUnmatched("class", "mine")).Find("img");

        Assert.Equal("https://cdn.example/a/hero-800.jpeg|", Values(img, "src", "style"));
        Assert.Matches("^mine ap-[0-9a-f]{10}$", img.ClassName);
    }

    [Theory]
    [InlineData("~/Images/A B.jpg", "/ab-800.jpg")]
    [InlineData("_content/Lib/images/a b.jpg", "/_content/Lib/ab-800.jpg")]
    public void A_path_finds_the_image_of_the_application_or_a_library(string path, string url) =>
        Assert.Equal(url, Values(Show(null, p => p.Add(c => c.Src, path)).Find("img"), "src"));

    [Theory]
    [InlineData("uploads/new one.jpg", "/uploads/new one.jpg", 1)]
    [InlineData("~/_content/None/a.jpg?v=2", "/_content/None/a.jpg?v=2", 1)]
    [InlineData("https://other.example/a.jpg", "https://other.example/a.jpg", 0)]
    public void An_unknown_path_gives_a_plain_img_and_one_warning(string path, string url, int warnings)
    {
        var log = new Warnings();
        Services.AddSingleton<ILoggerFactory>(log);

        var picture = Render<Picture>(p => p.Add(c => c.Src, path).Add(c => c.Width, 90).Add(c => c.Height, 60).AddUnmatched("class", "a"));
        picture.Render();

        Assert.Equal($"{url}|90|60|a|object-fit:cover|", Values(picture.Find("img"), "src", "width", "height", "class", "style", "srcset"));
        Assert.Empty(picture.FindAll("picture"));
        Assert.Equal(warnings, log.Lines.Count(line => line.Contains($"did not see the image '{path.Split('?')[0]}'")));
    }

    [Fact]
    public void An_unknown_source_keeps_its_media()
    {
        var picture = Show(Sample.Hero,
            p => p.AddChildContent<PictureSource>(s => s.Add(c => c.Media, "print").Add(c => c.Src, "a b.png")));

        Assert.Equal("print|/a%20b.png", Values(picture.Find("picture > source"), "media", "srcset"));
        Assert.Equal("/hero-800.jpeg", Values(picture.Find("picture > img"), "src"));
    }

    [Fact]
    public void Rendering_again_shows_the_new_image()
    {
        var picture = Show(Sample.Hero);

        picture.Render(p => p.Add(c => c.Image, Sample.Upright));

        Assert.Equal("/up-300.jpeg||", Values(picture.Find("img"), "src", "srcset", "sizes"));
    }

    [Fact]
    public void A_mistake_says_what_to_do()
    {
        AssertFails("has no image", p => p.Add(c => c.Image, Sample.Avatar).AddChildContent<PictureSource>(s => s.Add(c => c.Media, "print")));
        AssertFails("both Image", p => p.Add(c => c.Image, Sample.Avatar).Add(c => c.Src, "a.jpg"));
        AssertFails("below 1", p => p.Add(c => c.Image, Sample.Avatar).Add(c => c.Width, 0));
        AssertFails("srcset of its own", p => p.Add(c => c.Image, Sample.Avatar).AddUnmatched("srcset", "a"));
        AssertFails("only <PictureSource>", p => p.Add(c => c.Image, Sample.Avatar).AddChildContent("<b>caption</b>"));
        AssertFails("no Media", p => p.Add(c => c.Image, Sample.Avatar).AddChildContent<PictureSource>(s => s.Add(c => c.Image, Sample.Hero)));
        Assert.Contains("inside a <Picture>", Assert.Throws<InvalidOperationException>(() => Render<PictureSource>()).Message);
    }

    private static string Values(IElement element, params string[] names) => string.Join('|', names.Select(element.GetAttribute));

    private void AssertFails(string message, Action<Parameters> parameters) =>
        Assert.Contains(message, Assert.Throws<InvalidOperationException>(() => Render(parameters)).Message);

    private IRenderedComponent<Picture> Show(ImageAsset image, Action<Parameters> more = null) => Render<Picture>(parameters =>
    {
        parameters.Add(c => c.Image, image).Add(c => c.Alt, "Dunes");
        more?.Invoke(parameters);
    });
}

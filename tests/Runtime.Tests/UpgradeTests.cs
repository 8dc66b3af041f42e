using System.Text.RegularExpressions;
using AngleSharp.Dom;
using AngleSharp.Html.Parser;
using AssetPipeline.Markup.Upgrading;
using Microsoft.AspNetCore.Http;

namespace AssetPipeline.Tests;

public class UpgradeTests
{
    private const string Light = """<img src="/up/light.jpg">""";

    [Fact]
    public void A_lightened_tag_stays_bare_and_its_own_url_is_the_widest() => Assert.Equal(
        """
        <IMG data-ap="" sizes="1600px" srcset="/v/light-400.jpg?auto 400w, /v/light-800.jpg?auto 800w, /up/light.jpg?v=a_1 1600w"
          alt='R&amp;D > x' SRC=/up/light.jpg?v=a_1 >
        """,
        ImageHtml.Upgrade("<IMG\n  alt='R&amp;D > x' SRC=/up/light.jpg?v=a_1 >"));

    [Fact]
    public void Any_other_tag_gets_a_picture_that_has_no_box() => Assert.Equal(
        """
        <picture data-ap="" style="display:contents!important">
        <source hidden="" type="image/avif" sizes="1600px"
         srcset="/v/plain-400.avif 400w, /v/plain-800.avif 800w, /v/plain-1600.avif 1600w">
        <img data-ap="" sizes="1600px" srcset="/v/plain-400.jpg 400w, /v/plain-800.jpg 800w, /v/plain-1600.jpg 1600w"
         alt src="/v/plain-1600.jpg"/></picture>
        """.Replace("\n", ""),
        ImageHtml.Upgrade("<img alt src = '/up/plain.jpg'/>"));

    [Theory]
    [InlineData("tiny-copy", "/v/tiny-copy-400.jpg?auto 400w, /up/tiny-copy.jpg 1600w")]
    [InlineData("converted", "/v/converted-400.jpg?auto 400w, /v/converted-800.jpg?auto 800w, /v/converted-1600.jpg?auto 1600w")]
    [InlineData("light.0123456789", "/v/light-400.jpg?auto 400w, /v/light-800.jpg?auto 800w, /up/light.0123456789.jpg 1600w")]
    public void No_candidate_is_heavier_than_the_own_url(string name, string srcset) =>
        Assert.Equal(srcset, Images(ImageHtml.Upgrade($"<img src=/up/{name}.jpg>"))[0].GetAttribute("srcset"));

    [Theory]
    [InlineData("src=/up/opted-out.jpg")]
    [InlineData("src=/up/edited.jpg")]
    [InlineData("src=/up/cropped.jpg")]
    [InlineData("src=/up/light.jpg?width=200")]
    [InlineData("src=/up/light.9876543210.jpg")]
    [InlineData("src=https://other.example/up/light.jpg")]
    [InlineData("src=up/light.jpg")]
    [InlineData("src=~/up/light.jpg")]
    [InlineData("src")]
    [InlineData("src=")]
    [InlineData("src=/up/plain.jpg id=a")]
    [InlineData("src=/up/light.jpg data-src=b.jpg")]
    [InlineData("src=/up/light.jpg onmouseover=swap()")]
    [InlineData("src=/up/light.jpg :src=url")]
    [InlineData("src=/up/light.jpg usemap=#a")]
    [InlineData("src=/up/light.jpg class='a js-main'")]
    [InlineData("src=/up/light.jpg srcset=''")]
    public void A_tag_that_is_in_doubt_is_left_alone(string attributes) =>
        Assert.Equal($"<img {attributes}>", ImageHtml.Upgrade($"<img {attributes}>"));

    [Fact]
    public void A_tag_whose_file_was_dropped_still_shows_it() =>
        Assert.Equal("""<img id=a src="/v/dropped-1600.jpg">""", ImageHtml.Upgrade("<img id=a src=/up/dropped.jpg>"));

    [Fact]
    public void The_first_large_picture_is_not_lazy_and_the_author_has_the_last_word()
    {
        string[] tags =
            ["width=40", "style='max-height: 40px'", "class=site-logo", "", "", "loading=eager", "fetchpriority=high", "sizes=50vw"];

        var images = Images(ImageHtml.Upgrade(string.Concat(tags.Select(tag => $"<img src=/up/light.jpg {tag}>"))));

        Assert.Equal(["lazy", "lazy", "lazy", null, "lazy", "eager", null, null], images.Select(img => img.GetAttribute("loading")));
        Assert.Equal("50vw", images[^1].GetAttribute("sizes"));
    }

    [Theory]
    [InlineData("up/light.jpg", "/", null, "v/")]
    [InlineData("./light.jpg", "/up/", null, "../v/")]
    [InlineData("../../up/light.jpg", "/posts/first/index.html", null, "../../v/")]
    [InlineData("/blog/up/light.jpg", null, "/blog", "/blog/v/")]
    [InlineData("up/light.jpg", "/", "https://cdn.example", "https://cdn.example/v/")]
    public void Variants_are_addressed_as_the_page_is(string src, string? pagePath, string? baseUrl, string start) => Assert.StartsWith(
        start, Images(ImageHtml.Upgrade($"<img src={src}>", pagePath, new() { BaseUrl = baseUrl }))[0].GetAttribute("srcset"));

    [Theory]
    [InlineData("", true, true)]
    [InlineData("img-src 'self'", true, true)]
    [InlineData("default-src 'self'", false, false)]
    [InlineData("default-src 'self' 'UNSAFE-INLINE'", true, true)]
    [InlineData("script-src 'self'", true, false)]
    [InlineData("default-src 'unsafe-inline', style-src 'self'", false, false)]
    [InlineData("style-src 'self'; style-src-attr 'unsafe-inline'", true, false)]
    [InlineData("style-src 'unsafe-inline' 'sha256-a'", false, false)]
    [InlineData("default-src 'self' 'nonce-abc'", false, true)]
    [InlineData("script-src 'nonce-abc' 'strict-dynamic'", true, true)]
    [InlineData("script-src 'nonce-abc'; style-src 'nonce-other'", false, false)]
    public void A_policy_is_read_as_a_browser_reads_it(string header, bool allowsStyle, bool allowsScript) => Assert.Equal(
        new(allowsStyle, allowsScript, header.Contains("nonce") ? "abc" : null), ContentPolicy.Of([header], new()));

    [Fact]
    public void Under_a_strict_policy_nothing_depends_on_a_style_or_a_script()
    {
        var context = new DefaultHttpContext { Request = { PathBase = "/shop" } };
        context.Response.Headers.ContentSecurityPolicy = "default-src 'self'";

        var html = context.UpgradeImages("<img src=/shop/up/plain.jpg><img src=/shop/up/plain.jpg><img src=/shop/up/light.jpg>");

        Assert.DoesNotMatch("<picture|style|lazy", html);
        Assert.Equal([true, true, false],
            Images(html).Select(img => img.GetAttribute("srcset")?.StartsWith("/shop/v/", StringComparison.Ordinal) == true));
    }

    /// <summary>The reference is AngleSharp's tree builder, which the product does not use.</summary>
    [Fact]
    public void Exactly_the_tags_that_a_browser_sees_change_and_nothing_else_does()
    {
        string[] pieces =
        [
            Light, Light, Light, "<img\r\nalt='<b>\r\n' src='/up/light.jpg'\r\n/>", "<img src=/up/light.jpg src=other>",
            "&lt;img src=/up/light.jpg&gt;",
            "<!--", "-->", "<script>", "</script>", "<style>", "</style>", "<textarea>", "</textarea>", "<noscript>", "</noscript>",
            $"<picture>{Light}</picture>", $"<template>{Light}</template>", "<svg><title/></svg>", "<svg/>",
            "<a title='", "'>", "<p>", "<b CLASS=x>",
            "\r\n", "\r", "\0", "é😀", "&amp", "&#x41;", "a < b", "<!odd ", "<?php ", "<", new string(' ', 5000),
        ];
        var random = new Random(1);
        var upgrades = 0;
        for (var round = 0; round < 3000; round++)
        {
            var html = "<body>" + string.Concat(random.GetItems(pieces, random.Next(12)));

            var upgraded = ImageHtml.Upgrade(html);

            Assert.Equal(html, Regex.Replace(upgraded, """( loading="lazy")? data-ap="[^"]*" sizes="1600px" srcset="[^"]*"(?=\s)""", ""));
            var expected = Images(html).Count(img => img.GetAttribute("src") == "/up/light.jpg" && img.Closest("picture") is null
                && img.Attributes.All(attribute => attribute.Name is "src" or "alt"));
            var (written, seen) = (Regex.Count(upgraded, "srcset"), Images(upgraded).Count(img => img.HasAttribute("srcset")));
            Assert.True(written == expected && seen == expected, upgraded);
            Assert.Equal(upgraded, ImageHtml.Upgrade(upgraded));
            upgrades += expected;
        }

        Assert.InRange(upgrades, 1000, int.MaxValue);
    }

    private static IHtmlCollection<IElement> Images(string html) =>
        new HtmlParser(new() { IsScripting = true }).ParseDocument(html).QuerySelectorAll("img");
}

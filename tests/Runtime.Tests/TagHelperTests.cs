using System.Text.Encodings.Web;
using AngleSharp.Dom;
using AngleSharp.Html.Parser;
using AssetPipeline.TagHelpers;
using Bunit;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace AssetPipeline.Tests;

public class TagHelperTests : BunitContext
{
    private readonly Dictionary<object, object> _items = [];

    [Fact]
    public async Task It_gives_the_markup_of_the_component()
    {
        var helper = new PictureTagHelper { Image = Sample.Hero, Dark = Sample.Night, Priority = true, Width = 300, ViewContext = View("") };
        var source = new PictureSourceTagHelper { Media = "(max-width: 9px)", Image = Sample.Upright };

        var html = await Run(helper, "picture", "image|alt=&quot;&gt;R&amp;D|class=a", () => Run(source, "picture-source", "media"));

        Render<Picture>(p => p.Add(c => c.Image, Sample.Hero).Add(c => c.Dark, Sample.Night).Add(c => c.Priority, true).Add(c => c.Width, 300)
            .Add(c => c.Alt, "\">R&D").AddUnmatched("class", "a")
            .AddChildContent<PictureSource>(s => s.Add(c => c.Media, "(max-width: 9px)").Add(c => c.Image, Sample.Upright))).MarkupMatches(html);
    }

    [Fact]
    public async Task Presets_are_named_and_the_browser_measures_the_box()
    {
        var helper = new PictureTagHelper { Src = "up/presets.jpg", Preset = "Card", Layout = PictureLayout.FullWidth, ViewContext = View("") };
        var source = new PictureSourceTagHelper { Media = "print", Preset = "Card" };
        var card = new OpenGraphImageTagHelper { Image = UpgradeCatalog.Instance.Find("up/presets.jpg"), Preset = "Card", ViewContext = View("") };

        var page = Parse(await Run(helper, "picture", "src|alt=A", () => Run(source, "picture-source", "media")));

        Assert.Equal("/v/card-1600.jpg", page.QuerySelector("img").GetAttribute("src"));
        Assert.Equal("auto, 100vw", page.QuerySelector("img").GetAttribute("sizes"));
        Assert.StartsWith("/v/card-400.avif", page.QuerySelector("source[media=print]").GetAttribute("srcset"));
        Assert.Contains("/v/card-1600.jpg", await Run(card, "open-graph-image", "image"));
    }

    [Fact]
    public async Task A_plain_img_is_upgraded_under_a_path_base()
    {
        var html = await Run(new ImgTagHelper { ViewContext = View("/my app") }, "img", "src=/my%20app/images/a%20b.jpg?v=1|width=50%|sizes=50vw");

        var img = Parse(html).QuerySelector("img");
        Assert.Equal("/my%20app/ab-400.jpg 400w, /my%20app/ab-800.jpg 800w, /my%20app/images/a%20b.jpg?v=1 1600w",
            img.GetAttribute("srcset"));
        Assert.Equal(("50%", "50vw"), (img.GetAttribute("width"), img.GetAttribute("sizes")));
        Assert.All(["height", "alt", "style", "class", "loading"], name => Assert.False(img.HasAttribute(name)));
    }

    [Theory]
    [InlineData("src=/images/unknown.jpg")]
    [InlineData("src=//images/a b.jpg")]
    [InlineData("src=images/a b.jpg")]
    [InlineData("src=/images/a b.jpg|srcset=mine")]
    [InlineData("src=/images/a b.jpg|id=preview")]
    [InlineData("src=/images/icon.png")]
    public async Task Any_other_img_is_left_alone(string attributes) => Assert.Equal(
        $"<img {attributes.Replace("=", "=\"").Replace("|", "\" ")}\" sizes=\"9em\">",
        await Run(new ImgTagHelper { ViewContext = View("") }, "img", attributes + "|sizes=9em"));

    [Fact]
    public async Task A_path_that_the_build_did_not_see_gives_a_plain_img() => Assert.Equal(
        """<img loading="lazy" alt="New" style="max-width:100%;height:auto" src="/shop/uploads/later.jpg">""",
        await Run(new PictureTagHelper { Src = "~/uploads/later.jpg", ViewContext = View("/shop") }, "picture", "src|alt=New"));

    [Fact]
    public async Task An_img_can_opt_out() =>
        Assert.StartsWith("<img src=", await Run(new ImgTagHelper { Upgrade = false, ViewContext = View("") }, "img", "src=/images/a b.jpg|sizes=9em"));

    [Fact]
    public async Task A_hand_written_picture_and_its_img_are_left_alone() => Assert.Equal(
        "<picture class=\"a\"><img src=\"/images/a b.jpg\" sizes=\"9em\"></picture>",
        await Run(new PictureTagHelper(), "picture", "class=a", () =>
            Run(new ImgTagHelper { ViewContext = View("") }, "img", "src=/images/a b.jpg|sizes=9em")));

    [Fact]
    public async Task A_null_image_is_an_error_and_not_an_empty_picture() => Assert.Contains(
        "has no image", (await Assert.ThrowsAsync<InvalidOperationException>(() => Run(new PictureTagHelper(), "picture", "image"))).Message);

    private static IDocument Parse(string html) => new HtmlParser().ParseDocument(html);

    private static ViewContext View(string pathBase) =>
        new() { HttpContext = new DefaultHttpContext { Request = { PathBase = new(pathBase) } } };

    /// <summary>An attribute without a value stands for one that is bound to a property.</summary>
    private async Task<string> Run(TagHelper helper, string tag, string attributes, Func<Task<string>> child = null)
    {
        var all = attributes.Split('|').Select(text => text.Split('=', 2))
            .Select(pair => new TagHelperAttribute(pair[0], pair.Length > 1 ? new HtmlString(pair[1]) : null)).ToList();
        var output = new TagHelperOutput(tag, [.. all.Where(attribute => attribute.Value is not null)], async (_, _) =>
            new DefaultTagHelperContent().SetHtmlContent(child is null ? "" : await child()));
        output.TagMode = tag == "img" ? TagMode.StartTagOnly : TagMode.StartTagAndEndTag;
        await helper.ProcessAsync(new([.. all], _items, "id"), output);
        using var writer = new StringWriter();
        output.WriteTo(writer, HtmlEncoder.Default);
        return writer.ToString();
    }
}

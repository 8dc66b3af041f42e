using System.Text;
using AngleSharp.Dom;
using AngleSharp.Html.Parser;
using AssetPipeline.Catalog;
using Bunit;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

[assembly: AssetPipeline.Tests.DrawnImages]

namespace AssetPipeline.Tests;

public class PostTests : BunitContext
{
    [Fact]
    public void Each_image_is_written_as_the_component_would_and_only_the_first_has_priority()
    {
        var html = ImageHtml.ToPictures(
            """<img src="a%20b.jpg" alt="R&amp;D" title="T" /><img src="../up/plain.jpg" alt="">""", "/images/post", "50vw", priority: true);

        var first = Render<Picture>(p => p.Add(c => c.Src, "images/a b.jpg").Add(c => c.Alt, "R&D").Add(c => c.Sizes, "50vw")
            .Add(c => c.Priority, true).AddUnmatched("title", "T"));
        var second = Render<Picture>(p => p.Add(c => c.Src, "up/plain.jpg").Add(c => c.Alt, "").Add(c => c.Sizes, "50vw"));
        html.MarkupMatches(first.Markup + second.Markup);
        Assert.Contains("data:blur", html);
    }

    [Theory]
    [InlineData("<img src=plain.jpg width=300>", "300|150|(max-width: 300px) 100vw, 300px|/v/plain-1600.jpg")]
    [InlineData("<img src=plain.jpg?v=2 sizes=9em>", "1600|800|9em|/v/plain-1600.jpg")]
    [InlineData("<img src=/up/plain.jpg#dark>", "1600|800|50vw|/v/plain-1600.jpg")]
    [InlineData("<img src=plain.jpg width=50%>", "50%|||/up/plain.jpg")]
    [InlineData("<img src=plain.jpg width=0>", "0|||/up/plain.jpg")]
    public void What_the_author_wrote_wins(string html, string expected)
    {
        var img = Parse(ImageHtml.ToPictures(html, "/up/", "50vw")).QuerySelector("img");

        Assert.Equal(expected, string.Join('|', "width height sizes src".Split(' ').Select(img.GetAttribute)));
    }

    [Theory]
    [InlineData("<img src=flow.svg#step>", "src", "/site/posts/one/flow.svg#step")]
    [InlineData("<img src='./é x.png?w=1&amp;h=2'>", "src", "/site/posts/one/%C3%A9%20x.png?w=1&h=2")]
    [InlineData("<img src=../../../../top.png>", "src", "/site/top.png")]
    [InlineData("<img src=../..//other.example/a.png>", "src", "/site/other.example/a.png")]
    [InlineData("<img src=/rooted.png>", "src", "/site/rooted.png")]
    [InlineData("<img src=/site/based.png>", "src", "/site/based.png")]
    [InlineData("<img src=//other.example/a.png>", "src", "//other.example/a.png")]
    [InlineData("<img src=data:image/png;base64,AA==>", "src", "data:image/png;base64,AA==")]
    [InlineData("<img src=a.png srcset='a,b.png 1x,c.png, data:x,y 3x'>", "srcset", "/site/posts/one/a,b.png 1x,/site/posts/one/c.png, data:x,y 3x")]
    [InlineData("<picture><source srcset=dark.png><img src=light.png></picture>", "srcset", "/site/posts/one/dark.png")]
    [InlineData("<picture><source srcset=dark.png><img src=light.png></picture>", "src", "/site/posts/one/light.png")]
    [InlineData("<a href=large.JPG>Large</a>", "href", "/site/posts/one/large.JPG")]
    [InlineData("<video poster=still.jpg></video>", "poster", "/site/posts/one/still.jpg")]
    public void Every_relative_image_url_is_resolved_against_the_post(string html, string attribute, string expected)
    {
        var context = new DefaultHttpContext { Request = { PathBase = "/site" } };

        Assert.Equal(expected, Parse(context.ToPictures(html, "/posts/one/")).QuerySelector($"[{attribute}]").GetAttribute(attribute));
    }

    [Theory]
    [InlineData("whole.svg#cart", "/_content/Drawn/whole.svg#cart", "300")]
    [InlineData("whole.svg#dark", "/_content/Drawn/whole.svg", "300")]
    [InlineData("cropped.svg", "/_content/Drawn/v/cropped.png", "300")]
    public void A_vector_is_shown_as_itself_at_its_item_s_width_unless_it_is_cropped(string src, string expected, string width)
    {
        var img = Parse(ImageHtml.ToPictures($"<img src={src} alt=A>", "/_content/Drawn/")).Images[0];

        Assert.Equal((expected, width), (img.GetAttribute("src"), img.GetAttribute("width")));
    }

    [Fact]
    public void A_downloaded_image_is_found_by_its_url() => Assert.StartsWith(
        "/_content/Cms/v/", Parse(ImageHtml.ToPictures("<img src=https://cms.example.com/edited alt=A>", "/")).Images[0].GetAttribute("src"));

    [Fact]
    public void Everything_else_stays_as_it_is()
    {
        const string Html = "<P>a &amp b<a HREF=next>n</a><code>&lt;img src=a.png&gt;</code><!-- <img src=a.png> --><img src=''><img src=a";

        Assert.Equal(Html, ImageHtml.ToPictures(Html, "/up/"));
    }

    [Theory]
    [InlineData("<p><img src=plain.jpg#light alt=A>\n<img src=sized.jpg#dark></p>")]
    [InlineData("<p><img src=sized.jpg#gh-dark-mode-only alt=A><br />\n<img src=plain.jpg#gh-light-mode-only alt=''></p>")]
    [InlineData("<p><img src=plain.jpg#light alt=A></p>\n<p><img src=sized.jpg#dark></p>")]
    [InlineData("<p><a href=x><img src=plain.jpg#light alt=A></a> <a href=x><img src=sized.jpg#dark></a></p>")]
    public void A_light_and_a_dark_image_become_one_picture(string html)
    {
        var page = Parse(ImageHtml.ToPictures(html, "/up/"));

        var img = Assert.Single(page.QuerySelectorAll("img"));
        Assert.Equal(("/v/plain-1600.jpg", "A"), (img.GetAttribute("src"), img.GetAttribute("alt")));
        Assert.StartsWith("/v/sized-400.avif", page.QuerySelector("source[media='(prefers-color-scheme: dark)']").GetAttribute("srcset"));
        Assert.Single(page.QuerySelectorAll("p"));
    }

    [Theory]
    [InlineData("<img src=plain.jpg#light> and <img src=sized.jpg#dark>")]
    [InlineData("<img src=plain.jpg#light><img src=sized.jpg#light>")]
    [InlineData("<img src=plain.jpg#light><a href=x><img src=sized.jpg#dark></a>")]
    public void Images_that_are_no_pair_stay_apart(string html) => Assert.Equal(2, Parse(ImageHtml.ToPictures(html, "/up/")).Images.Length);

    [Fact]
    public void The_services_give_the_options_and_the_log_which_names_a_missing_file()
    {
        var log = new Warnings();
        Services.AddSingleton<ILoggerFactory>(log).Configure<PictureOptions>(o => (o.BaseUrl, o.InlineStyles) = ("https://cdn.example", false));

        var html = ImageHtml.ToPictures("<img src=plain.jpg alt=A><img src='no such.jpg' alt=B>", "/up/", services: Services);

        Assert.Equal(["https://cdn.example/v/plain-1600.jpg", "/up/no%20such.jpg"], Parse(html).Images.Select(img => img.GetAttribute("src")));
        Assert.DoesNotContain("style", html);
        Assert.Contains("'/up/no such.jpg'", Assert.Single(log.Lines));
    }

    private static IDocument Parse(string html) => new HtmlParser().ParseDocument(html);
}

internal sealed class DrawnImagesAttribute : ImageCatalogAttribute
{
    public override ImageCatalog Catalog { get; } = new Drawings();

    private sealed class Drawings : ImageCatalog
    {
        private readonly byte[] _text =
            Encoding.ASCII.GetBytes(string.Join('\n', CatalogIndex.Header("_content/Drawn/"), Line("cropped", 300), Line("whole", 150)));

        protected override ReadOnlySpan<byte> Data => _text;

        protected override ImageAsset WithPresets(int type, ImageAsset image) => image;

        private static string Line(string name, int height) => CatalogLine.Write(type: 0, new()
        {
            Path = $"{name}.svg",
            Source = new() { Width = 800, Height = 400, Bytes = 900, Format = ImageFormat.Svg },
            Colors = new(default, default, default),
            DisplayWidth = 300,
            Variants = [new() { Url = $"v/{name}.png", Width = 300, Height = height, Format = ImageFormat.Png, Bytes = 900 }],
            Own = new(new($"{name}.svg", ImageFormat.Svg, 900, "ff"), IsOriginalLight: false, []),
        });
    }
}

using AngleSharp.Dom;
using AngleSharp.Html.Parser;
using Bunit;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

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

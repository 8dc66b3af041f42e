using System.Text.RegularExpressions;
using AssetPipeline.Engine.Pipeline.Remote;
using static AssetPipeline.Engine.Tests.Pipeline.Remote.RemoteSite;

namespace AssetPipeline.Engine.Tests.Pipeline.Remote;

public class ListTests
{
    private const string Prefix = "https://cms.example.com/media/";

    /// <summary>A tilde stands for the prefix.</summary>
    [Theory]
    [InlineData("""{"a":"~a.jpg","b":["~b/7f3e"],"again":"~a.jpg#dark"}""", "a.jpg b/7f3e")]
    [InlineData("""["https:\/\/cms.example.com\/media\/a.jpg?w=1\u0026h=2"]""", "a.jpg?w=1&h=2")]
    [InlineData("""{"html":"<img src=\"~a.jpg?w=1&amp;h=2\">\n~b.png\n"}""", "a.jpg?w=1&h=2 b.png")]
    [InlineData("""{"html":"\u003Cimg src=\u0022~a\u0022\u003E"}""", "a")]
    [InlineData("""["~my photo (1).jpg", "~o'brien.jpg", "~caf\u00e9.jpg"]""", "my%20photo%20(1).jpg o'brien.jpg caf%C3%A9.jpg")]
    [InlineData("""![x](~a(1).jpg "Title") [![y](~b)](~c.png). See ~d.gif.""", "a(1).jpg b c.png d.gif")]
    [InlineData("""<img srcset="~a.jpg 1x, ~w_3,h_2/b.jpg 2x" style="background:url('~c')">""", "a.jpg w_3,h_2/b.jpg c")]
    [InlineData("""<img srcset="~a 1x, ~b.jpg"> "~c.jpg,~d.jpg" """, "a b.jpg c.jpg d.jpg")]
    [InlineData("image: //CMS.example.com/media/a.JPG\nother: ~show.php?id=4", "a.JPG show.php?id=4")]
    [InlineData("""["~", "~a.pdf", "~a.svg", "~a.mp4?t=1", "~folder/", "~{id}.jpg"]""", "")]
    [InlineData("""["~../admin/a.jpg", "~%2e%2e/a.jpg", "~..%2fa.jpg", "~..%5ca.jpg", "~..;/a.jpg"]""", "")]
    [InlineData("https://cms.example.com.example.org/media/a.jpg https://cms.example.com@example.org/media/a.jpg http://cms.example.com/media/a.jpg", "")]
    public void The_image_urls_under_the_prefix_are_found_in_any_text(string text, string expected) =>
        Assert.Equal(expected, Found(text, isCsv: false));

    [Fact]
    public void A_comma_ends_a_url_in_a_table_unless_it_is_quoted() => Assert.Equal("a w,h/b", Found("1,~a,9\n2,\"~w,h/b\",9", isCsv: true));

    [Fact]
    public void Each_url_gets_a_path_of_its_own_inside_its_folder_with_the_extension_of_its_content()
    {
        using var site = new RemoteSite();
        var expected = new Dictionary<string, string>
        {
            ["2024/a.jpeg"] = "cms/2024/a.jpeg",
            ["2024/a.jpeg?w=80"] = "cms/2024/a-#.jpeg",
            ["no-extension"] = "cms/no-extension.jpg",
            ["misnamed.png"] = "cms/misnamed.jpg",
            ["Twin.jpg"] = "cms/Twin-#.jpg",
            ["twin.jpg"] = "cms/twin-#.jpg",
            ["_images/.git/C%3A%5Cx%2Fy%3B%00/nul.jpg"] = "cms/images/git/C-x-y/nul-image.jpg",
            [string.Concat(Enumerable.Repeat("deep/", 99)) + "b.jpg"] = "cms/b-#.jpg",
        };
        var urls = expected.Keys.Select(rest => site.Host.Serve($"/media/{rest}", Picture())).ToList();
        var own = site.Host.Serve("/media/own.jpg", Picture());

        var files = site.List($"{string.Join('\n', urls)} {own}").Add("shop/own.html", own).Succeed().Files;

        Assert.Equal(expected.Values.Append("shop/own.html.jpg").Order(), files.Select(file => Regex.Replace(file.Path, @"-[0-9a-f]{8}\.", "-#.")).Order());
        Assert.All(files, file => Assert.Equal(Picture(), File.ReadAllBytes(site.Folder[$"obj/remote/{file.Path}"])));
    }

    [Theory]
    [InlineData("../a.jpg", "")]
    [InlineData("/a.jpg", "")]
    [InlineData("https://cms.example.com/a.jpg", "")]
    [InlineData("a.jpg", "Url=")]
    [InlineData("a.jpg", "Url=file:///a.jpg")]
    [InlineData("a.jpg", "HeaderVariable=Authorization: Bearer x")]
    [InlineData("first.jpg", "")]
    public void A_wrong_item_stops_the_build_before_any_request(string path, string settings)
    {
        using var site = new RemoteSite();

        site.Add("first.jpg", site.Host.Url + "/first.jpg").Add(path, site.Host.Url + "/a.jpg", settings).Fail("AP1102");

        Assert.Empty(site.Host.Requests);
    }

    [Fact]
    public void A_prefix_that_matches_nothing_a_wrong_extension_and_a_missing_list_are_told()
    {
        using var site = new RemoteSite();
        site.List("[]").Add("a.jpg", site.Host.Serve("/a.jpg", Picture(".webp")));

        Assert.Equal([("AP1104", true), ("AP1113", true)], site.Fetch().Diagnostics.Select(problem => (problem.Code, problem.IsWarning)));
        site.Delete("data");
        site.Fail("AP1103");
    }

    private static string Found(string text, bool isCsv) => string.Join(' ', UrlScanner
        .Find(text.Replace("~", Prefix), RemoteAddress.Parse(Prefix), isCsv).Select(address => address.Url.AbsoluteUri[Prefix.Length..]));
}

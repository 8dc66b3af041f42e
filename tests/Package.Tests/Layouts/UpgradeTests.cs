using System.Text.Json;
using System.Text.RegularExpressions;

namespace AssetPipeline.Package.Tests.Layouts;

public class UpgradeTests(ExistingSite site) : IClassFixture<ExistingSite>
{
    /// <summary>In CSS pixels. A narrow file's height is rounded, which shows in a box that takes its shape from the file.</summary>
    private const double Tolerance = 1;

    private static readonly string[] Upgraded =
    [
        "layouts/light", "layouts/picture", "layouts/picture/header", "layouts/picture/late", "layouts/light/nonce",
        "layouts/picture/nonce", "layouts/light/proxy", "files/light", "files/picture",
    ];

    [Theory]
    [InlineData(Browser.Chromium)]
    [InlineData(Browser.Firefox)]
    public async Task No_box_moves_and_each_gets_the_file_that_it_needs(string browser)
    {
        var pages = Upgraded.Append("layouts/plain").Append("layouts/plain/header").Select(page => $"page={page}");

        var report = JsonSerializer.Deserialize<Dictionary<string, Measured[]>>(
            await site.App.Visit(browser, $"/measure.html?{string.Join('&', pages)}"), JsonSerializerOptions.Web);

        var faults = Upgraded.SelectMany(page => page.StartsWith("files", StringComparison.Ordinal)
            ? WrongFiles(page, report[page])
            : MovedBoxes(page, report[page.Split('/').Length == 2 ? "layouts/plain" : "layouts/plain/header"], report[page])).ToList();
        Assert.True(faults.Count == 0, string.Join('\n', faults));
        Assert.All(Upgraded, page => Assert.True(report[page].Count(row => row.IsUpgraded) > 0.85 * report[page].Length, page));
        Assert.DoesNotContain(report["layouts/plain"], row => row.IsUpgraded);
        Assert.All([report["files/light"], report["files/picture"]],
            rows => Assert.Equal((false, true), (rows[0].WasHeld, rows[1].WasHeld)));
    }

    [Fact]
    public async Task Every_way_to_write_a_url_is_upgraded_and_served()
    {
        var page = await site.App.GetText("/Forms");

        var tags = Regex.Matches(page, """<img[^>]* srcset="([^"]*)" src="([^"]*)"[^>]*>""");
        Assert.Equal(5, tags.Count);
        Assert.Matches(@"^/photo\.\w+\.jpg$", tags[0].Groups[2].Value);
        Assert.DoesNotContain("<picture", page);
        Assert.Matches("<head[^>]*><script>", page);
        foreach (var candidate in tags.SelectMany(tag => tag.Groups[1].Value.Split(", ")).Distinct())
        {
            Assert.NotEmpty(await site.App.GetBytes(candidate.Split(' ')[0]));
        }
    }

    [Fact]
    public async Task Only_a_page_with_an_upgraded_image_gets_the_script_and_it_needs_no_head()
    {
        Assert.DoesNotContain("assetPipelineFit", await site.App.GetText("/Privacy"));
        Assert.Matches("^<script>.*</script><img [^>]*><img loading=\"lazy\"", await site.App.GetText("/Bare"));
    }

    [Fact]
    public async Task A_tag_keeps_the_isolated_css_of_its_view()
    {
        var page = await site.App.GetText("/Scoped");

        var scope = Regex.Match(page, @"<p (b-\w+)>Text").Groups[1].Value;
        Assert.Equal(2, Regex.Count(page, $"<img [^>]* {scope}>"));
    }

    [Fact]
    public async Task A_file_that_is_replaced_on_the_server_is_shown_as_it_now_is()
    {
        Assert.Contains("srcset=", await site.App.GetText("/Replaced"));

        await File.WriteAllBytesAsync(Path.Combine(site.Project.Published, "wwwroot", "replaced.jpg"), Pictures.Jpeg());

        Assert.Contains("<img src=\"/replaced.jpg\">", await site.App.GetText("/Replaced"));
    }

    [Fact]
    public async Task The_Markdown_examples_of_the_docs_work()
    {
        var (post, generated) = (await site.App.GetText("/Post"), await site.App.GetText("/generated"));

        Assert.Equal(2, Regex.Count(post, "<img [^>]*srcset=\"/_images/"));
        Assert.Contains("<code>&lt;img src=/wide.jpg&gt;</code>", post);
        Assert.Equal(2, Regex.Count(generated, @"<img [^>]*srcset=""\.\./\.\./_images/"));
        Assert.All([post, generated], page => Assert.Matches("<head[^>]*><script>", page));
    }

    [Fact]
    public async Task Our_parser_is_small_and_private_and_works_beside_an_old_AngleSharp()
    {
        Assert.Contains("srcset=", await site.App.GetText("/sanitized"));
        Assert.Equal("0", await site.App.GetText("/types"));
        Assert.InRange(new FileInfo(Path.Combine(site.Project.Published, "AssetPipeline.HtmlParser.dll")).Length, 1, 250_000);
    }

    private static IEnumerable<string> MovedBoxes(string page, Measured[] plain, Measured[] upgraded) =>
        from i in Enumerable.Range(0, ExistingSite.Layouts.Rows.Length)
        let name = ExistingSite.Layouts.Rows[i][0]
        where !(name.EndsWith('*') && page is ("layouts/picture" or "layouts/picture/nonce"))
        where !(name == "again far below" && page.EndsWith("proxy", StringComparison.Ordinal))
        where plain[i].Sides.Zip(upgraded[i].Sides).Any(pair => Math.Abs(pair.First - pair.Second) > Tolerance)
        select $"{page}, {name}: {string.Join(' ', plain[i].Sides)} became {string.Join(' ', upgraded[i].Sides)}";

    private static IEnumerable<string> WrongFiles(string page, Measured[] measured) =>
        from pair in ExistingSite.Files.Rows.Zip(measured)
        where $"{pair.Second.FileWidth}" != pair.First[3]
        select $"{page}, {pair.First[0]}: a file {pair.Second.FileWidth} wide in place of {pair.First[3]}";

    private sealed record Measured(double[] Sides, bool IsUpgraded, bool WasHeld, int FileWidth);
}

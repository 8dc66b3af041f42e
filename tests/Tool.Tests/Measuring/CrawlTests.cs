namespace AssetPipeline.Tool.Tests.Measuring;

public class CrawlTests
{
    [Fact]
    public void It_opens_the_sites_own_pages_only_and_tells_which_it_did_not()
    {
        using var site = new Site().Add("a", "members");
        site.Pages["/"] = () => $$"""
            <img src=a.jpg width=330><img src={{site.OtherOrigin}}/remote.jpg width=30><iframe src={{site.OtherOrigin}}/frame></iframe>
            <a href=/about#team>About</a><a href=/missing>.</a><a href=/broken>.</a><a href=/away>.</a><a href=/leave>.</a><a href=/admin/users>.</a>
            <a href=/Account/LogOff>.</a><a href=/items/1?handler=Delete>.</a><a href=/bye>Sign out</a><a href={{site.OtherOrigin}}/page>.</a>
            <form method=post action=/posted></form><form action=/searched></form>
            <script>onload = () => { document.forms[0].submit(); document.forms[1].requestSubmit(); location = '{{site.OtherOrigin}}/moved'; }</script>
            """;
        site.Pages["/about"] = () => """
            <!--Blazor:{"type":"webassembly"}-->
            <script>Blazor = {}; setTimeout(() => document.body.innerHTML = '<!--!--><img src=a.jpg width=360>', 1500)</script>
            """;
        site.Pages["/broken"] = () => "<script src=/blazor.webassembly.js></script>";
        site.Pages["/listed"] = () => $"No link leads here.<script>addEventListener('DOMContentLoaded', () => location = '{site.OtherOrigin}/early')</script>";
        site.Pages["/away"] = () => $"redirect:{site.OtherOrigin}/elsewhere";
        site.Pages["/leave"] = () => "redirect:/logout";
        site.Built["/remote.jpg"] = Site.Picture(900, 600);
        site.Write("wwwroot/sitemap.xml", "<sitemapindex><sitemap><loc>https://example.com/part.xml</loc></sitemap></sitemapindex>");
        site.Write("wwwroot/part.xml", "<urlset xmlns='http://www.sitemaps.org/schemas/sitemap/0.9'><url><loc>https://example.com/listed</loc></url></urlset>");
        site.Write("ImageSizes.props", """
            <Project>
              <PropertyGroup><AssetPipelineImageSizesVersion>1</AssetPipelineImageSizesVersion></PropertyGroup>
              <ItemGroup>
                <ImageAsset Update="wwwroot/members.jpg" ShownWidth="80" MeasuredOn="/admin/users" />
                <ImageAsset Update="wwwroot/deleted.jpg" ShownWidth="80" MeasuredOn="/admin/users" />
              </ItemGroup>
            </Project>
            """);

        var result = site.Measure("--sitemap", "/sitemap.xml", "--exclude", "/admin/*", "--cookie", "user=ada", "--header", "X-Key: secret");

        Assert.Equal(["/", "/about", "/listed"], result["pages"].AsArray().Select(page => (string)page["url"]));
        Assert.Equal(
            [
                "/Account/LogOff: it may sign out or delete something",
                "/admin/users: it is excluded",
                $"/away: it redirects to {site.OtherOrigin}/elsewhere, and it is at another origin",
                "/broken: Blazor's script did not load",
                "/bye: it may sign out or delete something",
                "/items/1?handler=Delete: it may sign out or delete something",
                $"/leave: it redirects to {site.Origin}/logout, and it may sign out or delete something",
                "/missing: it answered with status 404",
            ],
            result["unopened"].AsArray().Select(page => $"{page["url"]}: {page["reason"]}"));
        Assert.Equal("remote", (string)result["heaviest"][0]["causes"][0]["cause"]);

        var requests = site.Requests.Where(request => !request.Url.EndsWith("favicon.ico", StringComparison.Ordinal))
            .ToLookup(request => request.Url.StartsWith($"{site.Origin}/", StringComparison.Ordinal));
        Assert.Equal(
            ["/", "/a.jpg", "/about", "/away", "/blazor.webassembly.js", "/broken", "/leave", "/listed", "/missing", "/part.xml", "/sitemap.xml"],
            requests[true].Select(request => request.Url[site.Origin.Length..]).Distinct().Order(StringComparer.Ordinal));
        Assert.All(requests[true], request => Assert.Equal(("GET", "user=ada", "secret"), (request.Method, request.Cookie, request.Key)));
        Assert.Equal([($"{site.OtherOrigin}/remote.jpg", (string)null)], requests[false].Select(request => (request.Url, request.Key)).Distinct());

        // The line of a page that was not opened stands, unless its image is gone.
        Assert.Equal(
            [
                """<ImageAsset Update="wwwroot/a.jpg" ShownWidth="360" Sizes="360px" MeasuredOn="/about" />""",
                """<ImageAsset Update="wwwroot/members.jpg" ShownWidth="80" MeasuredOn="/admin/users" />""",
            ],
            File.ReadAllLines(site.SizesFile).Select(line => line.Trim()).Where(line => line.StartsWith("<ImageAsset", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_check_passes_while_pictures_fit_and_warns_of_the_page_limit()
    {
        using var site = new Site().Add("card");
        site.Pages["/"] = () => "<img src=card.jpg width=36><a href=/next>.</a>";
        File.Copy(SizesFileTests.Stored, site.SizesFile);

        var result = site.Run(site.Origin, "--max-pages", "1", "--check").AssertSuccess();

        Assert.Contains("warning AP7029: --max-pages was reached with 1 known page left", result.Error);
        Assert.DoesNotContain(site.Requests, request => request.Url.EndsWith("/next", StringComparison.Ordinal));
    }
}

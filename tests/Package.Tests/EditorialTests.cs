using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using AssetPipeline.Tool.Worker;

namespace AssetPipeline.Package.Tests;

/// <summary>Side files, cards from front matter, and vectors, in one site.</summary>
public class EditorialTests
{
    /// <summary>That example needs posts, so it is built here and not with the others.</summary>
    public static bool ReadsPosts(string example) => example.Contains("<Post ");

    [Fact]
    public async Task Words_cards_and_vectors_reach_a_site_on_request_in_a_build_and_when_published()
    {
        using var workspace = new Workspace();
        var project = NewSite(workspace);

        project.Build("-p:AssetPipelineOnRequest=true");
        using (var live = await project.StartBuilt())
        {
            await AssertShows(live, "First");
            project.Write("wwwroot/gallery/a.jpg.xmp", SideFile("Second"));
            await AssertShows(live, "Second");
            var card = await live.GetBytes(CardIn(await live.GetText("/")));
            project.Replace("Posts/two.md", "Tow", "Two");
            Assert.NotEqual(card, await live.GetBytes(CardIn(await live.GetText("/"))));
        }

        project.Build();
        Assert.Equal(
            [("cards/one.jpg", "a.jpg", "It's 100%: a; $(b) @(c) %41 <d> \"e\""), ("cards/three.jpg", "hero.jpg", "Drei Tage über"), ("cards/two.jpg", "a.jpg", "Two")],
            from image in RequestFile.Read(project.Obj("request.txt")).Build.Images
            where image.Path.StartsWith("cards/", StringComparison.Ordinal)
            select (image.Path, Path.GetFileName(image.File), image.Metadata["CardText"]));
        var cards = project.Manifest().Where(image => image.Path.StartsWith("cards/", StringComparison.Ordinal));
        Assert.Equal(3, cards.DistinctBy(card => card.Image.Variants.Single().Sha256).Count());

        project.Write("wwwroot/gallery/b.XMP", SideFile("Added")).Publish();
        Assert.Equal(
            ["cards/one.jpg Second", "cards/two.jpg Second", "gallery/a.jpg Second", "gallery/b.jpg Added", "gallery/signed.jpg Dawn; 100% real"],
            from image in JsonNode.Parse(File.ReadAllText(project.Obj("manifest.json")))["images"].AsArray()
            where image["caption"] is not null
            select $"{image["path"]} {image["caption"]}");
        var published = Files.In(project.Published).Keys;
        Assert.Equal(["wwwroot/unread.xmp"], published.Where(path => path.Contains(".xmp", StringComparison.OrdinalIgnoreCase)));
        Assert.Single(published, path => Regex.IsMatch(path, @"_images/logo.*\.svg\.br$"));
        var vectorEndpoints = JsonNode.Parse(File.ReadAllText(Path.Combine(project.Published, "Site.staticwebassets.endpoints.json")))["Endpoints"]
            .AsArray().Where(endpoint => Regex.IsMatch((string)endpoint["Route"], @"_images/logo.*\.svg$")).ToList();
        Assert.Equal(3, vectorEndpoints.Count);
        Assert.All(vectorEndpoints, endpoint => Assert.Contains("max-age=31536000, immutable", endpoint["ResponseHeaders"].ToJsonString()));
        using var app = await project.StartPublished();
        await AssertShows(app, "Second");
        await app.AssertServes(project.Manifest());
    }

    private static Project NewSite(Workspace workspace)
    {
        var project = workspace.Add("Site").AddProperties("<CompressionEnabled>true</CompressionEnabled>")
            .Edit("</Project>", $"""{DocExamples.Blocks("docs/images.md", "xml").Single(ReadsPosts)}<Import Project="Editorial.props" /></Project>""")
            .Write("Editorial.props", DocExamples.Text("tests/Compatibility/Consumer/Editorial.props"))
            .Write("Posts/one.md", "---\ntitle: It's 100%: a; $(b) @(c) %41 <d> \"e\"\ncover: /gallery/a.jpg\n---\nText")
            .Write("Posts/two.md", "---\r\ncover: 'gallery/a.jpg'\r\nsubtitle: No\r\ntitle: \"Tow\" \r\n---\r\n")
            .Write("Posts/three.md", "\uFEFF---\ntitle: Drei Tage über\n---\ncover: not-front-matter.jpg\n---\n")
            .Write("wwwroot/gallery/a.xmp", SideFile("First")).Write("wwwroot/unread.xmp", SideFile("Not exposed"))
            .Write("wwwroot/logo.svg", """<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 30 20"> <!-- Note --> <rect width="30" height="20"/></svg>""")
            .Write("Program.cs", """
                var builder = WebApplication.CreateBuilder(args);
                builder.Services.AddRazorPages();
                var app = builder.Build();
                app.MapStaticAssets();
                app.MapRazorPages();
                app.Run();
                """)
            .Write("Pages/Index.cshtml", """
                @page
                @using Site
                @addTagHelper *, AssetPipeline
                <open-graph-image image="@Images.Find("cards/two.jpg")" />
                <icon-links image="Images.Logo" />
                <picture image="Images.Logo" alt="Logo"></picture>
                <figcaption>@Images.Gallery.A.Caption</figcaption>
                """);
        Array.ForEach(["images/hero", "gallery/a", "gallery/b", "gallery/signed", "unread"], name => project.Write($"wwwroot/{name}.jpg", Pictures.Jpeg()));
        return project;
    }

    private static async Task AssertShows(RunningApp app, string caption)
    {
        var page = await app.GetText("/");
        Assert.Contains($"<figcaption>{caption}<", page);
        Assert.Equal(1200, Pictures.Size(await app.GetBytes(CardIn(page))).Width);

        var vector = Regex.Match(page, """<picture[^>]*><img [^>]*width="30" height="20"[^>]* src="([^"]+)"></picture>""");
        Assert.True(vector.Success, page);
        Assert.DoesNotMatch("srcset|background", vector.Value);
        Assert.Contains($"sizes=\"any\" href=\"{vector.Groups[1].Value}\"", page);
        using var response = await app.Get(vector.Groups[1].Value);
        Assert.Equal("image/svg+xml", response.Content.Headers.ContentType.MediaType);
        Assert.EndsWith("""20"><rect width="30" height="20"/></svg>""", await response.Content.ReadAsStringAsync());
    }

    private static string CardIn(string page) => Regex.Match(page, @"_images/two-opengraph[^""]+").Value;

    private static string SideFile(string caption) => $"""
        <x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
          <rdf:Description xmlns:dc="http://purl.org/dc/elements/1.1/">
            <dc:description><rdf:Alt><rdf:li xml:lang="x-default">{caption}</rdf:li></rdf:Alt></dc:description>
          </rdf:Description>
        </rdf:RDF></x:xmpmeta>
        """;
}

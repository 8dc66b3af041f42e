using System.Text.RegularExpressions;

namespace AssetPipeline.Package.Tests.Usage;

public class UsedVariantsTests
{
    private const string Used = "<AssetPipelineVariants>Used</AssetPipelineVariants>";
    private const string WorkerStarted = "Starting the image worker";
    private const string Searched = "Looked for images in";

    [Fact]
    public async Task An_image_that_no_source_names_is_shown_from_its_own_URL()
    {
        using var workspace = new Workspace();
        var project = workspace.Add("Site").AddProperties(Used + Negotiated.Lighten)
            .AddItems("""<ImageAsset Update="wwwroot/**" Widths="60;120" />""")
            .Write("Program.cs", """
                var builder = WebApplication.CreateBuilder(args);
                builder.Services.AddRazorPages();
                var app = builder.Build();
                app.UseStaticFiles();
                app.MapRazorPages();
                app.Run();
                """)
            .Write("Pages/Show.cshtml", """
                @page
                @addTagHelper *, AssetPipeline
                @{ string path = Request.Query["path"]; }
                <picture image="Site.Images.Find(path)" alt="" />
                <img src="/@path" alt="">
                @Site.Images.Named.Url
                """);
        string[] paths = ["images/named.png", "images/spare 1.png", "docs/_images/sphinx.png"];
        Array.ForEach(paths, path => project.Write($"wwwroot/{path}", Negotiated.Photograph(path.Length)));

        Assert.Contains("Variants were left out for 2 images", project.Publish());

        Assert.All(Directory.GetFiles($"{project.Published}/wwwroot/_images"), file => Assert.StartsWith("named-", Path.GetFileName(file)));
        using var app = await project.StartPublished();
        await app.AssertServes(project.Manifest().Where(image => image.Path == paths[0]));
        foreach (var url in paths.Skip(1).Select(path => path.Replace(" ", "%20")))
        {
            var page = await app.GetText($"/Show?path={url}");
            Assert.Matches($"""<picture [^>]*><img [^>]*width="120" height="80"[^>]*data:image[^>]* src="/{Regex.Escape(url)}" ?/?>""", page);
            Assert.DoesNotContain("srcset=", page);
            await app.AssertNegotiates(url);
            using var response = await app.Get(url);
            Assert.DoesNotContain("immutable", $"{response.Headers.CacheControl}");
        }
    }

    [Fact]
    public void A_lightened_site_gets_variants_only_once_a_page_can_fetch_them()
    {
        using var workspace = new Workspace();
        var project = workspace.Add("Site").AddProperties(Used + Negotiated.Lighten)
            .Write("wwwroot/named.jpg", Pictures.Jpeg(1))
            .Write("wwwroot/spare.jpg", Pictures.Jpeg(2))
            .Write("Pages/Index.cshtml", """<img src="~/named.jpg" alt="">""");

        Assert.Contains("need no variants", project.Build());
        Assert.Empty(WithVariants(project));

        project.Write("Pages/_ViewImports.cshtml", "@addTagHelper *, AssetPipeline");
        Assert.DoesNotContain("need no variants", Process(project));
        Assert.Equal(["named.jpg"], WithVariants(project));
    }

    [Fact]
    public void A_lightened_site_whose_pages_can_fetch_no_variant_is_told_how_to_leave_them_out()
    {
        using var workspace = new Workspace();
        var project = workspace.Add("Site").AddProperties(Negotiated.Lighten)
            .Write("wwwroot/named.jpg", Pictures.Jpeg(1))
            .Write("Pages/Index.cshtml", """<img src="~/named.jpg" alt="">""");

        Assert.Contains(Used, project.Build("-c", "Release"));
        Assert.NotEmpty(Directory.GetFiles(project.Obj("wwwroot/_images", "Release/net10.0")));
        Assert.DoesNotContain(Used, Process("-p:AssetPipelineVariants=All"));
        project.Write("Pages/_ViewImports.cshtml", "@addTagHelper *, AssetPipeline");
        Assert.DoesNotContain(Used, Process());

        string Process(params string[] more) => project.Build(["-c", "Release", "--no-restore", "-t:AssetPipelineProcessImages", .. more]);
    }

    [Fact]
    public void The_worker_runs_only_when_an_edit_changes_which_images_are_named()
    {
        using var workspace = new Workspace();
        var project = workspace.Add("Site").AddProperties($"{Used}<AssetPipelineClassName>Art</AssetPipelineClassName>")
            .AddItems("""
                <ImageAsset Update="wwwroot/b.jpg" Name="Cover" />
                <Using Include="Site.Art" Static="true" />
                <Content Include="../Shared/theme.css" Link="wwwroot/theme.css" />
                """)
            .Write("../Shared/theme.css", "a { background: url(c.jpg) }")
            .Write("Posts/first.md", "Hello");
        Array.ForEach(["a", "b", "c", "d (100%)"], name => project.Write($"wwwroot/{name}.jpg", Pictures.Jpeg(name[0])));
        project.Build();
        Assert.Equal(["c.jpg"], WithVariants(project));

        project.Write("Posts/first.md", "Hello again, c.jpg");
        var log = Process(project);
        Assert.Contains("and read 1 of them", log);
        Assert.DoesNotContain(WorkerStarted, log);

        project.Write("Posts/first.md", "![](/a.jpg)").Write("Page.cs", "class Page { object top = Cover; }");
        project.Build("--no-restore");
        Assert.Equal(["a.jpg", "b.jpg", "c.jpg"], WithVariants(project));

        File.Delete(project["Posts/first.md"]);
        Assert.Contains("and read 0 of them", Process(project));
        Assert.Equal(["b.jpg", "c.jpg"], WithVariants(project));
        Assert.Empty(Directory.GetFiles(project.Obj("wwwroot/_images"), "a-*"));

        Assert.DoesNotContain(Searched, Process(project, "-p:DesignTimeBuild=true"));
        Assert.DoesNotContain(Searched, Process(project, "-p:AssetPipelineVariants=All"));
        Assert.Equal(4, WithVariants(project).Length);
    }

    [Fact]
    public void A_library_leaves_variants_out_only_once_it_knows_who_uses_it()
    {
        using var workspace = new Workspace();
        var library = workspace.Add("Cards", Workspace.Razor).AddProperties(Used).Write("Seed.cs", "// products/mug.jpg");
        var site = workspace.Add("Site").AddProperties(Used).AddItems("""<ProjectReference Include="../Cards/Cards.csproj" />""")
            .Write("Page.cs", """class Page { object[] all = [Cards.Images.Ace, "_content/Cards/king.jpg"]; }""");
        Array.ForEach(["ace", "joker", "king"], name => library.Write($"wwwroot/{name}.jpg", Pictures.Jpeg(name.Length)));
        Array.ForEach(["mug", "plate"], name => site.Write($"wwwroot/products/{name}.jpg", Pictures.Jpeg(name.Length)));

        Assert.Contains("Set AssetPipelineUsedBy", site.Build());
        Assert.Equal(["products/mug.jpg"], WithVariants(site));
        Assert.Equal(["ace.jpg", "joker.jpg", "king.jpg"], WithVariants(library));

        Process(library, "-p:AssetPipelineUsedBy=../Site");
        Assert.Equal(["ace.jpg", "king.jpg"], WithVariants(library));
        Assert.Equal("_content/Cards/joker.jpg", library.Manifest()[1].Image.Url);

        library.Run("msbuild", "-t:AssetPipelineProcessImages", "-p:AssetPipelineUsedBy=../Sight").AssertFailure("AP0120");
    }

    private static string[] WithVariants(Project project) =>
        [.. project.Manifest().Where(image => image.Image.Url != image.Original.Url).Select(image => image.Path)];

    private static string Process(Project project, params string[] options) =>
        project.Run(["msbuild", "-t:AssetPipelineProcessImages", "-v:d", .. options]).AssertSuccess().Output;
}

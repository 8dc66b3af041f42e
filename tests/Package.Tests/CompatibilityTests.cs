using System.Text.RegularExpressions;
using AssetPipeline.Package.Tests.OnRequest;

namespace AssetPipeline.Package.Tests;

public class CompatibilityTests
{
    [Fact]
    public void A_project_written_for_the_first_release_builds_and_runs()
    {
        using var workspace = new Workspace();
        var project = workspace.Add("Consumer").Write("Consumer.props", Read("Consumer.props")).Write("Program.cs", Read("Program.cs"))
            .Edit("</Project>", """<Import Project="Consumer.props" /></Project>""")
            .Write("design/logo.jpg", Pictures.Jpeg());
        Array.ForEach(["hero", "left-alone", "team/ada", "edited", "encoded"], name => project.Write($"wwwroot/images/{name}.jpg", Pictures.Jpeg(name.Length)));
        project.Build();

        Assert.Equal(
            """
            images/edited.jpg images/encoded.jpg images/hero.jpg images/logo.jpg images/team/ada.jpg
            A cover 64x32 Jpeg image/jpeg True
            96x64 Jpeg (5, 2) True
            1 20 40 48 30
            48 180 192 512 512
            """,
            project.Run("bin/Debug/net10.0/Consumer.dll").AssertSuccess().Output.ReplaceLineEndings("\n").Trim());
        Assert.Equal(["webp"], ImageFormats(project, "images/team/ada.jpg", "Thumbnail"));
        Assert.Contains("jpeg", ImageFormats(project, "images/team/ada.jpg", "Medium"));
    }

    [Fact]
    public async Task Views_and_an_API_that_were_written_for_the_first_release_still_work()
    {
        using var workspace = new Workspace();
        var project = workspace.Add("Consumer").Write("Program.cs", Read("Api.cs")).Write("Pages/Index.cshtml", Read("Attributes.cshtml"))
            .Write("Sizes.props", Read("Sizes.props")).Edit("</Project>", """<Import Project="Sizes.props" /></Project>""")
            .Write("wwwroot/hero.jpg", Pictures.Jpeg(1)).Write("wwwroot/dropped.jpg", Pictures.Jpeg(2));
        project.Build();

        using var app = await project.StartBuilt();
        var page = await app.GetText("/");
        Assert.Contains("""<img src="/hero.jpg" hidden>""", page);
        await app.AssertServesCandidates(Regex.Match(page, "<img src=\"/dropped.*").Value);
        var hero = System.Text.Json.Nodes.JsonNode.Parse(await app.GetText("/api"))[1].AsObject();
        Assert.Equal(
            "path name alt caption credit url width height displayWidth variants blurHash thumbHash placeholder dominantColor colors "
            + "isTransparent focus source exif presets", string.Join(' ', hero.Select(field => field.Key)));
        Assert.Equal(project.Manifest()[1].Image.Variants.Select(variant => variant.Url), hero["variants"].AsArray().Select(v => (string)v["url"]));
    }

    [Fact]
    public async Task Markup_that_was_written_for_the_third_release_still_works()
    {
        using var workspace = new Workspace();
        var project = workspace.Add("Consumer").Write("Program.cs", Read("Api.cs")).Write("Pages/Index.cshtml", Read("Presets.cshtml"))
            .Write("PresetsComponent.razor", Read("PresetsComponent.razor")).Write("wwwroot/hero.jpg", Pictures.Jpeg(width: 700, height: 400))
            .Write("Presets.props", Read("Presets.props")).Edit("</Project>", """<Import Project="Presets.props" /></Project>""");
        project.Build();

        using var app = await project.StartBuilt();
        var parts = (await app.GetText("/")).Split("<hr>");
        Assert.Contains("<figcaption>Dawn, Studio</figcaption>", parts[0]);
        Assert.All(parts[..2], markup => Assert.Matches("(?s)og:image[^>]*hero-wide-60.*<source [^>]*hero-square-30.*<img [^>]*hero-wide-60", markup));
        Assert.Equal(3, Regex.Count(parts[2], "<picture"));
        Assert.Matches("""(?s)sizes="[^"]*50vw.*fetchpriority="high".*sizes="[^"]*25vw""", parts[2]);
    }

    [Fact]
    public void A_project_that_lightens_its_images_builds()
    {
        using var workspace = new Workspace();
        var project = workspace.Add("Consumer").Write("Lighten.props", Read("Lighten.props")).Write("Serving.cs", Read("Serving.cs"))
            .Edit("</Project>", """<Import Project="Lighten.props" /></Project>""")
            .Write("wwwroot/members/a.jpg", Pictures.Jpeg(width: 400, height: 300));

        project.Build();

        Assert.StartsWith("members/_images/", project.Manifest().Single().Image.Url);
        Assert.Equal(200 * 150 * 3, Pictures.Pixels(File.ReadAllBytes(project.Obj("wwwroot/members/a.jpg"))).Length);
    }

    [Fact]
    public void A_project_that_makes_only_used_variants_builds()
    {
        using var workspace = new Workspace();
        var project = workspace.Add("Consumer").Write("Used.props", Read("Used.props"))
            .Edit("</Project>", """<Import Project="Used.props" /></Project>""")
            .Write("../Posts/first.md", "![](named.jpg)");
        Array.ForEach(["named", "products/a", "spare"], name => project.Write($"wwwroot/{name}.jpg", Pictures.Jpeg(name.Length)));

        project.Build();

        Assert.Equal(["spare.jpg"], project.Manifest().Select(image => image.Image.Url).Where(url => !url.Contains("_images/")));
    }

    [Fact]
    public void A_project_that_makes_images_on_request_builds()
    {
        using var workspace = new Workspace();
        var project = workspace.Add("Consumer").Write("OnRequest.props", Read("OnRequest.props"))
            .Edit("</Project>", """<Import Project="OnRequest.props" /></Project>""")
            .Write("wwwroot/hero.jpg", Pictures.Jpeg())
            .Write("Member.cs", "class Member { AssetPipeline.ImageAsset Hero => Consumer.Images.Hero; }");

        project.Build();

        Assert.Empty(Files.In(project.Obj("wwwroot")));
    }

    [Fact]
    public void A_project_with_settings_from_the_Properties_window_builds()
    {
        using var workspace = new Workspace();
        var project = workspace.Add("Consumer").Write("PropertiesWindow.props", Read("PropertiesWindow.props"))
            .Edit("</Project>", """<Import Project="PropertiesWindow.props" /></Project>""")
            .Write("wwwroot/hero.jpg", Pictures.Jpeg());

        project.Build();

        Assert.Equal(["hero-40.webp", "hero-80.webp"], Files.In(project.Obj("wwwroot/_images")).Keys.Select(name => Regex.Replace(name, @"\.\w{12}", "")));
    }

    [Fact]
    public void A_copyright_is_preserved_under_either_name_and_the_reserved_attribute_is_warned_of()
    {
        using var workspace = new Workspace();
        var project = workspace.Add("Consumer").Write("Metadata.props", Read("Metadata.props"))
            .Edit("</Project>", """<Import Project="Metadata.props" /></Project>""");
        using var plain = NetVips.Image.NewFromBuffer(Pictures.Jpeg());
        using var signed = plain.Mutate(image => image.Set(NetVips.GValue.GStrType, "exif-ifd0-Copyright", "Farlight Studio"));
        Array.ForEach(["attribute", "element", "reserved", "window"], name => project.Write($"wwwroot/{name}.jpg", signed.JpegsaveBuffer()));

        var log = project.Build();

        Assert.Equal(["Metadata.props(10"], Regex.Matches(log, @"([\w.]+\(\d+)[\d,]*\): warning AP").Select(match => match.Groups[1].Value).Distinct());
        Assert.Contains("AP0108: MSBuild reserves", log);
        var signedFiles = Files.In(project.Obj("wwwroot")).Holding("Farlight Studio").ToList();
        Assert.All(project.Manifest(), image => Assert.All(
            image.Image.Variants.Select(variant => variant.Url).Append(image.Path),
            url => Assert.Equal(image.Path != "reserved.jpg", signedFiles.Contains(url))));
    }

    [Fact]
    public void Those_projects_use_every_name_in_the_reference()
    {
        var names = Regex.Matches(DocExamples.Text("docs/reference.md").Split("## Built-in")[0], @"(?m)^\| `([\w-]+)").Select(row => row.Groups[1].Value).ToList();
        Assert.True(names.Count > 90);
        var projects = Read("Remote.props") + Read("Consumer.props") + Read("Lighten.props") + Read("Used.props") + Read("OnRequest.props") + Read("Sizes.props") + Read("Metadata.props")
            + Read("Editorial.props");
        Assert.All(names, name => Assert.Matches($@"[\s<""]{name}[=>(\s]", projects));
    }

    private static IEnumerable<string> ImageFormats(Project project, string path, string preset) =>
        System.Text.Json.Nodes.JsonNode.Parse(File.ReadAllText(project.Obj("manifest.json")))["images"].AsArray()
            .Single(image => (string)image["path"] == path)["presets"][preset]["variants"].AsArray().Select(variant => (string)variant["format"]);

    private static string Read(string name) => File.ReadAllText(Path.Combine(Outside.RepositoryRoot, "tests", "Compatibility", "Consumer", name));
}

namespace AssetPipeline.Package.Tests.Shapes;

public class MvcTests
{
    [Theory]
    [InlineData("mvc", "Views", "Home/Index.cshtml", "")]
    [InlineData("webapp", "Pages", "Index.cshtml", "@page\n")]
    public async Task The_tag_helper_renders_pictures_that_are_served(string template, string views, string view, string directive)
    {
        using var workspace = new Workspace();
        var project = workspace.New(template, "Site", "--no-https")
            .AddItems(Workspace.PackageReference)
            .Write("wwwroot/images/hero.jpg", Pictures.Jpeg())
            .Replace($"{views}/_ViewImports.cshtml", "@addTagHelper", "@addTagHelper *, AssetPipeline\n@addTagHelper")
            .Write($"{views}/{view}", directive + """<picture image="Images.Hero" alt="Dunes" />""");

        project.Publish();

        using var app = await project.StartPublished();
        await app.AssertServes(project.Manifest());
        var page = await app.GetText("/");
        Assert.All(project.Manifest().Single().Image.Variants, variant => Assert.Contains("/" + variant.Url, page));
        Files.In(project.Published).AssertNothingPrivate();
    }
}

namespace AssetPipeline.Package.Tests.Shapes;

public class BlazorWithClientTests
{
    [Fact]
    public async Task Server_and_client_both_use_the_package_without_a_clash()
    {
        using var workspace = new Workspace();
        workspace.New("blazor", "Site", "--empty", "--interactivity", "WebAssembly", "--no-https");

        // The same bytes under the same name would give one variant URL twice.
        var server = workspace.Open("Site/Site", "Site")
            .AddItems(Workspace.PackageReference)
            .Write("wwwroot/images/hero.jpg", Pictures.Jpeg())
            .Write("Components/Pages/Home.razor", """
                @page "/"
                <Picture Image="Images.Hero" Alt="Server" />
                <Site.Client.Pages.Card @rendermode="InteractiveWebAssembly" />
                """);
        var client = workspace.Open("Site/Site.Client", "Site.Client")
            .AddItems(Workspace.PackageReference)
            .AddProperties("<PublishTrimmed>false</PublishTrimmed>")
            .Write("wwwroot/img/hero.jpg", Pictures.Jpeg())
            .Write("Pages/Card.razor", """<Picture Image="Images.Hero" Alt="Client" />""");

        server.Build();
        server.Publish("--no-build");

        using var app = await server.StartPublished();
        ManifestImage[] images = [.. server.Manifest(), .. client.Manifest()];
        await app.AssertServes(images);
        var page = await app.GetText("/");
        Assert.All(images, image => Assert.Contains(image.Image.Url, page));
        Assert.NotEqual(images[0].Image.Url, images[1].Image.Url);
        Files.In(server.Published).AssertNothingPrivate();
    }
}

namespace AssetPipeline.Package.Tests.Shapes;

public class LibraryTests
{
    [Fact]
    public async Task An_application_serves_a_librarys_images_and_keeps_its_own_as_they_are()
    {
        using var workspace = new Workspace();
        var library = workspace.New("razorclasslib", "Cards")
            .AddItems(Workspace.PackageReference)
            .Write("wwwroot/images/card.jpg", Pictures.Jpeg())
            .Write("Parts/Card.razor", """<Picture Image="Images.Card" Alt="Card" />""");
        var project = workspace.Add("Site", withPackage: false)
            .AddItems("""<ProjectReference Include="../Cards/Cards.csproj" />""")
            .Write("wwwroot/own.jpg", Pictures.Jpeg(1))
            .Write("Program.cs", """
                var builder = WebApplication.CreateBuilder(args);
                builder.Services.AddRazorComponents();
                var app = builder.Build();
                app.MapStaticAssets();
                app.MapGet("/", () => new Microsoft.AspNetCore.Http.HttpResults.RazorComponentResult<Cards.Parts.Card>());
                app.Run();
                """);

        await AssertPublishesOnlyTheLibrarysVariants();

        library.Pack("--no-build", "-p:PackageVersion=7.0.0").AssertNothingPrivate();
        project.Edit("""<ProjectReference Include="../Cards/Cards.csproj" />""", """<PackageReference Include="Cards" Version="7.0.0" />""");
        project.AddProperties($"<RestoreAdditionalProjectSources>{library["bin/packed"]}</RestoreAdditionalProjectSources>");
        Directory.Delete(project.Published, recursive: true);
        await AssertPublishesOnlyTheLibrarysVariants();

        project.AddItems("""<ImageAsset Update="wwwroot/own.jpg" WatermarkText="Mine" />""");
        Assert.Contains("own.jpg", project.Run("build", "--no-restore").AssertFailure("AP0003").Output);

        async Task AssertPublishesOnlyTheLibrarysVariants()
        {
            project.Publish();
            using var app = await project.StartPublished();
            await app.AssertServes(library.Manifest());
            var card = library.Manifest().Single(image => image.Path == "images/card.jpg");
            Assert.StartsWith("_content/Cards/", card.Image.Url);
            Assert.Contains(card.Image.Url, await app.GetText("/"));
            Assert.Equal(["wwwroot/own.jpg"], Files.In(project.Published).Holding(Pictures.Secret));
            Assert.False(Directory.Exists(project.Obj()));
            Files.In(project.Published).AssertNoImagingLibrary();
        }
    }

    [Fact]
    public void Components_at_the_root_and_one_called_Picture_still_compile()
    {
        using var workspace = new Workspace();
        workspace.Add("Shared", Workspace.Razor, withPackage: false);
        var library = workspace.Add("Cards", Workspace.Razor)
            .AddItems("""<ProjectReference Include="../Shared/Shared.csproj" />""")
            .Write("wwwroot/images/card.jpg", Pictures.Jpeg())
            .Write("Card.razor", """<Picture Image="Images.Card" Alt="Card" />""");
        library.Build();

        library.Write("Picture.razor", "Our own").Write("Card.razor", "<Picture />").Build("--no-restore");
    }
}

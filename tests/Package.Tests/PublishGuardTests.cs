namespace AssetPipeline.Package.Tests;

public class PublishGuardTests
{
    [Fact]
    public void A_sharded_build_can_be_neither_published_nor_packed()
    {
        using var workspace = new Workspace();
        var library = workspace.Add("Cards", Workspace.Razor)
            .Write("wwwroot/images/a.jpg", Pictures.Jpeg(1))
            .Write("wwwroot/images/b.jpg", Pictures.Jpeg(2))
            .Write("Use.cs", "namespace Cards; public static class Use { public static ImageAsset[] Both => [Images.A, Images.B]; }");
        var project = workspace.Add("Site", withPackage: false).AddItems("""<ProjectReference Include="../Cards/Cards.csproj" />""");

        project.TryPublish("-p:AssetPipelineShard=1/2").AssertFailure("AP0005");
        library.TryPack("--no-restore", "-p:AssetPipelineShard=2/2").AssertFailure("AP0005");
        project.TryPublish("--no-build").AssertFailure("AP0006");
        library.TryPack("--no-build").AssertFailure("AP0006");
        Assert.Empty(Files.In(project.Published).Keys);
        Assert.Empty(Files.In(library["bin/packed"]).Keys);

        Assert.Contains(" 0 outputs encoded", project.Publish("--no-restore"));
    }

    [Fact]
    public void A_build_that_failed_after_the_images_changed_cannot_be_published()
    {
        using var workspace = new Workspace();
        var project = workspace.Add("Site").Write("wwwroot/images/hero.jpg", Pictures.Jpeg(1));
        project.Build();

        // The old assembly would point at variants that are gone.
        project.Write("wwwroot/images/hero.jpg", Pictures.Jpeg(2)).Write("Broken.cs", "class");
        project.Run("build", "--no-restore").AssertFailure();

        project.TryPublish("--no-build").AssertFailure("AP0006");
    }
}

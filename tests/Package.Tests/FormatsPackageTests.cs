namespace AssetPipeline.Package.Tests;

public class FormatsPackageTests
{
    [Fact]
    public async Task One_more_reference_adds_heic_and_ships_nothing_more()
    {
        using var workspace = new Workspace();
        var project = workspace.Add("Site")
            .Write("wwwroot/images/phone.HEIC", File.ReadAllBytes(Outside.Corpus("formats/heic/IMG_5195.HEIC")))
            .Write("wwwroot/images/pixel.ff", [.. "farbfeld"u8, 0, 0, 0, 1, 0, 0, 0, 1, 255, 255, 0, 0, 0, 0, 255, 255])
            .AddItems("""<ImageAsset Include="wwwroot/images/pixel.ff" /><ImageAsset Update="wwwroot/**" Widths="64" />""");
        Assert.Matches(@"pixel\.ff : error AP2\d{3}: .*AssetPipeline\.Formats", project.Run("build").AssertFailure().Output);

        project.AddItems($"""<PackageReference Include="AssetPipeline.Formats" Version="{Feed.Version}" />""").Publish();

        Assert.Equal(["images/phone.HEIC", "images/pixel.ff"], project.Manifest().Select(image => image.Path));
        using var app = await project.StartPublished();
        await app.AssertServes(project.Manifest());
        var shipped = Files.In(project["bin"]);
        shipped.AssertNoImagingLibrary();
        Assert.Contains("images/phone.HEIC", Files.In(project["wwwroot"]).Holding("iPhone"));
        Assert.Empty(shipped.Holding("iPhone"));
    }
}

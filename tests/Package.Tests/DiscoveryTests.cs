namespace AssetPipeline.Package.Tests;

public class DiscoveryTests
{
    private const string Composed = "M\u00fcnchen";
    private const string Decomposed = "Mu\u0308nchen";

    [Fact]
    public async Task Images_are_found_through_a_linked_folder_and_a_shared_reference_and_side_files_are_not_images()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Making links takes a privilege there.");
        using var workspace = new Workspace();
        byte[] sideFile = [0, 5, 0x16, 7, 0, 2, 0, 0, .. "Mac OS X        "u8];
        var project = workspace.Add("Site", withPackage: false)
            .Write("../Directory.Build.targets", $"<Project><ItemGroup>{Workspace.PackageReference}</ItemGroup></Project>")
            .Write("wwwroot/a.jfif", Pictures.Jpeg(1))
            .Write("wwwroot/b.jpe", Pictures.Jpeg(2))
            .Write("wwwroot/.well-known/c.jpg", Pictures.Jpeg(3))
            .Write("wwwroot/asked.jpg", Pictures.Jpeg(4))
            .Write("art/team/ada.jpg", Pictures.Jpeg(5))
            .Write("art/team/._ada.jpg", sideFile)
            .Write("wwwroot/images/._hero.jpg", sideFile)
            .Write("wwwroot/__MACOSX/img/._bg.png", sideFile)
            .Write("Use.cs", "class Use { ImageAsset Image => Site.Images.Asked; }")
            .AddItems("""
                <Content Update="wwwroot/asked.jpg" CopyToPublishDirectory="Never" />
                <ImageAsset Include="$(MSBuildProjectDirectory)/wwwroot/asked.jpg" />
                <ImageAsset Include="art/**" LinkBase="people" />
                """);
        Directory.CreateSymbolicLink(workspace["Link"], project.Root);

        var log = workspace.Run("publish", workspace["Link/Site.csproj"], "-c", "Debug", "-o", project.Published).AssertSuccess().Output;

        Assert.DoesNotContain("warning", log);
        var images = project.Manifest();
        Assert.Equivalent(new[] { ".well-known/c.jpg", "a.jfif", "asked.jpg", "b.jpe", "people/team/ada.jpg" },
            images.Select(image => image.Path), strict: true);
        Files.In(project.Published).AssertNothingPrivate();
        using var app = await project.StartPublished();
        await app.AssertServes(images);
        foreach (var url in new[] { "a.jfif", "b.jpe", ".well-known/c.jpg" })
        {
            using var response = await app.Get(url);
            Assert.Equal("image/jpeg", response.Content.Headers.ContentType.MediaType);
        }
    }

    [Fact]
    public void Update_and_Remove_reach_a_path_in_either_Unicode_spelling_and_keep_their_order()
    {
        using var workspace = new Workspace();
        var project = workspace.Add("Site")
            .AddProperties("<Narrow>24</Narrow>")
            .Write($"wwwroot/mac/{Decomposed}/a.jpg", Pictures.Jpeg(1))
            .Write($"wwwroot/mac/{Decomposed}/later.jpg", Pictures.Jpeg(2))
            .Write($"wwwroot/mac/{Decomposed}/gone.jpg", Pictures.Jpeg(3))
            .Write($"wwwroot/pc/{Composed}.jpg", Pictures.Jpeg(4))
            .Write($"wwwroot/same/{Decomposed}.jpg", Pictures.Jpeg(5))
            .Write($"art/{Decomposed}/b.jpg", Pictures.Jpeg(6))
            .AddItems($"""
                <ImageAsset Include="art/**" LinkBase="art" />
                <ImageAsset Update="**" Formats="jpeg" Widths="16" />
                <ImageAsset Update="wwwroot/mac/{Composed}/**;art/{Composed}/*" Widths="$(Narrow)" />
                <ImageAsset Update="wwwroot/mac/{Composed}/**" Widths="8" Condition="'$(Narrow)' == ''" />
                <ImageAsset Update="wwwroot/**/later.jpg" Widths="32" />
                <ImageAsset Remove="wwwroot/mac/{Composed}/gone.jpg" />
                <ImageAsset Update="wwwroot/pc/{Decomposed}.jpg" Widths="40" />
                <ImageAsset Update="wwwroot/same/{Decomposed}.jpg" Widths="48" />
                """);

        var log = project.Run("msbuild", "-restore", "-t:AssetPipelineProcessImages").AssertSuccess().Output;

        Assert.DoesNotContain("AP0105", log);
        Assert.Equal(
            [$"art/{Decomposed}/b.jpg 24", $"mac/{Decomposed}/a.jpg 24", $"mac/{Decomposed}/later.jpg 32", $"pc/{Composed}.jpg 40",
                $"same/{Decomposed}.jpg 48"],
            project.Manifest().Select(image => $"{image.Path} {Assert.Single(image.Image.Variants).Width}"));
    }
}

namespace AssetPipeline.Package.Tests;

public class PublishTests
{
    [Fact]
    public void No_source_gets_out_and_an_old_folder_loses_what_is_no_longer_public()
    {
        using var workspace = new Workspace();
        var project = workspace.Add("Site")
            .Write("wwwroot/images/marked.jpg", Pictures.Jpeg(1, 400, 200))
            .Write("wwwroot/images/dropped.jpg", Pictures.Jpeg(2))
            .Write("wwwroot/images/plain.jpg", Pictures.Jpeg(3));
        project.Publish();
        var clean = Files.In(project.Published).Where(file => file.Key.Contains("marked")).Select(file => file.Value).ToList();

        // As a publish from before the package was added leaves it, and a file that is none of our business.
        project.Write("bin/published/wwwroot/images/plain.jpg", Pictures.Jpeg(3)).Write("bin/published/wwwroot/_images/upload.txt", "kept");
        File.SetLastWriteTimeUtc(project["bin/published/wwwroot/images/plain.jpg"], DateTime.UtcNow.AddDays(1));
        project.AddItems("""
            <ImageAsset Update="wwwroot/images/marked.jpg" WatermarkText="&lt;b&gt;R&amp;D&lt;/b&gt;; 100%" WatermarkTextSize="0.1" />
            <ImageAsset Update="wwwroot/images/dropped.jpg" Original="Drop" />
            """);
        project.Build("--no-restore");
        project.Write("wwwroot/images/added-after-the-build.jpg", Pictures.Jpeg(4));
        project.Publish("--no-build");

        var published = Files.In(Path.Combine(project.Published, "wwwroot"));
        published.AssertNothingPrivate();
        Assert.Equal(Files.In(project.Obj("wwwroot")).Keys.Append("_images/upload.txt").Order(), published.Keys.Order());
        Assert.DoesNotContain("images/dropped.jpg", published.Keys);
        Assert.All(clean, bytes => Assert.DoesNotContain(bytes, published.Values));
        Assert.NotEqual(Pictures.Pixels(Pictures.Jpeg(1, 400, 200)), Pictures.Pixels(published["images/marked.jpg"]));
    }

    /// <summary>On Windows, a stale file stays under obj while another program has it open.</summary>
    [Fact]
    public void A_stale_file_under_obj_does_not_keep_its_published_copy()
    {
        using var workspace = new Workspace();
        var project = workspace.Add("Site")
            .Write("wwwroot/dropped.jpg", Pictures.Jpeg(1))
            .AddItems("""<ImageAsset Update="wwwroot/dropped.jpg" Original="Drop" />""");
        project.Publish();
        var published = Path.Combine(project.Published, "wwwroot");
        var current = Files.In(published).Keys.ToList();
        foreach (var folder in new[] { published, project.Obj("wwwroot") })
        {
            File.WriteAllBytes(Path.Combine(folder, "dropped.jpg"), Pictures.Jpeg(1));
            File.WriteAllBytes(Path.Combine(folder, "_images/dropped-96.0123456789ab.jpg"), Pictures.Jpeg(1));
        }

        project.Publish("--no-build");

        Assert.Equal(current, Files.In(published).Keys);
    }

    [Fact]
    public void The_folder_of_a_publish_profile_loses_what_is_no_longer_public_too()
    {
        using var workspace = new Workspace();
        var project = workspace.Add("Site")
            .Write("wwwroot/dropped.jpg", Pictures.Jpeg(1))
            .AddItems("""<ImageAsset Update="wwwroot/dropped.jpg" Original="Drop" />""")
            .Write("../live/wwwroot/dropped.jpg", Pictures.Jpeg(1))
            .Write("../live/wwwroot/_images/dropped-96.0123456789ab.jpg", Pictures.Jpeg(1))
            .Write("../live/wwwroot/dropped.jpg.avif", "a negotiated copy")
            .Write("wwwroot/docs/draft.jpg", Pictures.Jpeg(3))
            .AddItems("""<Content Remove="wwwroot/docs/draft.jpg" />""")
            .Write("../live/wwwroot/docs/draft.jpg.webp", "a negotiated copy")
            .Write("../live/wwwroot/docs/_images/draft-96.0123456789ab.jpg", "a variant beside its source")
            .Write("../live/wwwroot/docs/_images/graph-0123456789abcdef.png", "another tool's file")
            .Write("../live/wwwroot/upload.jpg", Pictures.Jpeg(2))
            .Write("Properties/PublishProfiles/Live.pubxml", """
                <Project>
                  <PropertyGroup><WebPublishMethod>FileSystem</WebPublishMethod><PublishUrl>../live</PublishUrl></PropertyGroup>
                </Project>
                """);

        project.Build("-p:DeployOnBuild=true", "-p:PublishProfile=Live");

        Assert.Equal(Files.In(project.Obj("wwwroot")).Keys.Concat(["docs/_images/graph-0123456789abcdef.png", "upload.jpg"]),
            Files.In(workspace["live/wwwroot"]).Keys);
    }
}

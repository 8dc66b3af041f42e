namespace AssetPipeline.Package.Tests;

public class IncrementalTests
{
    private const string WorkerStarted = "Starting the image worker";

    [Fact]
    public void Each_kind_of_change_is_noticed_and_nothing_else_is_redone()
    {
        using var workspace = new Workspace();
        var project = workspace.Add("Site")
            .AddItems("""<ImageAsset Update="wwwroot/images/*" Widths="32" Formats="jpeg" />""")
            .AddItems("""<ImageAsset Update="wwwroot/images/b.jpg" WatermarkImage="logo.jpg" WatermarkImageSize="0.5" Widhts="1" />""")
            .Write("wwwroot/images/a.jpg", Pictures.Jpeg(1))
            .Write("wwwroot/images/b.jpg", Pictures.Jpeg(2))
            .Write("logo.jpg", Pictures.Jpeg(3));
        project.Build();
        var first = Files.In(project.Obj("wwwroot"));
        string[] Urls() => [.. project.Manifest().Select(image => image.Image.Url)];

        // Nothing changed: no worker and no compiler, but the warning is still there.
        var compiled = File.GetLastWriteTimeUtc(project["obj/Debug/net10.0/Site.dll"]);
        var log = project.Build("--no-restore", "-v:d");
        Assert.DoesNotContain(WorkerStarted, log);
        Assert.Matches(@"b\.jpg.*warning AP1\d+.*Widhts", log);
        Assert.Equal(compiled, File.GetLastWriteTimeUtc(project["obj/Debug/net10.0/Site.dll"]));

        // Outputs that were deleted or altered come back.
        File.Delete(project.Obj("wwwroot/" + Urls()[0]));
        Assert.Contains(WorkerStarted, Process(project));
        File.WriteAllBytes(project.Obj("wwwroot/" + Urls()[1]), new byte[first[Urls()[1]].Length]);
        Process(project);
        Assert.Equal(first, Files.In(project.Obj("wwwroot")));

        // A source that is replaced by an older file.
        var before = Urls();
        project.Write("wwwroot/images/a.jpg", Pictures.Jpeg(4));
        File.SetLastWriteTimeUtc(project["wwwroot/images/a.jpg"], new DateTime(2001, 1, 1));
        Process(project);
        Assert.NotEqual(before[0], Urls()[0]);
        Assert.Equal(before[1], Urls()[1]);
        Assert.False(File.Exists(project.Obj("wwwroot/" + before[0])));

        // A logo, which is no item of the project's.
        project.Write("logo.jpg", Pictures.Jpeg(5));
        Process(project);
        Assert.NotEqual(before[1], Urls()[1]);

        // A setting.
        before = Urls();
        project.Edit("Widths=\"32\"", "Widths=\"16;32\"");
        Process(project);
        Assert.Equal(before, Urls());
        Assert.All(project.Manifest(), image => Assert.Equal([16, 32], image.Image.Variants.Select(variant => variant.Width)));
    }

    [Fact]
    public void Clean_keeps_the_cache_and_removing_the_last_image_leaves_nothing()
    {
        using var workspace = new Workspace();
        var project = workspace.Add("Site")
            .Write("wwwroot/images/hero.jpg", Pictures.Jpeg())
            .Write("Program.cs", "Console.Write($\"{Site.Images.All.Count} in all\");");
        project.Build();
        var first = Files.In(project.Obj("wwwroot"));

        project.Run("clean").AssertSuccess();
        Assert.Empty(Files.In(project.Obj()).Keys);
        Assert.Contains(" 0 outputs encoded", project.Build("--no-restore"));
        Assert.Equal(first, Files.In(project.Obj("wwwroot")));

        File.Delete(project["wwwroot/images/hero.jpg"]);
        Assert.EndsWith("0 in all", project.Run("run", "--no-restore").AssertSuccess().Output);
        Assert.Empty(Files.In(project.Obj("wwwroot")).Keys);
        Assert.Empty(Files.In(project["bin"]).Holding("images/hero"));
    }

    private static string Process(Project project) => project.Run("msbuild", "-t:AssetPipelineProcessImages", "-v:d").AssertSuccess().Output;
}

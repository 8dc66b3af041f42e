using System.Text.Json;

namespace AssetPipeline.Package.Tests;

public class DesignTimeTests
{
    [Fact]
    public void An_editor_gets_the_members_without_encoding_and_despite_a_broken_image()
    {
        using var workspace = new Workspace();
        var project = workspace.Add("Site")
            .Write("wwwroot/images/hero.jpg", Pictures.Jpeg())
            .Write("wwwroot/images/broken.jpg", "")
            .Write("Program.cs", "Console.Write(Site.Images.Hero.Width);");

        // The compiler really runs here, which proves that the member exists.
        project.Run("msbuild", "-restore", "-t:Compile;GenerateComputedBuildStaticWebAssets", "-p:DesignTimeBuild=true").AssertSuccess();

        Assert.True(File.Exists(project["obj/Debug/net10.0/Site.dll"]));
        Assert.All(Files.In(project.Obj()).Keys, path => Assert.Contains(".design.", path));
        Assert.Empty(Files.In(workspace["cache"]).Keys);
    }

    [Fact]
    public void The_fast_up_to_date_check_is_told_of_every_input_and_of_a_deleted_image()
    {
        using var workspace = new Workspace();
        var project = workspace.Add("Site")
            .Write("wwwroot/hero.jpg", Pictures.Jpeg(1))
            .Write("wwwroot/old.jpg", Pictures.Jpeg(2))
            .Write("art/logo.jpg", Pictures.Jpeg(3))
            .AddItems("""<ImagePreset Include="Proof" WatermarkImage="art/logo.jpg" /><ImageAsset Update="wwwroot/*" Presets="Proof" />""")

            // Visual Studio brings a target of this name.
            .Edit("</Project>", """<Target Name="CollectUpToDateCheckInputDesignTime" /></Project>""");
        string[] command = ["msbuild", "-restore", "-t:CollectUpToDateCheckInputDesignTime", "-p:DesignTimeBuild=true"];
        string[] Inputs() =>
        [
            .. JsonElement.Parse(project.Run([.. command, "-getItem:UpToDateCheckInput"]).AssertSuccess().Output)
                .GetProperty("Items").GetProperty("UpToDateCheckInput").EnumerateArray()
                .Select(item => item.GetProperty("FullPath").GetString()),
        ];
        Assert.Superset(new HashSet<string> { project["wwwroot/hero.jpg"], project["art/logo.jpg"] }, Inputs().ToHashSet());

        File.Delete(project["wwwroot/old.jpg"]);
        var lastWrite = Directory.GetFiles(project.Root, "*", SearchOption.AllDirectories).Max(File.GetLastWriteTimeUtc);

        var inputs = Inputs();
        Assert.All(inputs, input => Assert.True(File.Exists(input), input));
        Assert.Contains(inputs, input => File.GetLastWriteTimeUtc(input) > lastWrite);
    }
}

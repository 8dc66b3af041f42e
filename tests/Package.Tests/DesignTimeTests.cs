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
}

namespace AssetPipeline.Package.Tests.Shapes;

public class SdkReferenceTests
{
    [Fact]
    public void The_package_works_as_an_sdk_under_central_package_management()
    {
        using var workspace = new Workspace();
        File.WriteAllText(workspace["Directory.Packages.props"], $"""
            <Project>
              <PropertyGroup><ManagePackageVersionsCentrally>true</ManagePackageVersionsCentrally></PropertyGroup>
              <ItemGroup><PackageVersion Include="AssetPipeline" Version="{Feed.Version}" /></ItemGroup>
            </Project>
            """);
        var project = workspace.Add("my-site", withPackage: false)
            .Edit("</Project>", $"""<Sdk Name="AssetPipeline" Version="{Feed.Version}" /></Project>""")
            .AddProperties("<RootNamespace>2nd-site.web</RootNamespace>")
            .AddItems("""<ImageAsset Update="wwwroot/images/hero.jpg" Widths="48" />""")
            .Write("wwwroot/images/hero.jpg", Pictures.Jpeg())
            .Write("Program.cs", "ImageAsset hero = _2nd_site.web.Images.Hero; Console.Write($\"{hero.Width}x{hero.Height}\");");

        Assert.EndsWith("48x32", project.Run("run").AssertSuccess().Output);
    }
}

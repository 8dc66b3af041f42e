namespace AssetPipeline.Package.Tests.OnRequest;

public class ShippingTests
{
    [Fact]
    public async Task What_is_made_on_request_is_what_a_publish_ships()
    {
        using var workspace = new Workspace();
        var project = workspace.Add("Site").AddProperties(Live.Property).WithEndpoints()
            .AddItems("""<ImageAsset Update="wwwroot/marked.jpg" WatermarkText="Proof" />""")
            .Write("wwwroot/plain.jpg", Pictures.Jpeg(1))
            .Write("wwwroot/marked.jpg", Pictures.Jpeg(2, 320, 240));
        project.Build();
        string described;
        byte[] plain, marked, variant;
        using (var app = await project.StartBuilt())
        {
            (described, plain, marked) = (await app.GetText("/all"), await app.GetBytes("plain.jpg"), await app.GetBytes("marked.jpg"));
            variant = await app.GetBytes((await app.GetText("/urls?path=marked.jpg")).Split(' ')[^2]);
        }

        project.TryPublish("--no-build").AssertFailure("AP0007");
        project.Publish();

        var published = Files.In(project.Published);
        Assert.Equal(published["wwwroot/plain.jpg"], plain);
        Assert.Equal(published["wwwroot/marked.jpg"], marked);
        Assert.Contains(published, file => file.Key.Contains("_images/") && file.Value.SequenceEqual(variant));
        published.AssertNothingPrivate();
        Assert.Empty(published.Holding("request.txt"));
        using var shipped = await project.StartPublished();
        await shipped.AssertServes(project.Manifest());
        Assert.Equal(described, await shipped.GetText("/all"));
    }

    [Fact]
    public void A_library_is_packed_whole_and_never_published_unfinished()
    {
        using var workspace = new Workspace();
        var library = workspace.Add("Cards", Workspace.Razor).AddProperties(Live.Property).Write("wwwroot/card.jpg", Pictures.Jpeg());
        var site = workspace.Add("Site", withPackage: false).AddItems("""<ProjectReference Include="../Cards/Cards.csproj" />""");
        site.Build();

        library.TryPack("--no-build").AssertFailure("AP0007");
        site.TryPublish("--no-build").AssertFailure("AP0007");

        site.Publish();
        Files.In(site.Published).AssertNothingPrivate();
        Assert.NotEmpty(Files.In(Path.Combine(site.Published, "wwwroot/_content/Cards/_images")));

        site.Build();
        var package = library.Pack();
        package.AssertNothingPrivate();
        Assert.Empty(package.Holding("request.txt"));
        Assert.Contains(package.Keys, path => path.StartsWith("staticwebassets/_images/", StringComparison.Ordinal));
    }

    [Fact]
    public void A_publish_target_that_is_called_by_name_is_complete_too()
    {
        using var workspace = new Workspace();
        var project = workspace.Add("Site").AddProperties(Live.Property).Write("wwwroot/a.jpg", Pictures.Jpeg());

        project.Run("msbuild", "-restore", "-t:Publish", $"-p:PublishDir={project.Published}/").AssertFailure("AP0007");

        Assert.Empty(Files.In(project.Published));
    }

    [Theory]
    [InlineData("Release", "this is not a Debug build")]
    [InlineData("Slim", "needs app.UseAssetPipeline()")]
    [InlineData("WebAssembly", "has no ASP.NET Core server")]
    public void With_no_server_to_ask_the_build_makes_the_images_and_says_why(string kind, string reason)
    {
        using var workspace = new Workspace();
        var library = workspace.Add("Cards", Workspace.Razor).AddProperties(Live.Property).Write("wwwroot/card.jpg", Pictures.Jpeg(1));
        library.Edit("""<FrameworkReference Include="Microsoft.AspNetCore.App" />""", "");
        var project = kind == "WebAssembly"
            ? workspace.New("blazorwasm", "Site", "--empty").AddItems(Workspace.PackageReference)
            : workspace.Add("Site");
        project.AddProperties(Live.Property).AddItems("""<ProjectReference Include="../Cards/Cards.csproj" />""")
            .Write("wwwroot/a.jpg", Pictures.Jpeg());
        if (kind == "Slim")
        {
            project.Write("Program.cs", "WebApplication.CreateSlimBuilder().Build().Run();");
        }

        var configuration = kind == "Release" ? "Release" : "Debug";
        Assert.Contains(reason, project.Build("-c", configuration));

        Assert.Contains(project.Manifest($"{configuration}/net10.0"), image => image.Path == "a.jpg");
        Assert.Single(library.Manifest($"{configuration}/net10.0"));
    }
}

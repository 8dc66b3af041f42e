using System.Net;

namespace AssetPipeline.Package.Tests;

/// <summary>With over a thousand variants, a Debug build or a publish gives the SDK their folder, and nobody should be able to tell.</summary>
public class UnlistedVariantTests
{
    private const string GuardedSite = """
        var builder = WebApplication.CreateBuilder(args);
        builder.Services.AddAuthentication().AddCookie();
        builder.Services.AddAuthorizationBuilder().SetFallbackPolicy(new([new Microsoft.AspNetCore.Authorization.Infrastructure.DenyAnonymousAuthorizationRequirement()], []));
        var app = builder.Build();
        app.UsePathBase("/shop");
        app.Use((context, next) => { context.Response.Headers["X-Site"] = "yes"; return next(context); });
        if (args.Contains("files=true")) app.UseStaticFiles();
        app.UseRouting();
        app.UseAuthorization();
        if (args.Contains("open=true")) app.MapStaticAssets().AllowAnonymous();
        if (args.Contains("closed=true")) app.MapStaticAssets();
        app.MapGet("/Account/Login", () => Results.StatusCode(401)).AllowAnonymous();
        app.Run();
        """;

    [Fact]
    public async Task They_are_served_under_the_sites_rules_and_published_without_a_build()
    {
        using var workspace = new Workspace();
        var project = WithManyVariants(workspace).Write("Program.cs", GuardedSite);
        project.Build();
        var some = project.Manifest()[..2];
        var url = some[0].Image.Url;

        Assert.False(IsListed(project, url));
        foreach (var way in new[] { "open=true", "files=true" })
        {
            using var app = await project.StartBuilt(way);
            await app.AssertServes(some);
            await app.AssertServes(some, pathBase: "shop/");
            Assert.True((await app.Get(url)).Headers.Contains("X-Site"));
            Assert.DoesNotContain("manifest", app.Output);
        }

        using (var app = await project.StartBuilt("closed=true"))
        {
            Assert.Equal(HttpStatusCode.Unauthorized, (await app.Get(url)).StatusCode);
        }

        project.Publish("--no-build");
        Assert.Equal(Files.In(project.Obj("wwwroot")).Keys, Files.In($"{project.Published}/wwwroot").Keys);
        Assert.Equal([url], project.RoutesOf(url));
        Assert.DoesNotContain("unlisted", File.ReadAllText($"{project.Published}/Site.staticwebassets.endpoints.json"));
    }

    [Fact]
    public void The_Publish_target_lists_them_and_a_build_lists_those_that_it_must_copy()
    {
        using var workspace = new Workspace();
        var project = WithManyVariants(workspace);

        project.Run("msbuild", "-restore", "-t:Publish", $"-p:PublishDir={project.Published}/").AssertSuccess();

        var url = project.Manifest()[0].Image.Url;
        Assert.False(IsListed(project, url));
        Assert.Equal(Files.In(project.Obj("wwwroot")).Keys, Files.In($"{project.Published}/wwwroot").Keys);

        project.AddItems("""<Content Update="wwwroot/0.jpg" CopyToOutputDirectory="PreserveNewest" />""").Build();
        Assert.True(IsListed(project, url));
        Assert.False(IsListed(project, project.Manifest()[1].Image.Url));
    }

    [Fact]
    public async Task A_publish_leaves_them_out_of_the_SDKs_manifests_unless_another_project_reads_those()
    {
        using var workspace = new Workspace();
        var project = WithManyVariants(workspace)
            .Write("wwwroot/logo.svg", """<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40"><circle r="20"/></svg>""")
            .AddProperties("<CompressionEnabled>true</CompressionEnabled>")
            .AddItems("""<ImageAsset Include="wwwroot/logo.svg" Formats="Svg" />""");
        project.Publish();
        var url = project.Manifest()[0].Image.Url;

        Assert.DoesNotContain(url, File.ReadAllText(project["obj/Debug/net10.0/staticwebassets.publish.json"]));
        Assert.Single(Directory.GetFiles($"{project.Published}/wwwroot/_images", "logo*.svg.br"));
        using (var app = await project.StartPublished())
        {
            await app.AssertServes([project.Manifest()[0], project.Manifest()[^1]]);
        }

        var host = workspace.Add("Host", withPackage: false).AddItems("""<ProjectReference Include="../Site/Site.csproj" />""");
        host.Publish();
        Assert.Single(Directory.GetFiles(host.Published, Path.GetFileName(url), SearchOption.AllDirectories));

        File.WriteAllText(workspace["Both.proj"], """
            <Project><Target Name="Both"><MSBuild Projects="Site/Site.csproj;Host/Host.csproj" Targets="Publish" /></Target></Project>
            """);
        workspace.Run("msbuild", "Both.proj").AssertSuccess();
        Assert.Single(Directory.GetFiles(host["bin/Debug/net10.0/publish"], Path.GetFileName(url), SearchOption.AllDirectories));
        Assert.Contains(url, File.ReadAllText(host["bin/Debug/net10.0/publish/Host.staticwebassets.endpoints.json"]));
    }

    private static bool IsListed(Project project, string url) =>
        File.ReadAllText(project["bin/Debug/net10.0/Site.staticwebassets.endpoints.json"]).Contains(url);

    private static Project WithManyVariants(Workspace workspace)
    {
        var project = workspace.Add("Site").AddItems("""<ImageAsset Update="wwwroot/**" Widths="20;30;40;50;60" Formats="avif;webp;jpeg" />""");
        Enumerable.Range(0, 70).ToList().ForEach(number => project.Write($"wwwroot/{number}.jpg", Pictures.Jpeg()));
        return project;
    }
}

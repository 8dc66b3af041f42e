using System.Text;
using System.Text.RegularExpressions;
using AssetPipeline.Package.Tests.OnRequest;

namespace AssetPipeline.Package.Tests;

public class RemoteImageTests
{
    private const string Token = "t0ken-of-the-cms";

    private const string Endpoints = """
        app.MapGet("/find", (string url) => Site.Images.Find(url) is { } image ? $"{image.Path} {image.Width}x{image.Height} [{image.Alt}]" : "none");
        app.MapGet("/member", () => Site.Images.Shop._42.Path);
        app.MapGet("/post", (HttpContext context, string url) => context.UpgradeImages($"<img src=\"{url}\">"));
        app.MapGet("/picture", (string url) => new Microsoft.AspNetCore.Http.HttpResults.RazorComponentResult<Card>(new { Url = url }));
        app.Run();
        """;

    [Fact]
    public async Task Remote_images_are_fetched_once_and_found_by_their_urls_on_request_and_when_published()
    {
        using var workspace = new Workspace();
        using var host = new LoopbackHost();
        using var proxy = new LoopbackHost();
        var (named, listed, ofLibrary) = ($"{host.Url}/private/42?v=3", $"{host.Url}/media/2024/hat.png?w=96&h=64", $"{host.Url}/o%2Flogo%281%29.jpg?a=%2B");
        Array.ForEach([named, listed, ofLibrary], url => proxy.Serve(url, Pictures.Jpeg(url.Length)));
        workspace.Add("Library", Workspace.Razor).AddItems($"""<RemoteImage Include="logo.jpg" Url="{ofLibrary}" Alt="Logo" />""");
        var project = workspace.Add("Site").AddProperties($"<ImageHost>{host.Url}</ImageHost><AssetPipelineVariants>Used</AssetPipelineVariants>")
            .AddItems("""
                <ProjectReference Include="../Library/Library.csproj" />
                <ImageAsset Update="wwwroot/images/**" AspectRatio="1:1" Width="64" Alt="Any" />
                """)
            .Edit("</Project>", $"""<Import Project="{Outside.RepositoryRoot}/tests/Compatibility/Consumer/Remote.props" /></Project>""")
            .Write("data/products.json", System.Text.Json.JsonSerializer.Serialize(new[] { listed }).Replace("/", "\\/"))
            .Write("Card.razor", """@code { [Parameter] public string Url { get; set; } }<Picture Src="@Url" Alt="" />""")
            .Replace("Program.cs", "var app = WebApplication.Create(args);",
                "using Site; var builder = WebApplication.CreateBuilder(args); builder.Services.AddRazorComponents(); var app = builder.Build();")
            .Replace("Program.cs", "app.Run();", Endpoints);

        var build = Dotnet.Start(project.Root, "build", "-p:AssetPipelineOnRequest=true", "-flp:v=d;logfile=../build.log");
        (build.Environment["CMS_HEADER"], build.Environment["http_proxy"], build.Environment["no_proxy"]) = ($"X-Key: {Token}", proxy.Url, "none");
        Assert.DoesNotContain("warning AP", Command.Run(build).AssertSuccess().Output);

        Assert.Equal([$"GET {named}"], proxy.Requests.Where(request => request.Contains(Token)).Select(request => request.Split(" HTTP")[0]));
        Assert.Empty(Files.In(workspace.Root).Holding(Token));
        using (var onRequest = await project.StartBuilt())
        {
            await AssertFound(onRequest);
        }

        project.Run("clean").AssertSuccess();
        Assert.False(Directory.Exists(project.Obj("remote")));
        project.Publish("-p:RestoreLockedMode=true");

        using var published = await project.StartPublished();
        await AssertFound(published);
        await published.AssertServes(project.Manifest());
        Assert.Equal((3, 0), (proxy.Requests.Count, host.Requests.Count));
        Assert.Empty(Files.In(project.Published).Holding(Pictures.Secret));
        Assert.False(File.Exists(Path.Combine(project.Published, "images.lock.json")));

        async Task AssertFound(RunningApp app)
        {
            Task<string> Ask(string page, string url) => app.GetText($"/{page}?url={Uri.EscapeDataString(url)}");
            Assert.Equal("images/shop/42.jpg", await app.GetText("/member"));
            Assert.Equal("images/shop/42.jpg 48x48 []", await Ask("find", named));
            Assert.Matches(@"^images/cms/2024/hat-\w{8}\.jpg 64x64 \[Any]$", await Ask("find", listed));
            foreach (var (url, size) in new[] { (listed, (64, 64)), (ofLibrary, (96, 64)) })
            {
                Assert.Equal(size, Pictures.Size(await app.GetBytes(Regex.Match(await Ask("picture", url), " src=\"([^\"]+)").Groups[1].Value)));
            }

            await app.AssertServesCandidates(await Ask("post", ofLibrary));
            var ownCopy = await app.GetBytes(Regex.Match(await Ask("post", named), "srcset=\"([^\"]+)").Groups[1].Value);
            Assert.Equal(Pictures.Pixels(Pictures.Jpeg(named.Length)), Pictures.Pixels(ownCopy));
            Assert.DoesNotContain(Pictures.Secret, Encoding.Latin1.GetString(ownCopy));
        }
    }

    [Fact]
    public void An_editor_fetches_nothing_and_a_url_in_place_of_a_path_says_what_to_write()
    {
        using var workspace = new Workspace();
        using var host = new LoopbackHost();
        var project = workspace.Add("Site").AddItems($"""<RemoteImage Include="hero.jpg" Url="{host.Url}/a.jpg" />""")
            .Write("Program.cs", "Console.Write(Site.Images.Hero.Width);");

        project.Run("msbuild", "-restore", "-t:Compile", "-p:DesignTimeBuild=true").AssertSuccess();
        project.Edit("""<RemoteImage Include="hero.jpg" Url=""", "<ImageAsset Include=").Edit("a.jpg", $"a.jpg?sig={Token}");
        var output = project.Run("build", "--no-restore").AssertFailure("AP1101").Output;

        Assert.Contains($"""<RemoteImage Include="images/a.jpg" Url="{host.Url}/a.jpg" />""", output);
        Assert.Empty(host.Requests);
    }
}

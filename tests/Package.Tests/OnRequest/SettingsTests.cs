using System.Net;
using System.Text.RegularExpressions;

namespace AssetPipeline.Package.Tests.OnRequest;

public class SettingsTests
{
    [Fact]
    public async Task Under_dotnet_watch_the_next_request_shows_an_edited_setting_or_its_error()
    {
        using var workspace = new Workspace();
        using var host = new LoopbackHost();
        var project = workspace.Add("Site").WithEndpoints()
            .Replace("Program.cs", "app.Run();", """app.MapGet("/", () => $"{Site.Images.A.Width}x{Site.Images.A.Height} {Site.Images.A.Alt}"); app.Run();""")
            .AddProperties("<Shared>../shared</Shared><AssetPipelineAvif>true</AssetPipelineAvif>")
            .AddItems($"""
                <ImageAsset Update="wwwroot/a.jpg" AspectRatio="1:1" />
                <RemoteImageList Include="data/*.json" Prefix="{host.Url}/" />
                """)
            .Edit("</Project>", """
                <Import Project="$(Shared)/Images.props" />
                <Target Name="Describe" BeforeTargets="BeforeBuild"><ItemGroup><ImageAsset Alt="Of a target" /></ItemGroup></Target>
                </Project>
                """)
            .Write("../shared/Images.props", "<Project></Project>")
            .Write("data/a.json", host.Serve("/first.jpg", Pictures.Jpeg(1)))
            .Write("wwwroot/a.jpg", Pictures.Jpeg(width: 300, height: 200));
        using var app = await WatchTests.Watch(project, "--non-interactive");
        Assert.Equal("200x200 Of a target", await app.GetText("/"));
        var unmarked = Pictures.Pixels(await app.GetBytes("a.jpg"));

        project.Edit("1:1", "3:1");
        Assert.Equal("300x100 Of a target", await app.GetText("/"));
        Assert.All(await app.AssertServesCandidates(await app.GetText("/urls?path=a.jpg")), url => Assert.Contains("a-300", url));

        project.Write("../shared/Images.props", """<Project><ItemGroup><ImageAsset Update="wwwroot/a.jpg" WatermarkText="Mine" /></ItemGroup></Project>""");
        Assert.NotEqual(unmarked, Pictures.Pixels(await app.GetBytes("a.jpg")));

        project.Edit("3:1", "3;;1");
        await AssertShows("AP1001");
        project.Edit("<ImageAsset Update", "<<ImageAsset Update");
        await AssertShows("MSB4025");

        project.Edit("<<", "<").Edit("AspectRatio=\"3;;1\"", "AspectRation=\"3:1\"").Edit("Avif>true", "Avif>false")
            .AddItems("""<ImageAsset Update="wwwroot/b.jpg" Width="9" />""").AddProperties("<AssetPipelineStylesheet>i.css</AssetPipelineStylesheet>");
        Assert.Equal("300x200 Of a target", await app.GetText("/"));
        Assert.DoesNotContain(".avif", await app.GetText("/urls?path=a.jpg"));
        string[] warnings = ["AP1002", "AP0105", "AP0030"];
        Assert.True(await Wait.Until(() => warnings.All(code => app.Output.Contains($"warning {code}"))), app.Output);

        project.Write("ImageSizes.props", """
            <Project>
              <PropertyGroup><AssetPipelineImageSizesVersion>1</AssetPipelineImageSizesVersion></PropertyGroup>
              <ItemGroup><ImageAsset Update="wwwroot/a.jpg" ShownWidth="50" /></ItemGroup>
            </Project>
            """);
        Assert.Contains(" 100w", await app.GetText("/urls?path=a.jpg"));

        var added = host.Serve("/second.jpg", Pictures.Jpeg(2));
        project.Write("data/b.json", added);
        await app.AssertServesCandidates(await app.GetText($"/urls?path={added}"));
        Assert.Equal((1, 2), (Regex.Count(app.Output, "Application started"), host.Requests.Count));

        async Task AssertShows(string code)
        {
            foreach (var url in new[] { "/", "a.jpg" })
            {
                using var response = await app.Get(url);
                Assert.Equal(HttpStatusCode.InternalServerError, response.StatusCode);
                Assert.Contains(code, await response.Content.ReadAsStringAsync(TestContext.Current.CancellationToken));
            }

            Assert.True(await Wait.Until(() => app.Output.Contains(code)), app.Output);
        }
    }
}

using System.Text.Json;

namespace AssetPipeline.Package.Tests.Shapes;

public class InteractiveTests
{
    private const string ReportWhenInteractive = """
        <script>
            const timer = setInterval(() => {
                if (document.querySelectorAll('[data-live]').length < 2) return;
                clearInterval(timer);
                const kind = img => img.style.backgroundImage ? 'whole' : 'plain';
                const shown = img => [img.alt, `${kind(img)} ${img.getAttribute('src')}`];
                fetch('/report', { method: 'POST', body: JSON.stringify(Object.fromEntries([...document.images].map(shown))) });
            }, 100);
        </script>
        """;

    /// <summary>The client gets no list of the library's images, so those can reach it only as parameters or from prerendering.</summary>
    [Fact]
    public async Task Images_cross_to_a_circuit_and_to_a_trimmed_client()
    {
        using var workspace = new Workspace();
        workspace.New("blazor", "Site", "--empty", "--interactivity", "Auto", "--no-https");
        var library = workspace.Add("Art", Workspace.Razor)
            .Write("wwwroot/a.jpg", Pictures.Jpeg(1)).Write("wwwroot/b.jpg", Pictures.Jpeg(2)).Write("wwwroot/c.jpg", Pictures.Jpeg(4));
        var server = workspace.Open("Site/Site", "Site")
            .AddItems(Workspace.PackageReference + """<ProjectReference Include="../../Art/Art.csproj" />""")
            .AddItems("""<ImageAsset Update="wwwroot/images/face.jpg" Widths="None" Presets="Thumbnail" />""")
            .AddProperties("<Nullable>annotations</Nullable>")
            .Replace("Program.cs", "app.Run();", $"{Browser.ReportEndpoint}\napp.Run();")
            .Replace("Components/App.razor", "</body>", $"{ReportWhenInteractive}</body>")
            .Write("wwwroot/images/hero.jpg", Pictures.Jpeg())
            .Write("wwwroot/images/face.jpg", Pictures.Jpeg(3))
            .Write("Components/Circuit.razor", """
                <div data-live="@(RendererInfo.IsInteractive ? "yes" : null)">
                    <Picture Image="One" Alt="presets only" />
                    <Picture Image="Folder[1]" Alt="folder" />
                    <Picture Image="Many[149]" Alt="many" />
                </div>
                @code {
                    [Parameter] public ImageAsset One { get; set; }
                    [Parameter] public IReadOnlyList<ImageAsset> Folder { get; set; }
                    [Parameter] public ImageAsset[] Many { get; set; }
                }
                """)
            .Write("Components/Pages/Home.razor", """
                @page "/"
                <Circuit One="Images.Face" Folder="Images.All" Many="[.. Enumerable.Repeat(Images.Hero, 150)]"
                         @rendermode="InteractiveServer" />
                <Site.Client.Pages.Card One="Art.Images.A" Folder="Images.All" Many="[Art.Images.C]"
                                        @rendermode="InteractiveWebAssembly" />
                """);
        workspace.Open("Site/Site.Client", "Site.Client")
            .AddItems(Workspace.PackageReference)
            .AddProperties("<AssetPipelineServerProject>../Site/Site.csproj</AssetPipelineServerProject><Nullable>annotations</Nullable>")
            .Write("Pages/Card.razor", """
                <div data-live="@(RendererInfo.IsInteractive ? "yes" : null)">
                    <Picture Image="Many[0]" Alt="in an array" />
                    <Picture Image="Folder[0].Preset(Preset)" Alt="preset" />
                    <Picture Src="_content/Art/b.jpg" Alt="prerendered" />
                    <Picture Src="uploads/later.jpg" Alt="unknown" />
                    @if (RendererInfo.IsInteractive)
                    {
                        <Picture Image="One" Alt="parameter" />
                        <Picture Src="images/hero.jpg" Alt="client only" />
                    }
                </div>
                @code {
                    const string Preset = "Thumbnail";
                    [Parameter] public ImageAsset One { get; set; }
                    [Parameter] public IReadOnlyList<ImageAsset> Folder { get; set; }
                    [Parameter] public ImageAsset[] Many { get; set; }
                }
                """);

        server.Publish();

        using var app = await server.StartPublished();
        var shown = JsonSerializer.Deserialize<Dictionary<string, string>>(await app.Visit(Browser.Chromium, "/"));
        var urls = server.Manifest().Concat(library.Manifest())
            .ToDictionary(image => Path.GetFileNameWithoutExtension(image.Path), image => $"whole /{image.Image.Url}");
        Assert.Equal(new Dictionary<string, string>
        {
            ["presets only"] = urls["face"],
            ["folder"] = urls["hero"],
            ["many"] = urls["hero"],
            ["parameter"] = urls["a"],
            ["in an array"] = urls["c"],
            ["preset"] = urls["face"],
            ["prerendered"] = urls["b"],
            ["unknown"] = "plain /uploads/later.jpg",
            ["client only"] = urls["hero"],
        }, shown);
        Assert.Contains("'uploads/later.jpg'", app.Output);
    }

    [Fact]
    public void A_server_project_that_is_not_there_is_an_error()
    {
        using var workspace = new Workspace();

        workspace.Add("Client", Workspace.Razor).AddProperties("<AssetPipelineServerProject>../None.csproj</AssetPipelineServerProject>")
            .Run("build").AssertFailure("AP0020");
    }
}

namespace AssetPipeline.Package.Tests.Layouts;

/// <summary>The stock Razor Pages template under AssetPipelineLighten, with the same pictures in a library that is not.</summary>
public sealed class ExistingSite : IAsyncLifetime
{
    internal static readonly Table Layouts = new("layouts", hasOwnPictures: false);
    internal static readonly Table Files = new("files", hasOwnPictures: true);

    // The last part of a page's path says how its policy is sent. The application cannot see a proxy's, as it cannot see this one.
    private const string Policies = """
        app.Use(async (context, next) =>
        {
            var (response, kind) = (context.Response, context.Request.Path.Value.Split('/')[^1]);
            void Forbid() => response.Headers.ContentSecurityPolicy =
                kind == "nonce" ? "default-src 'self' 'nonce-abc'" : "default-src 'self'";
            if (kind is "header" or "nonce") Forbid();
            if (kind is "late") response.OnStarting(async () => Forbid());
            if (kind is not "proxy") { await next(); return; }
            var body = response.Body;
            var buffer = new MemoryStream();
            response.Body = buffer;
            await next();
            Forbid();
            await (response.Body = body).WriteAsync(buffer.ToArray());
        });
        """;

    private readonly Workspace _workspace = new();

    internal Project Project { get; private set; }

    internal RunningApp App { get; private set; }

    public async ValueTask InitializeAsync()
    {
        var library = _workspace.Add("Art", Workspace.Razor);
        Project = _workspace.New("webapp", "Site", "--no-https")
            .AddProperties("<AssetPipelineLighten>true</AssetPipelineLighten><Nullable>annotations</Nullable>")
            .AddItems(Workspace.PackageReference + """<ProjectReference Include="../Art/Art.csproj" />""")
            .AddItems("""<PackageReference Include="Markdig" Version="1.6.0" />""")

            // It allows one old version of AngleSharp and no other.
            .AddItems("""<PackageReference Include="HtmlSanitizer" Version="9.0.892" />""")
            .Replace("Pages/_ViewImports.cshtml", "@addTagHelper", "@addTagHelper *, AssetPipeline\n@addTagHelper")
            .Replace("Program.cs", "app.UseRouting();", $"{Policies}\n{Browser.ReportEndpoint}\napp.UseRouting();")
            .Write("wwwroot/measure.html", Table.Read("measure.html"));
        Directory.Delete(Project["wwwroot/lib"], recursive: true);
        AddPages();

        var pictures = new Dictionary<string, byte[]>
        {
            ["logo"] = Pictures.Jpeg(1, 200, 200),
            ["photo"] = Pictures.Jpeg(2, 800, 533),
            ["wide"] = Pictures.Jpeg(3, 1600, 533),
            ["big"] = Pictures.Jpeg(4, 2700, 400),
        };
        foreach (var (file, picture) in Layouts.Files.Concat(Files.Files).Append(("replaced.jpg", "photo")))
        {
            library.Write($"wwwroot/{file}", pictures[picture]);
            Project.Write($"wwwroot/{file}", pictures[picture]);
        }

        Project.Publish();
        App = await Project.StartPublished();
    }

    public ValueTask DisposeAsync()
    {
        App?.Dispose();
        _workspace.Dispose();
        return default;
    }

    private void AddPages()
    {
        Layouts.AddTo(Project);
        Files.AddTo(Project);
        Project.Write("Pages/Forms.cshtml", """
            @page
            @{ var url = "/photo.jpg"; }
            <img src="~/photo.jpg">
            <img src="@url" />
            <img src="@Url.Content("~/photo.jpg")">
            <img src="~/photo.jpg" asp-append-version="true">
            <img src="/photo.jpg" asp-append-version="true">
            """);
        Project.Write("Pages/Scoped.cshtml", "@page\n<p>Text</p><img src=\"@(\"/photo.jpg\")\"><img src=\"https://other.example/a.jpg\">");
        Project.Write("Pages/Scoped.cshtml.css", "img { width: 100px }");
        Project.Write("Pages/Replaced.cshtml", "@page\n<img src=\"/replaced.jpg\">");
        Project.Write("Pages/Bare.cshtml", "@page\n@{ Layout = null; }\n<img src=\"/photo.jpg\"><img src=\"/wide.jpg\">");
        Project.Write("Pages/Post.cshtml", $$"""
            @page
            @{ var markdown = "![One](/photo.jpg) `<img src=/wide.jpg>` ![Two](/wide.jpg)"; }
            {{DocExamples.Blocks("docs/upgrading.md", "cshtml").Single(block => block.Contains("Markdig"))}}
            """);
        Project.Replace("Program.cs", "app.Run();", $$"""
            app.MapGet("/generated", () =>
            {
                var markdown = "![One](../../photo.jpg) ![Two](../../wide.jpg)";
                {{DocExamples.Blocks("docs/upgrading.md", "csharp").Single()}}
                return page;
            });
            app.MapGet("/sanitized", () => ImageHtml.Upgrade(new Ganss.Xss.HtmlSanitizer().Sanitize("<img src=/wide.jpg onerror=a()>")));
            app.MapGet("/types", () => System.Reflection.Assembly.Load("AssetPipeline.HtmlParser").GetTypes().Count(type => type.IsPublic));
            app.Run();
            """);
    }
}

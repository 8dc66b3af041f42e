namespace AssetPipeline.Package.Tests.Layouts;

/// <summary>The stock Blazor template, which has enhanced navigation, with a post beside its pictures.</summary>
public sealed class BlazorSite : IAsyncLifetime
{
    /// <summary>The style of a container, and that of the image in it.</summary>
    private static readonly (string Outer, string Img)[] Layouts =
    [
        ("display:flex", "width:50%"),
        ("display:flex;gap:20px;align-items:center", "flex:1;min-width:0"),
        ("display:flex;flex-direction:column", "width:25%;align-self:end"),
        ("display:grid;grid-template-columns:repeat(3,1fr);gap:20px", "grid-column:span 2"),
        ("", "float:right;width:30%"),
        ("", ""),
    ];

    private readonly Workspace _workspace = new();

    internal RunningApp App { get; private set; }

    public async ValueTask InitializeAsync()
    {
        var project = _workspace.New("blazor", "Site", "--empty", "--interactivity", "None", "--no-https")
            .AddProperties("<Nullable>annotations</Nullable>")
            .AddItems(Workspace.PackageReference)
            .AddItems("""<ImageAsset Include="Posts/**/*.jpg;Posts/**/*.png;Posts/**/*.svg" LinkBase="posts" />""")
            .AddItems("""<ImageAsset Update="wwwroot/rows/shown.jpg" ShownWidth="300" />""")
            .Replace("Program.cs", "var app = builder.Build();",
                $"builder.Services.AddRazorPages();\nvar app = builder.Build();\napp.MapRazorPages();\n{Browser.ReportEndpoint}")
            .Write("wwwroot/navigate.html", Table.Read("navigate.html"))
            .Write("Posts/first/index.md", "# First")
            .Write("Posts/first/lake.jpg", Pictures.Jpeg())
            .Write("Posts/first/flow.svg", """<svg xmlns="http://www.w3.org/2000/svg" width="90" height="30"><path d="M0 0h9v9z"/></svg>""")
            .Write("Pages/View.cshtml", "@page\n@addTagHelper *, AssetPipeline\n<picture src=\"rows/narrow.jpg\"></picture>");
        Array.ForEach(["full", "narrow", "shown", "box"], name => project.Write($"wwwroot/rows/{name}.jpg", Pictures.Jpeg(name[0], 1280, 320)));

        AddPage("wordless", """<Picture Image="Images.Rows.All[1]" />""");
        AddPage("img", InLayouts(style => $"""<img src="rows/box.jpg" width="1280" height="320" style="max-width:100%;height:auto;{style}">"""));
        AddPage("picture", InLayouts(style => $"""<Picture Image="Images.Rows.Box" Alt="" style="{style}" />"""));
        AddPage("grid", """
            <a href="/">Home</a>
            <div style="display:grid;grid-template-columns:repeat(4,1fr)">
                <Picture Image="Images.Rows.Full" Alt="" Layout="PictureLayout.FullWidth" />
                <Picture Image="Images.Rows.Narrow" Alt="" Width="300" />
                <Picture Image="Images.Rows.Shown" Alt="" />
            </div>
            """);
        AddPage("posts/first", """
            @inject IServiceProvider Services
            @((MarkupString)ImageHtml.ToPictures(
                "<img src=lake.jpg alt=A><img src=flow.svg alt=B><img src=gone.png alt=C>", "/posts/first/", "40em", services: Services))
            """);
        project.Publish();
        App = await project.StartPublished();

        void AddPage(string path, string body) => project.Write($"Components/Pages/At{path.Replace("/", "")}.razor", $"@page \"/{path}\"\n{body}");
    }

    public ValueTask DisposeAsync()
    {
        App?.Dispose();
        _workspace.Dispose();
        return ValueTask.CompletedTask;
    }

    private static string InLayouts(Func<string, string> image) =>
        string.Concat(Layouts.Select(layout => $"""<section style="width:640px;{layout.Outer}">{image(layout.Img)}<b>Text</b></section>"""));
}

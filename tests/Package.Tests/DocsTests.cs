using System.Text.RegularExpressions;

namespace AssetPipeline.Package.Tests;

public class DocsTests
{
    [Fact]
    public async Task The_README_works_word_for_word()
    {
        using var workspace = new Workspace();
        var project = workspace.New("blazor", "Site", "--empty", "--interactivity", "None", "--no-https");
        var addPackage = DocExamples.Blocks("README.md", "sh").Single(block => block.StartsWith("dotnet add", StringComparison.Ordinal));
        project.Run([.. addPackage.Trim().Split(' ')[1..], "--version", Feed.Version, "--no-restore"]).AssertSuccess();
        project.Edit("</Project>", $"{string.Concat(DocExamples.Blocks("README.md", "xml"))}</Project>")
            .Write("Components/Pages/Home.razor", $"@page \"/\"\n{string.Concat(DocExamples.Blocks("README.md", "razor"))}")
            .Write("Pages/Plain.cshtml", $"@page\n@namespace Site.Pages\n{DocExamples.Blocks("README.md", "cshtml").Single()}")
            .Replace("Program.cs", "var app = builder.Build();", "builder.Services.AddRazorPages();\nvar app = builder.Build();\napp.MapRazorPages();");
        Array.ForEach(["hero", "team/ada", "gallery/beach"], name => project.Write($"wwwroot/images/{name}.jpg", Pictures.Jpeg(name.Length)));
        project.Publish();

        using var app = await project.StartPublished();
        Assert.Equal(3, Regex.Count(await app.GetText("/"), @"<img [^>]*_images/"));
        Assert.Matches(@"<picture>.*<img [^>]*_images/hero", await app.GetText("/Plain"));
    }

    /// <summary>The recipes and the markup page have tests of their own, on the sample's images.</summary>
    [Fact]
    public void The_project_file_examples_of_the_docs_build()
    {
        using var workspace = new Workspace();
        var project = workspace.Add("Site");
        var blocks = DocExamples.Pages.Except(["docs/recipes.md", "docs/markup.md"]).SelectMany(page => DocExamples.Blocks(page, "xml"))
            .Where(block => !block.Contains("<Project") && !block.Contains("<Sdk") && !block.Contains("<PackageReference")).ToList();
        foreach (var block in blocks)
        {
            var grouped = block.Contains("Group>") ? block : block.Contains("<Image") ? $"<ItemGroup>{block}</ItemGroup>" : $"<PropertyGroup>{block}</PropertyGroup>";
            project.Edit("</Project>", $"{grouped}</Project>");
            foreach (Match path in Regex.Matches(block, @"<ImageAsset (?:Update|Include)=""([^""]+)"""))
            {
                project.Write(Regex.Replace(path.Groups[1].Value, @"\*\*$", "a.jpg").Replace("*", "a"), Pictures.Jpeg());
            }
        }

        // One example asks for images on request, which would leave the others' settings untried.
        project.Build("-p:AssetPipelineOnRequest=false");
        Assert.Contains(project.Manifest(), image => image.Path == "images/shop/a.jpg");
    }
}

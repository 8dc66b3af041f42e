using System.Text.RegularExpressions;
using System.Xml.Linq;
using AssetPipeline.Engine.Settings;
using AssetPipeline.Tool.Worker;

namespace AssetPipeline.Package.Tests;

public class DocsTests
{
    [Fact]
    public async Task The_README_works_word_for_word_in_a_trimmed_publish()
    {
        using var workspace = new Workspace();
        var project = workspace.New("blazor", "Site", "--empty", "--interactivity", "None", "--no-https");
        var addPackage = DocExamples.Blocks("README.md", "sh").Single(block => block.StartsWith("dotnet add", StringComparison.Ordinal));
        project.Run([.. addPackage.Trim().Split(' ')[1..], "--version", Feed.Version, "--no-restore"]).AssertSuccess();
        project.Edit("</Project>", $"{string.Concat(DocExamples.Blocks("README.md", "xml"))}</Project>")
            .Write("Components/Pages/Home.razor", $"@page \"/\"\n{string.Concat(DocExamples.Blocks("README.md", "razor"))}")
            .Write("Pages/Plain.cshtml", $"@page\n@namespace Site.Pages\n{DocExamples.Blocks("README.md", "cshtml").Single()}")
            .Replace("Program.cs", "var app = builder.Build();", "builder.Services.AddRazorPages();\nvar app = builder.Build();\napp.MapRazorPages();")
            .Replace("Program.cs", "app.Run();", """
                app.MapGet("/post", (HttpContext context) => context.UpgradeImages("<img src=/images/hero.jpg sizes=9em>"));
                app.MapGet("/api", () => Site.Images.All);
                app.Run();
                """)

            // MVC and Blazor Server are not made for full trimming, and need reflection for their JSON.
            .AddProperties("<PublishTrimmed>true</PublishTrimmed><TrimMode>partial</TrimMode><SuppressTrimAnalysisWarnings>true</SuppressTrimAnalysisWarnings>")
            .AddProperties("<JsonSerializerIsReflectionEnabledByDefault>true</JsonSerializerIsReflectionEnabledByDefault>");
        Array.ForEach(["hero", "team/ada", "gallery/beach"], name => project.Write($"wwwroot/images/{name}.jpg", Pictures.Jpeg(name.Length)));
        project.Write("wwwroot/images/hero.jpg", Pictures.Jpeg(width: 900, height: 300));
        project.Publish();

        var start = Dotnet.Start(project.Published);
        start.FileName = Path.Combine(project.Published, OperatingSystem.IsWindows() ? "Site.exe" : "Site");
        using var app = await RunningApp.Start(start);
        Assert.Contains("srcset=", await app.GetText("/post"));
        Assert.Contains("blurHash", await app.GetText("/api"));
        Assert.Equal(3, Regex.Count(await app.GetText("/"), @"<img [^>]*_images/"));
        Assert.Matches(@"<picture .*<img [^>]*_images/hero", await app.GetText("/Plain"));
    }

    /// <summary>One build takes them all, so each example's images move into a folder of its own.</summary>
    [Fact]
    public void Every_project_file_example_builds_with_no_warning_and_its_settings_arrive()
    {
        using var workspace = new Workspace();
        var project = workspace.Add("Site", withPackage: false).Write("wwwroot/images/logo.svg", Picture(".svg"));

        // The guide's examples are lines of the sample, which builds them.
        var pages = DocExamples.Pages.Where(page => page != "docs/guide.md").Append("src/Sdk/PACKAGE.md");
        var blocks = pages.SelectMany(page => DocExamples.Blocks(page, "xml")).Distinct().Where(block => !EditorialTests.ReadsPosts(block));
        using var host = new LoopbackHost();
        var examples = blocks.Select((block, index) => Paste(project, host, block, $"example{index}/")).ToList();

        // Two examples would leave the others' variants unmade.
        var log = project.Build("-p:AssetPipelineOnRequest=false", "-p:AssetPipelineVariants=All");

        Assert.DoesNotMatch(@"warning \w+\d", log);
        var request = RequestFile.Read(project.Obj("request.txt")).Build;
        var elements = examples.SelectMany(example => example.Descendants()).ToList();
        Assert.All(elements.Select(element => element.Name.LocalName).Where(name => name.StartsWith(ProjectOptions.Prefix, StringComparison.Ordinal)),
            name => Assert.NotEmpty(request.Properties[name]));
        Assert.All(elements.Where(element => SettingsOf(element).Any()), item =>
        {
            var spec = (string)(item.Attribute("Update") ?? item.Attribute("Include"));
            var arrived = item.Name == "ImagePreset" ? request.Presets.Single(preset => preset.Name == spec).Metadata
                : request.Images.Single(image => image.File == project[FileFor(spec)]).Metadata;
            Assert.All(SettingsOf(item), setting => Assert.Equal(
                setting.Value, arrived.GetValueOrDefault(SettingTables.Image.Find(setting.Name)?.Name ?? $"unknown {setting.Name}")));
        });
    }

    /// <summary>Adds the example's text to the project, and the files that it names.</summary>
    private static XElement Paste(Project project, LoopbackHost host, string block, string folder)
    {
        block = Regex.Replace(block, @"(?<=(Url|Prefix)="")https://[^/]+", host.Url).Replace("<RemoteImage Include=\"", $"<RemoteImage Include=\"{folder}");
        block = Regex.Replace(block, @"(?<=(Update|Include|Remove)=""wwwroot[/\\]|Link(Base)?="")", folder);
        block = block.Contains("Group>") ? block
            : Regex.IsMatch(block, "(Update|Include|Remove)=") ? $"<ItemGroup>{block}</ItemGroup>"
            : $"<PropertyGroup>{block}</PropertyGroup>";
        project.Edit("</Project>", $"{block}</Project>");
        var example = XElement.Parse($"<Project>{block}</Project>");
        foreach (var item in example.Descendants().Where(item => item.Name.LocalName is "ImageAsset" or "Content"))
        {
            var path = FileFor((string)(item.Attribute("Update") ?? item.Attribute("Include") ?? item.Attribute("Remove")));
            project.Write(path, Picture(Path.GetExtension(path), width: block.Contains("extract(") ? 1800 : 96));
        }

        foreach (var item in example.Descendants().Where(item => item.Name.LocalName is "RemoteImage" or "RemoteImageList"))
        {
            var url = host.Serve(((string)item.Attribute("Url") ?? $"{item.Attribute("Prefix").Value}a.jpg")[host.Url.Length..], Picture(".jpg"));
            if (item.Name == "RemoteImageList")
            {
                project.Write(item.Attribute("Include").Value.Replace("*", "a"), $"[\"{url}\"]");
            }
        }

        return example;
    }

    private static string FileFor(string glob) => Regex.Replace(glob.Replace('\\', '/'), @"\*+$", "a.jpg").Replace("*", "a");

    /// <summary>The engine goes by a file's content, so a JPEG serves for the formats that libvips cannot write.</summary>
    private static byte[] Picture(string extension, int width = 96)
    {
        using var image = NetVips.Image.Black(width, width / 2, bands: 3);
        return extension == ".svg" ? [.. """<svg xmlns="http://www.w3.org/2000/svg" width="96" height="48"/>"""u8]
            : image.WriteToBuffer(extension is ".png" or ".gif" ? extension : ".jpg");
    }

    private static IEnumerable<(string Name, string Value)> SettingsOf(XElement item)
    {
        var written = item.Attributes().Select(attribute => (Name: attribute.Name.LocalName, attribute.Value))
            .Concat(item.Elements().Select(child => (Name: child.Name.LocalName, child.Value)));
        return item.Name.LocalName switch
        {
            "ImageAsset" or "ImagePreset" => written.Where(pair => pair.Name is not ("Include" or "Update" or "Remove" or "Link" or "LinkBase" or "MeasuredOn")),
            "Content" => written.Where(pair => pair.Name.Contains('_')).Select(pair => (pair.Name.Split('_')[1], pair.Value)),
            _ => [],
        };
    }
}

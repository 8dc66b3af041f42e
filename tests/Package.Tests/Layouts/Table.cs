using System.Text.RegularExpressions;

namespace AssetPipeline.Package.Tests.Layouts;

/// <summary>One of this folder's tables, as a Razor page and its stylesheet.</summary>
internal sealed class Table(string name, bool hasOwnPictures)
{
    private const string Tag = @"\[(\w+)(.*?)\]";

    public string[][] Rows { get; } =
        [.. Lines(name).Select(line => line.Split('|', StringSplitOptions.TrimEntries))];

    /// <summary>Each file that the page names, and the picture that it must be.</summary>
    public IEnumerable<(string File, string Picture)> Files =>
        Rows.SelectMany((row, i) => Regex.Matches(row[2], Tag).Select(tag => (FileOf(tag, i), tag.Groups[1].Value))).Distinct();

    public static string Read(string file) =>
        File.ReadAllText(Path.Combine(Outside.RepositoryRoot, "tests", "Package.Tests", "Layouts", file));

    /// <summary>The rows lie on top of each other, so that all are in view.</summary>
    public void AddTo(Project project)
    {
        var sections = Rows.Select((row, i) => $"<section id=\"row{i}\">" + Regex.Replace(row[2], Tag, tag =>
            $"<img src=\"@(root + \"{FileOf(tag, i)}\")\" upgrade=\"upgrade\"{tag.Groups[2]}>") + "</section>");
        project.Write($"wwwroot/{name}.css",
            "section{position:absolute;top:0;width:600px}" + string.Concat(Rows.Select((row, i) => $"#row{i}{{{row[1]}}}\n")));
        project.Write($"Pages/{name}.cshtml", $$"""
            @page "/{{name}}/{mode}/{policy?}"
            @{
                Layout = null;
                var mode = (string)RouteData.Values["mode"];
                var (root, upgrade) = (mode == "picture" ? "/_content/Art/" : "/", mode != "plain");
            }
            <!DOCTYPE html>
            <html><head><link rel="stylesheet" href="/{{name}}.css"></head><body>
            {{string.Join('\n', sections)}}
            </body></html>
            """);
    }

    private static IEnumerable<string> Lines(string name) => Read($"{name}.txt").Split('\n').Where(line => line is [not '#', ..]);

    private string FileOf(Match tag, int row) => hasOwnPictures ? $"rows/{tag.Groups[1]}{row}.jpg" : $"{tag.Groups[1]}.jpg";
}

using System.Text.RegularExpressions;

namespace AssetPipeline.Engine.Tests.Docs;

public class PageTests
{
    private static readonly string Product = SourceText("src") + SourceText("build") + SourceText("buildTransitive");

    [Fact]
    public void Every_code_has_one_entry_and_every_entry_a_code() => Assert.Equal(
        Found(Product, @"""(AP\d{4})""").Distinct().Order(), Found(DocExamples.Text("docs/diagnostics.md"), @"(?m)^\| (AP\d{4}) \|"));

    [Fact]
    public void Every_link_leads_to_a_file_and_the_README_lists_every_page()
    {
        Assert.All(DocExamples.Pages, page => Assert.All(Found(Prose(page), @"\]\((?!https:)([^)#]+)"), link =>
            Assert.True(Path.Exists(Path.Combine(Outside.RepositoryRoot, Path.GetDirectoryName(page), link)), $"{page} links to {link}.")));
        Assert.All(DocExamples.Pages.Skip(1), page => Assert.Contains($"]({page}) |", DocExamples.Text("README.md")));
    }

    [Fact]
    public void Every_link_to_a_heading_finds_it() => Assert.All(DocExamples.Pages.Append("CHANGELOG.md"), page =>
        Assert.All(Regex.Matches(Prose(page), @"\]\((?!https:)([^)#]*)#([^)]+)\)"), link =>
        {
            var target = link.Groups[1].Length > 0 ? Path.Combine(Path.GetDirectoryName(page), link.Groups[1].Value) : page;
            var anchors = Found(DocExamples.Text(target), "(?m)^#+ (.*)").Select(title => Regex.Replace(title, @"[^\w -]", "").Replace(' ', '-'));
            Assert.Contains(link.Groups[2].Value, anchors, StringComparer.OrdinalIgnoreCase);
        }));

    /// <summary>The recipes for CI services cannot be run here, but a name in them can be wrong.</summary>
    [Fact]
    public void Every_property_and_variable_that_the_docs_name_exists()
    {
        var everything = Product + SourceText("tests") + SourceText("benchmarks");
        Assert.All(DocExamples.Pages, page => Assert.All(
            Found(DocExamples.Text(page), @"\b(AssetPipeline[A-Z]\w+|ASSETPIPELINE_\w+)"), name => Assert.Matches($@"\b{name}\b", everything)));
    }

    /// <summary>Markdown that a page shows as code holds no links.</summary>
    private static string Prose(string page) => Regex.Replace(DocExamples.Text(page), "(?s)```.*?```|`[^`\n]*`", "");

    private static IEnumerable<string> Found(string text, string pattern) => Regex.Matches(text, pattern).Select(match => match.Groups[1].Value);

    private static string SourceText(string folder) => string.Concat(
        Directory.EnumerateFiles(Path.Combine(Outside.RepositoryRoot, folder), "*", SearchOption.AllDirectories)
            .Where(file => Regex.IsMatch(file, @"\.(cs|targets|props)$") && !Regex.IsMatch(Path.GetRelativePath(Outside.RepositoryRoot, file), @"[/\\](obj|bin)[/\\]"))
            .Select(File.ReadAllText));
}

using System.Text.RegularExpressions;
using AssetPipeline.Engine.Manifest;
using static AssetPipeline.Engine.Tests.Manifest.Results;

namespace AssetPipeline.Engine.Tests.Manifest;

public class ManifestDocsTests
{
    [Fact]
    public void The_examples_of_the_manifest_page_compile_and_run()
    {
        var blocks = Blocks("manifest.md");
        var program = $$"""
            #nullable enable
            using System.Collections.Generic;
            using AssetPipeline;
            namespace Site;
            static class Example { public static void Run() { {{string.Join('\n', blocks)}} } }
            """;
        ManifestEntry[] entries = [.. Entries("images/hero.jpg", "images/gallery/a.jpg"), Asset("images/guides/fox.png", "Avatar").Entry()];

        var example = new Compiled(entries, userCode: program).Root.Assembly.GetType("Site.Example");

        Assert.NotEmpty(blocks);
        Assert.Null(Record.Exception(() => example.GetMethod("Run").Invoke(null, null)));
    }

    [Fact]
    public void The_table_of_names_is_true()
    {
        var rows = Page("manifest.md").Split("\n## ").Single(part => part.StartsWith("Names", StringComparison.Ordinal))
            .Split('\n').Where(line => line.StartsWith("| `", StringComparison.Ordinal)).Select(line => line.Split('|')).ToList();

        Assert.NotEmpty(rows);
        Assert.All(rows, row =>
        {
            var compiled = new Compiled(Entries(Quoted(row[1])));
            Assert.Equal(Quoted(row[1]), Quoted(row[2]).Select(member => compiled[member].Path));
        });

        static string[] Quoted(string cell) => [.. cell.Split('`').Where((_, i) => i % 2 == 1)];
    }

    [Theory]
    [InlineData("guide.md")]
    [InlineData("markup.md")]
    public void The_examples_of_a_page_are_lines_of_the_sample(string page)
    {
        var sample = Path.Combine(Outside.RepositoryRoot, "samples", "WebApp");
        var files = Directory.GetFiles(sample).Concat(Directory.GetDirectories(sample)
            .Where(folder => Path.GetFileName(folder) is not ("bin" or "obj" or "wwwroot"))
            .SelectMany(folder => Directory.GetFiles(folder, "*", SearchOption.AllDirectories)));
        var source = Unindented(string.Concat(files.Select(File.ReadAllText)));

        Assert.NotEmpty(Blocks(page));
        Assert.All(Blocks(page), block => Assert.Contains(Unindented(block).TrimEnd(), source));

        static string Unindented(string text) => Regex.Replace(text, "^ +", "", RegexOptions.Multiline);
    }

    private static string Page(string name) => File.ReadAllText(Path.Combine(Outside.RepositoryRoot, "docs", name));

    private static string[] Blocks(string page) =>
        [.. Regex.Matches(Page(page), "```\\w+\n(.*?)```", RegexOptions.Singleline).Select(match => match.Groups[1].Value)];
}

using System.Text.RegularExpressions;

namespace AssetPipeline.Testing;

/// <summary>The README and the docs, for the tests that run their examples.</summary>
internal static class DocExamples
{
    public static IEnumerable<string> Pages =>
        Directory.GetFiles(Path.Combine(Outside.RepositoryRoot, "docs"), "*.md").Select(page => $"docs/{Path.GetFileName(page)}").Order().Prepend("README.md");

    public static string Text(string page) => File.ReadAllText(Path.Combine(Outside.RepositoryRoot, page));

    public static string[] Blocks(string page, string language)
    {
        return [.. Regex.Matches(Text(page), $"```{language}\n(.*?)```", RegexOptions.Singleline).Select(match => match.Groups[1].Value)];
    }
}

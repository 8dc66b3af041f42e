using System.Globalization;
using Markdig;
using Markdig.Extensions.Yaml;
using Markdig.Syntax;

namespace WebApp;

/// <summary>A folder of Posts, which holds index.md, cover.jpg and any other pictures.</summary>
public sealed record Post(string Slug, string Title, DateOnly Date, string Html)
{
    private static readonly MarkdownPipeline Pipeline = new MarkdownPipelineBuilder().UseYamlFrontMatter().Build();

    public ImageAsset? Cover => Images.Find($"blog/{Slug}/cover.jpg");

    public static Post Parse(string slug, string markdown)
    {
        var document = Markdown.Parse(markdown, Pipeline);
        var front = document.Descendants<YamlFrontMatterBlock>().Single().Lines.ToString().Split('\n')
            .Select(line => line.Split(':', 2, StringSplitOptions.TrimEntries))
            .ToDictionary(pair => pair[0], pair => pair[^1]);
        return new(slug, front["title"], DateOnly.Parse(front["date"], CultureInfo.InvariantCulture), document.ToHtml(Pipeline));
    }
}

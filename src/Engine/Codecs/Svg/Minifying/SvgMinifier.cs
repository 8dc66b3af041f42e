namespace AssetPipeline.Engine.Codecs.Svg.Minifying;

/// <summary>Shortens how an SVG is spelled. No number is rounded, and no element or id goes, so no pixel changes at any size.</summary>
internal static class SvgMinifier
{
    /// <summary>White space in these, and below them, is content.</summary>
    private static readonly string[] TextHolders = ["text", "foreignObject", "style", "script", "title", "desc"];

    /// <summary>Selectors that see how a file is spelled, and the ways to hide one.</summary>
    private static readonly string[] SpellingSelectors = ["[", ":empty", "@import", "\\"];

    public static void Minify(SvgDocument document)
    {
        var elements = document.Root.SelfAndDescendants();
        if (document.StyleSheetLinks.Count > 0 || elements.Exists(MaySeeSpelling))
        {
            return;
        }

        document.Root["version"] = null;
        if (!elements.Exists(element => element.Attributes.Exists(UsesXLink)))
        {
            document.Root["xmlns:xlink"] = null;
        }

        Minify(document.Root);
    }

    private static bool MaySeeSpelling(SvgElement element) => element.LocalName is "script" or "link" || (element.LocalName == "style"
        && SpellingSelectors.Any(selector => element.Text.Contains(selector, StringComparison.OrdinalIgnoreCase)));

    /// <summary>An animation names its attribute in a value.</summary>
    private static bool UsesXLink(SvgAttribute attribute) =>
        (attribute.Name == "attributeName" ? attribute.Value.TrimStart() : attribute.Name).StartsWith("xlink:", StringComparison.Ordinal);

    private static void Minify(SvgElement element)
    {
        if (TextHolders.Contains(element.LocalName))
        {
            return;
        }

        if (element.LocalName == "path" && element.Attributes.FindIndex(attribute => attribute.Name == "d") is >= 0 and var index)
        {
            element.Attributes[index] = element.Attributes[index] with { Value = PathData.Shorten(element.Attributes[index].Value) };
        }

        element.Children.RemoveAll(child => child is SvgText text && string.IsNullOrWhiteSpace(text.Value));
        foreach (var child in element.Elements)
        {
            Minify(child);
        }
    }
}

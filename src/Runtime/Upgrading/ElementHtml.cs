using System.Net;
using AssetPipeline.Markup;

namespace AssetPipeline.Upgrading;

/// <summary>Writes elements as text.</summary>
internal static class ElementHtml
{
    /// <summary>Ours that have no children are all void elements, which take no end tag.</summary>
    public static string Whole(Element element) => element.Children.Count == 0
        ? StartTag(element)
        : $"{StartTag(element)}{string.Concat(element.Children.Select(StartTag))}</{element.Name}>";

    public static string StartTag(Element element) => $"<{element.Name}{Attributes(element)}>";

    /// <summary>Each with a space before it.</summary>
    public static string Attributes(Element element) =>
        string.Concat(element.Attributes.Select(attribute => $" {attribute.Key}=\"{WebUtility.HtmlEncode(attribute.Value.ToString())}\""));
}

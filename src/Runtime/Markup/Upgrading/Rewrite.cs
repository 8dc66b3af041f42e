using System.Net;

namespace AssetPipeline.Markup.Upgrading;

/// <summary>The changes to one img tag.</summary>
/// <param name="Img">Holds the attributes to set. Of those that the tag has, only src is ever among them.</param>
/// <param name="Picture">To put around the tag, with its sources; null to leave the tag bare.</param>
internal sealed record Rewrite(Element Img, Element? Picture = null)
{
    public string Before => Picture is null ? "" : string.Concat(Picture.Children.Prepend(Picture).Select(StartTag));

    public string After => Picture is null ? "" : "</picture>";

    /// <summary>Each with a space before it.</summary>
    public string AddedAttributes => Write(Img.Attributes.Where(attribute => attribute.Key != "src"));

    /// <summary>The whole attribute, or null when the tag keeps its own.</summary>
    public string? Src => Write(Img.Attributes.Where(attribute => attribute.Key == "src")) is [' ', .. var src] ? src : null;

    private static string StartTag(Element element) => $"<{element.Name}{Write(element.Attributes)}>";

    private static string Write(IEnumerable<KeyValuePair<string, object>> attributes) =>
        string.Concat(attributes.Select(attribute => $" {attribute.Key}=\"{WebUtility.HtmlEncode(attribute.Value.ToString())}\""));
}

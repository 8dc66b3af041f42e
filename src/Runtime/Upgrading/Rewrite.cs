using AssetPipeline.Markup;

namespace AssetPipeline.Upgrading;

/// <summary>What one img tag gains. It loses nothing.</summary>
/// <param name="Img">Holds the attributes to add.</param>
/// <param name="Picture">To put around the tag, with its sources; null to leave the tag bare.</param>
internal sealed record Rewrite(Element Img, Element? Picture = null)
{
    public string Before => Picture is null ? "" : string.Concat(Picture.Children.Prepend(Picture).Select(ElementHtml.StartTag));

    public string After => Picture is null ? "" : "</picture>";

    /// <summary>Each with a space before it.</summary>
    public string AddedAttributes => ElementHtml.Attributes(Img);
}

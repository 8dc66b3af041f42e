using AssetPipeline.Markup;
using AssetPipeline.Markup.Upgrading;

namespace AssetPipeline;

/// <summary>Upgrades the images in HTML that no view wrote, such as rendered Markdown or a stored article.</summary>
public static class ImageHtml
{
    /// <summary>
    /// A script element for the head of a page that shows upgraded HTML. It makes each lazy image fetch the narrowest file that
    /// fills its box. Without it the page looks the same, and each image fetches its widest file.
    /// </summary>
    public static string Script => FitScript.Element(nonce: null);

    /// <summary>
    /// Upgrades each <c>img</c> of one of the build's images as the tag helper would, and leaves every other character as it is.
    /// It does not sanitize.
    /// </summary>
    /// <param name="html">A fragment or a whole document.</param>
    /// <param name="pagePath">
    /// What relative URLs start from, under the site's root: <c>/posts/first/</c>, or <c>/</c> for a page whose <c>base</c> element
    /// names the root. Null leaves relative URLs alone.
    /// </param>
    /// <param name="options">The site's settings; null for the defaults.</param>
    public static string Upgrade(string html, string? pagePath = null, PictureOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(html);
        var site = new Site(options ?? new(), "", "/");
        var policy = ContentPolicy.Of([], site.Options);
        var page = new PageState(site.Options, policy) { HasScript = policy.AllowsScript };
        return HtmlUpgrade.Apply(html, page, url => LocalImage.At(url, site, pagePath));
    }
}

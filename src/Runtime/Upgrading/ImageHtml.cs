using AssetPipeline.Markup;
using AssetPipeline.Upgrading;

namespace AssetPipeline;

/// <summary>Upgrades the images in HTML that no view wrote, such as rendered Markdown or a stored article.</summary>
public static class ImageHtml
{
    /// <summary>Empty: upgraded HTML needs no script. It is here for pages that were written for 0.2.0.</summary>
    public static string Script => "";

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
        return HtmlUpgrade.Apply(html, tag => ImgUpgrade.Of(tag, site, pagePath, allowsStyleAttributes: true)?.Rewrite);
    }

    /// <summary>
    /// Writes each <c>img</c> of a post as <c>Picture</c> would, and resolves every relative image URL against the post. A pair marked
    /// <c>#light</c> and <c>#dark</c> becomes one picture. An image that the build did not see is logged. It does not sanitize.
    /// </summary>
    /// <param name="html">The post, such as rendered Markdown.</param>
    /// <param name="pagePath">What its relative URLs start from, under the application's root: <c>/posts/first/</c>.</param>
    /// <param name="sizes">How wide the post shows its pictures, as a <c>sizes</c> attribute; null for each item's own.</param>
    /// <param name="priority">Whether the first image is the page's main picture.</param>
    /// <param name="services">
    /// A component's injected services, for the path base, the <see cref="PictureOptions"/> and the log. Without them the site is
    /// taken to be at the root with the default options, and warnings go to the console.
    /// </param>
    public static string ToPictures(string html, string pagePath, string? sizes = null, bool priority = false, IServiceProvider? services = null)
    {
        var site = Site.Of(services);
        var rooted = site.PathBase.Length > 0 ? site : new(site.Options, "", "/") { Services = services };
        return new PostPictures(html, pagePath, rooted).Write(sizes, priority);
    }
}

using AssetPipeline.Markup.Upgrading;
using AssetPipeline.TagHelpers;
using Microsoft.AspNetCore.Http;

namespace AssetPipeline;

/// <summary><see cref="ImageHtml"/> within a request.</summary>
public static class ImageHtmlExtensions
{
    /// <summary>
    /// <see cref="ImageHtml.Upgrade"/> with the request's path base, options and content security policy. A Razor layout that has
    /// the tag helpers then adds <see cref="ImageHtml.Script"/> by itself.
    /// </summary>
    /// <param name="context">The request that the HTML is for.</param>
    /// <param name="html">A fragment or a whole document.</param>
    /// <param name="pagePath">What relative URLs start from, under the application's root. Null leaves them alone.</param>
    public static string UpgradeImages(this HttpContext context, string html, string? pagePath = null)
    {
        ArgumentNullException.ThrowIfNull(context);
        ArgumentNullException.ThrowIfNull(html);
        var images = RequestImages.Of(context);
        var page = images.NewPage();
        page.HasScript = page.Policy.AllowsScript;
        var upgraded = HtmlUpgrade.Apply(html, page, url => images.Find(url, pagePath));
        images.WantsScript |= upgraded != html;
        return upgraded;
    }
}

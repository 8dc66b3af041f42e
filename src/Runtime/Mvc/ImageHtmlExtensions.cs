using AssetPipeline.TagHelpers;
using AssetPipeline.Upgrading;
using Microsoft.AspNetCore.Http;

namespace AssetPipeline;

/// <summary><see cref="ImageHtml"/> within a request.</summary>
public static class ImageHtmlExtensions
{
    /// <summary>
    /// <see cref="ImageHtml.Upgrade"/> with the request's path base, options and content security policy.
    /// </summary>
    /// <param name="context">The request that the HTML is for.</param>
    /// <param name="html">A fragment or a whole document.</param>
    /// <param name="pagePath">What relative URLs start from, under the application's root. Null leaves them alone.</param>
    public static string UpgradeImages(this HttpContext context, string html, string? pagePath = null)
    {
        ArgumentNullException.ThrowIfNull(context);
        ArgumentNullException.ThrowIfNull(html);
        var upgrades = new RequestUpgrades(context);
        return HtmlUpgrade.Apply(html, tag => upgrades.Of(tag, pagePath));
    }

    /// <summary><see cref="ImageHtml.ToPictures"/> with the request's path base, options and log.</summary>
    /// <param name="context">The request that the HTML is for.</param>
    /// <param name="html">The post, such as rendered Markdown.</param>
    /// <param name="pagePath">What its relative URLs start from, under the application's root: <c>/posts/first/</c>.</param>
    /// <param name="sizes">How wide the post shows its pictures, as a <c>sizes</c> attribute; null for each item's own.</param>
    /// <param name="priority">Whether the first image is the page's main picture.</param>
    public static string ToPictures(this HttpContext context, string html, string pagePath, string? sizes = null, bool priority = false)
    {
        ArgumentNullException.ThrowIfNull(context);
        return new PostPictures(html, pagePath, Mvc.SiteOf(context)).Write(sizes, priority);
    }
}

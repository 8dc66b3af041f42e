using AssetPipeline.Markup;
using AssetPipeline.Upgrading;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace AssetPipeline.TagHelpers;

/// <summary>Upgrades tags with what a request tells: its path base, its response's policy and the files on the server.</summary>
internal sealed class RequestUpgrades(HttpContext context)
{
    private readonly Site _site = Mvc.SiteOf(context);

    private readonly bool _allowsStyleAttributes = ContentPolicy.AllowsStyleAttributes(
        [.. context.Response.Headers.ContentSecurityPolicy, .. context.Response.Headers.ContentSecurityPolicyReportOnly]);

    public Rewrite? Of(ImgTag tag, string? pagePath) =>
        ImgUpgrade.Of(tag, _site, pagePath, _allowsStyleAttributes) is { Rewrite: { } rewrite } upgrade
            && (upgrade.IsDownloaded || IsAsBuilt(upgrade.Image))
            ? rewrite
            : null;

    /// <summary>The variants of a file that has been replaced or deleted on the server would show the old picture.</summary>
    private bool IsAsBuilt(ImageAsset image)
    {
        if (image.Own is not { } own || context.RequestServices?.GetService(typeof(IWebHostEnvironment)) is not IWebHostEnvironment host)
        {
            return true;
        }

        var file = host.WebRootFileProvider.GetFileInfo(own.File.Path);
        return file.Exists ? file.Length == own.File.Bytes : _site.Options.BaseUrl is not null;
    }
}

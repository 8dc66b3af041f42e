using System.Text.RegularExpressions;
using AssetPipeline.Catalog;
using AssetPipeline.Markup;

namespace AssetPipeline.Upgrading;

/// <summary>One of the build's images, as a tag's URL names it.</summary>
/// <param name="Image">What the build made of it.</param>
/// <param name="Prefix">Goes before its variants' URLs.</param>
internal sealed partial record LocalImage(ImageAsset Image, string Prefix)
{
    /// <summary>Whether the URL is the one that the build fetched it from, so that the tag's src is not a file of ours.</summary>
    public bool IsDownloaded { get; init; }

    /// <param name="url">The tag's src.</param>
    /// <param name="site">Where the page is shown.</param>
    /// <param name="pagePath">What relative URLs start from, under the application's root; null when that is not known.</param>
    public static LocalImage? At(string url, Site site, string? pagePath)
    {
        if (LoadedCatalogs.FindDownloaded(url) is { } downloaded)
        {
            return new(downloaded, site.Prefix) { IsDownloaded = true };
        }

        // Any query but a version may ask other middleware for another picture, as ?width=200 does.
        if (UrlWithVersion().Match(url) is not { Success: true } match)
        {
            return null;
        }

        // A URL with a host may be read anywhere, as in an e-mail, where our URLs would lead nowhere.
        var address = match.Groups[1].Value;
        if (Urls.HasHostOrScheme(address))
        {
            return null;
        }

        if (UnderRoot(address, site) is { } rooted)
        {
            return Find(rooted) is { } image ? new(image, site.Prefix) : null;
        }

        if (pagePath is null || address.StartsWith('/'))
        {
            return null;
        }

        // The variants' URLs are relative too, so the page works wherever it is hosted.
        var folders = pagePath.Split('?', '#')[0].TrimStart('/').Split('/')[..^1];
        var prefix = site.Options.BaseUrl is null ? string.Concat(folders.Select(_ => "../")) : site.Prefix;
        return Resolve(folders, address) is { } path && Find(path) is { } found ? new(found, prefix) : null;
    }

    private static string? UnderRoot(string address, Site site)
    {
        string[] roots = [site.Prefix, site.PathBase];
        var plain = Uri.UnescapeDataString(address);
        var root = roots.Select(Uri.UnescapeDataString)
            .FirstOrDefault(start => start.Length > 0 && plain.StartsWith(start, StringComparison.OrdinalIgnoreCase));
        return root is null || plain.AsSpan(root.Length) is ['/' or '~', ..] ? null : plain[root.Length..];
    }

    private static string? Resolve(string[] folders, string address)
    {
        var segments = folders.ToList();
        foreach (var segment in address.Split('/').Where(segment => segment != "."))
        {
            if (segment == "~" || (segment == ".." && segments.Count == 0))
            {
                return null;
            }

            if (segment == "..")
            {
                segments.RemoveAt(segments.Count - 1);
            }
            else
            {
                segments.Add(segment);
            }
        }

        return Uri.UnescapeDataString(string.Join('/', segments));
    }

    /// <summary>MapStaticAssets puts the start of the file's hash before its extension.</summary>
    private static ImageAsset? Find(string path)
    {
        if (LoadedCatalogs.Find(path) is { } image)
        {
            return image;
        }

        if (ServedNames.FingerprintIn(path) is not { } fingerprint
            || LoadedCatalogs.Find(ServedNames.WithoutFingerprint(path)) is not { } candidate)
        {
            return null;
        }

        // On request the site is given the source itself, and the fingerprint is the SDK's.
        return candidate.Latest is not null || candidate.Own?.File.Sha256.StartsWith(fingerprint, StringComparison.Ordinal) == true
            ? candidate
            : null;
    }

    [GeneratedRegex(@"^([^?#\\\t\r\n]+)(?:\?(?:v=[\w.-]*|[0-9]*))?(?:#[^\s,]*)?\z")]
    private static partial Regex UrlWithVersion();
}

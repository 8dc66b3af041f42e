using System.Text.RegularExpressions;
using AssetPipeline.Catalog;

namespace AssetPipeline.Markup.Upgrading;

/// <summary>One of the build's images, as a tag's URL names it.</summary>
/// <param name="Image">What the build made of it.</param>
/// <param name="Prefix">Goes before its variants' URLs.</param>
internal sealed partial record LocalImage(ImageAsset Image, string Prefix)
{
    /// <param name="url">The tag's src.</param>
    /// <param name="site">Where the page is shown.</param>
    /// <param name="pagePath">What relative URLs start from, under the application's root; null when that is not known.</param>
    public static LocalImage? At(string url, Site site, string? pagePath)
    {
        // Any query but a version may ask other middleware for another picture, as ?width=200 does.
        if (UrlWithVersion().Match(url) is not { Success: true } match)
        {
            return null;
        }

        var address = match.Groups[1].Value;
        if (UnderRoot(address, site) is { } rooted)
        {
            return Find(rooted) is { } image ? new(image, site.Prefix) : null;
        }

        if (pagePath is null || address.StartsWith('/') || address.Contains(':'))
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
        string[] roots = [site.Prefix, site.PathBase, site.Origin + site.PathBase];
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

        var parts = Fingerprinted().Match(path).Groups;
        var candidate = parts[0].Success ? LoadedCatalogs.Find(parts[1].Value + parts[3].Value) : null;

        // On request the site is given the source itself, and the fingerprint is the SDK's.
        var isItsFingerprint = candidate?.Latest is not null
            || candidate?.Own?.File.Sha256.StartsWith(parts[2].Value, StringComparison.Ordinal) == true;
        return isItsFingerprint ? candidate : null;
    }

    [GeneratedRegex(@"^([^?#\\\t\r\n]+)(?:\?(?:v=[\w.-]*|[0-9]*))?\z")]
    private static partial Regex UrlWithVersion();

    [GeneratedRegex(@"^(.+)\.([0-9a-z]{8,})(\.\w+)\z")]
    private static partial Regex Fingerprinted();
}

using System.Globalization;

namespace AssetPipeline.Catalog;

/// <summary>A catalog knows a downloaded image's URL only by a hash, because a query may be signed and a browser may get the catalog.</summary>
internal static class RemoteUrl
{
    private const ulong FnvOffset = 0xCBF29CE484222325, FnvPrime = 0x100000001B3;

    /// <summary>The same for every spelling of one URL, whatever its scheme or fragment. Null for a path.</summary>
    public static string? KeyOf(string url)
    {
        url = url.Trim();
        if (!Urls.HasHostOrScheme(url)
            || !Uri.TryCreate(url.StartsWith('/') ? "https:" + url : url, UriKind.Absolute, out var parsed)
            || parsed.Scheme is not ("http" or "https"))
        {
            return null;
        }

        // FNV-1a, which spares a WebAssembly application the download of the cryptography library.
        var hash = FnvOffset;
        foreach (var character in parsed.Authority + Uri.UnescapeDataString(parsed.PathAndQuery))
        {
            hash = unchecked((hash ^ character) * FnvPrime);
        }

        return hash.ToString("x16", CultureInfo.InvariantCulture);
    }
}

namespace AssetPipeline;

/// <summary>How the files that a site serves are named: variants, copies and fingerprinted routes.</summary>
internal static class ServedNames
{
    /// <summary>A project whose files join its host's, as a Blazor client's do, adds a dash and its own name.</summary>
    public const string VariantFolder = "_images";

    /// <summary>The metadata of a downloaded image's item that holds the hash of its URL.</summary>
    public const string UrlKeyMetadata = "_AssetPipelineUrlKey";

    private const int HashLength = 12;
    private const int ShortestFingerprint = 8;

    /// <summary>Each is added to a source's whole name. The formats of these are also those that a variant is negotiated to.</summary>
    public static readonly string[] CopyExtensions = [".avif", ".webp"];

    public static bool IsInVariantFolder(string urlPath) => urlPath.AsSpan().Contains(("/" + VariantFolder).AsSpan(), StringComparison.Ordinal);

    public static string Variant(string stem, int width, string hash, string extension) =>
        FormattableString.Invariant($"{stem}-{width}.{new string(hash.ToCharArray(0, HashLength))}.{extension}");

    /// <summary>The start of the hash in a variant's name or path; null for any other.</summary>
    public static string? HashInVariant(string name)
    {
        var stem = Path.GetFileNameWithoutExtension(Path.GetFileNameWithoutExtension(name));
        var endsInWidth = stem.Split('-') is [_, .., { Length: > 0 } width] && width.All(IsDigit);
        return endsInWidth && FingerprintIn(name) is { Length: HashLength } hash && hash.All(c => c <= 'f') ? hash : null;
    }

    /// <summary>MapStaticAssets also serves a.png as a.{fingerprint}.png.</summary>
    public static string? FingerprintIn(string name) =>
        Path.GetExtension(Path.GetFileNameWithoutExtension(name)).TrimStart('.') is { Length: >= ShortestFingerprint } last
        && last.All(c => IsDigit(c) || c is >= 'a' and <= 'z') ? last : null;

    public static string WithoutFingerprint(string name) => FingerprintIn(name) is { } fingerprint
        ? name.Remove(name.LastIndexOf('.') - fingerprint.Length - 1, fingerprint.Length + 1)
        : name;

    private static bool IsDigit(char c) => c is >= '0' and <= '9';
}

using System.Buffers;

namespace AssetPipeline.Catalog;

/// <summary>MapStaticAssets also serves a.png as a.{fingerprint}.png.</summary>
internal static class Fingerprints
{
    private const int Shortest = 8;

    private static readonly SearchValues<char> Characters = SearchValues.Create("0123456789abcdefghijklmnopqrstuvwxyz");

    /// <param name="name">A file's name or path.</param>
    public static string Without(string name)
    {
        var stem = name.AsSpan(0, name.Length - Path.GetExtension(name.AsSpan()).Length);
        var dot = stem.LastIndexOf('.');
        var last = stem[(dot + 1)..];
        return dot > 0 && last.Length >= Shortest && !last.ContainsAnyExcept(Characters)
            ? string.Concat(stem[..dot], name.AsSpan(stem.Length))
            : name;
    }
}

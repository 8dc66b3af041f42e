using System.Text.RegularExpressions;

namespace AssetPipeline.Engine.Pipeline.Remote;

/// <summary>Names a listed URL's image. Only letters, digits and dashes come from the URL, so none can lead out of the folder.</summary>
internal static partial class RemotePaths
{
    private const int LongestName = 60, LongestPath = 100;

    /// <summary>What follows the prefix, with no extension.</summary>
    public static string StemOf(RemoteAddress address, RemoteAddress prefix)
    {
        var rest = address.Url.AbsolutePath[(prefix.Url.AbsolutePath.LastIndexOf('/') + 1)..];
        rest = RemoteFormats.NamedBy(rest) is null ? rest : rest[..rest.LastIndexOf('.')];
        var names = rest.Split('/', StringSplitOptions.RemoveEmptyEntries).DefaultIfEmpty("").Select(Name).ToList();
        var path = string.Join('/', names);
        return path.Length > LongestPath ? Distinguished(names[^1], address)
            : address.Url.Query.Length > 0 ? Distinguished(path, address)
            : path;
    }

    public static string Distinguished(string stem, RemoteAddress address) => $"{stem}-{address.Hash[..8]}";

    private static string Name(string segment)
    {
        var name = NotInNames().Replace(Uri.UnescapeDataString(segment), "-").Trim('-', '_');
        return name.Length == 0 ? "image" : WindowsDevice().IsMatch(name) ? $"{name}-image" : name[..Math.Min(name.Length, LongestName)];
    }

    [GeneratedRegex(@"[^\p{L}\p{Nd}_-]+")]
    private static partial Regex NotInNames();

    [GeneratedRegex(@"^(con|prn|aux|nul|com\d|lpt\d)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex WindowsDevice();
}

using System.Security.Cryptography;
using System.Text;
using AssetPipeline.Catalog;
using AssetPipeline.Tests.Serving;

[assembly: ServedImages("")]
[assembly: ServedImages("_content/Cards/")]

namespace AssetPipeline.Tests.Serving;

/// <summary>The files that a build would leave for an application and a library. Nothing reads their pixels, so they are noise.</summary>
internal static class Built
{
    public const string Photo = "/photos/lake.png";
    public const string Accented = "/photos/café 100% 湖.jpg";
    public const string InLibrary = "/_content/Cards/photos/lake.png";
    public const string WebPOnly = "/banner.jpg";
    public const string WithoutCopies = "/downloads/banner.jpg";
    public const string Unique = "/photos/only.png";

    public static Dictionary<string, byte[]> Files { get; } = [];

    public static Dictionary<string, string> Catalogs { get; } = new()
    {
        [""] = string.Join('\n',
            "1||",
            Line("", Photo, "_images", "avif", "webp"),
            Line("", Accented, "photos/_images", "avif", "webp"),
            Line("", WebPOnly, "_images-client", "webp"),
            Line("", WithoutCopies, "_images"),
            Line("", Unique, "_images", "avif")),
        ["_content/Cards/"] = "1|_content/Cards/|\n" + Line("_content/Cards/", InLibrary, "_images", "avif", "webp"),
    };

    /// <param name="folder">The variants' folder, with a slash at both ends.</param>
    /// <param name="name">The start of the file's name.</param>
    /// <param name="extension">Without its dot.</param>
    public static string Variant(string folder, string name, string extension) =>
        Files.Keys.Where(path => path.StartsWith($"{folder}{name}.", StringComparison.Ordinal))
            .Single(path => Path.GetExtension(path)[1..] == extension);

    public static byte[] Noise(string seed, int length)
    {
        var bytes = new byte[length];
        new Random(BitConverter.ToInt32(SHA256.HashData(Encoding.UTF8.GetBytes(seed)))).NextBytes(bytes);
        return bytes;
    }

    private static string Line(string urlBase, string url, string variantFolder, params string[] copies)
    {
        var path = url[(1 + urlBase.Length)..];
        var name = url == WithoutCopies ? "plain" : url == Accented ? "cafe" : Path.GetFileNameWithoutExtension(path);
        var own = copies.Select((extension, index) => OwnFile(url, $".{extension}", 20_000 + 10_000 * index))
            .Prepend(OwnFile(url, "", 90_000));

        // At 400 pixels the WebP is the smallest, and the AVIF no smaller than the fallback.
        var main = Rendition(urlBase, $"{variantFolder}/{name}", (400, "avif", 3000), (800, "avif", 4000), (400, "webp", 2000),
            (800, "webp", 5000), (400, "jpg", 3000), (800, "jpg", 9000));
        var preset = Rendition(urlBase, $"{variantFolder}/{name}-square", (800, "avif", 1000), (800, "jpg", 7000));
        return $"{Uri.EscapeDataString(path)}|{name}|800|400|0|9000|0|1|sRGB|8||0|1|90||%|0|0|{main}1|Square|1|{preset}"
            + $"1|1|1|{1 + copies.Length}|{string.Concat(own)}";
    }

    private static string OwnFile(string url, string suffix, int length)
    {
        var bytes = Files[url + suffix] = Noise(url + suffix, length);
        return $"{suffix}|{FormatOf(url + suffix)}|{length}|{Convert.ToHexStringLower(SHA256.HashData(bytes))}|";
    }

    private static string Rendition(string urlBase, string stem, params (int Width, string Extension, int Length)[] variants)
    {
        var text = $"%||0|00TI:j|AAAA|data:blur|#123456|0|1|2|3|4|1|2|3|4|1|2|3|4||{variants.Length}|";
        foreach (var (width, extension, length) in variants)
        {
            var bytes = Noise($"{urlBase}{stem}{width}{extension}", length);
            var path = $"{stem}-{width}.{Convert.ToHexStringLower(SHA256.HashData(bytes))[..12]}.{extension}";
            Files[$"/{urlBase}{path}"] = bytes;
            text += $"{path}|{width}|{width / 2}|{FormatOf(path)}|{length}||";
        }

        return text;
    }

    private static int FormatOf(string path) => (int)Enum.Parse<ImageFormat>(Path.GetExtension(path)[1..].Replace("jpg", "jpeg"), true);
}

internal sealed class ServedImagesAttribute(string urlBase) : ImageCatalogAttribute
{
    public override ImageCatalog Catalog => new Lines(Built.Catalogs[urlBase]);

    private sealed class Lines(string text) : ImageCatalog
    {
        protected override ReadOnlySpan<byte> Data => Encoding.ASCII.GetBytes(text);

        protected override ImageAsset WithPresets(int type, ImageAsset image) => image;
    }
}

using AssetPipeline.Catalog;
using AssetPipeline.Tests;

[assembly: AppImages]
[assembly: LibraryImages]

namespace AssetPipeline.Tests;

/// <summary>Images with short URLs: name-width.format.</summary>
internal static class Sample
{
    public static readonly ImageAsset Hero = Image("hero", [400, 800]);
    public static readonly ImageAsset Night = Image("night", [400, 800]);
    public static readonly ImageAsset Upright = Image("up", [300], ratio: 0.5, path: "hero.jpg");
    public static readonly ImageAsset Avatar = Image("me", [96, 192], ratio: 1, displayWidth: 96, alt: "Me");

    public static ImageAsset Image(
        string name, int[] widths, double ratio = 2, string path = null, int? displayWidth = null, string alt = null,
        bool isTransparent = false, FocalPoint? focus = null, ImageFormat[] formats = null,
        Dictionary<string, ImageAsset> presets = null) => new()
        {
            Path = path ?? $"{name}.jpg",
            Alt = alt,
            DisplayWidth = displayWidth,
            IsTransparent = isTransparent,
            Focus = focus,
            Placeholder = "data:blur",
            DominantColor = "#123456",
            Presets = presets ?? [],
            Variants =
            [
                .. from format in formats ?? [ImageFormat.Avif, ImageFormat.Jpeg]
                   from width in widths
                   let url = $"{name}-{width}.{format.ToString().ToLowerInvariant()}"
                   select new ImageVariant { Url = url, Width = width, Height = (int)(width / ratio), Format = format },
            ],
        };
}

/// <summary>Text in version 1 of the generated format. Packed libraries hold such text, so it must stay readable as it is.</summary>
internal sealed class TextCatalog(string urlBase, int version = 1) : ImageCatalog
{
    private const string Source = "1600|800|0|9000|0|1|sRGB|8||0|1|90||%|0|";
    private const string Look = "%||0|00TI:j|AAAA|data:blur|#123456|0|1|2|3|4|1|2|3|4|1|2|3|4|";

    protected override ReadOnlySpan<byte> Data => System.Text.Encoding.ASCII.GetBytes($"""
        {version}|{urlBase}|
        images/a b.jpg|a b|{Source}0|{Look}ab-|2|400.jpg|400|200|0|10|70|800.jpg|800|400|0|20||0|
        images/icon.png|icon|{Source}1|{Look}icon-48.png|1||48|48|1|10|100|0|
        """);

    protected override ImageAsset WithPresets(int type, ImageAsset image) => image;
}

internal sealed class AppImagesAttribute : ImageCatalogAttribute
{
    public override ImageCatalog Catalog => new TextCatalog("");
}

internal sealed class LibraryImagesAttribute : ImageCatalogAttribute
{
    public override ImageCatalog Catalog => new TextCatalog("_content/Lib/");
}

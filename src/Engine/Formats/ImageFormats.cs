namespace AssetPipeline.Engine.Formats;

/// <summary>The table of formats.</summary>
internal static class ImageFormats
{
    public static IReadOnlyList<FormatInfo> All { get; } =
    [
        new(ImageFormat.Jpeg, "JPEG", "jpg", "image/jpeg") { IsWeb = true, HoldsAlpha = false, MaxSide = 65_500 },
        new(ImageFormat.Png, "PNG", "png", "image/png") { IsWeb = true, MaxSide = 1_000_000 },
        new(ImageFormat.WebP, "WebP", "webp", "image/webp") { IsWeb = true, HoldsAnimation = true, MaxSide = 16_383 },
        new(ImageFormat.Avif, "AVIF", "avif", "image/avif") { IsWeb = true, MaxSide = 16_384 },
        new(ImageFormat.Gif, "GIF", "gif", "image/gif") { IsWeb = true, HoldsAnimation = true, MaxSide = 65_535 },
        new(ImageFormat.Tiff, "TIFF", "tiff", "image/tiff"),
        new(ImageFormat.Bmp, "BMP", "bmp", "image/bmp") { IsWeb = true },
        new(ImageFormat.Ico, "ICO", "ico", "image/x-icon") { IsWeb = true, MaxSide = 256 },
        new(ImageFormat.Tga, "TGA", "tga", "image/x-tga") { MaxSide = 32_767 },
        new(ImageFormat.Pnm, "PNM", "pnm", "image/x-portable-anymap") { HoldsAlpha = false },
        new(ImageFormat.Svg, "SVG", "svg", "image/svg+xml") { IsWeb = true, CanWrite = false },
        new(ImageFormat.Heic, "HEIC", "heic", "image/heic") { NeedsFormatsPackage = true, CanWrite = false },
        new(ImageFormat.Dds, "DDS", "dds", "image/vnd-ms.dds") { NeedsFormatsPackage = true, CanWrite = false },
        new(ImageFormat.Exr, "OpenEXR", "exr", "image/x-exr") { NeedsFormatsPackage = true },
        new(ImageFormat.Farbfeld, "farbfeld", "ff", "image/x-farbfeld") { NeedsFormatsPackage = true },
        new(ImageFormat.Pam, "PAM", "pam", "image/x-portable-arbitrarymap") { NeedsFormatsPackage = true },
    ];

    public static FormatInfo Of(ImageFormat format) => All.First(info => info.Format == format);
}

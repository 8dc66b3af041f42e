using AssetPipeline.Engine.Encode.Legacy;
using AssetPipeline.Engine.Source;
using AssetPipeline.Engine.Source.Bmp;
using AssetPipeline.Engine.Source.Gif;
using AssetPipeline.Engine.Source.Heif;
using AssetPipeline.Engine.Source.Jpeg;
using AssetPipeline.Engine.Source.Png;
using AssetPipeline.Engine.Source.Readers;

namespace AssetPipeline.Engine.Formats;

/// <summary>The table of formats.</summary>
internal static class ImageFormats
{
    public static IReadOnlyList<FormatInfo> All { get; } =
    [
        new(ImageFormat.Jpeg, "JPEG", "jpg", "image/jpeg")
        {
            Recognizes = JpegReader.Recognizes,
            Reader = new JpegReader(),
            IsWeb = true,
            HoldsAlpha = false,
            MaxSide = 65_500,
        },
        new(ImageFormat.Png, "PNG", "png", "image/png")
        {
            Recognizes = PngReader.Recognizes,
            Reader = new PngReader(),
            IsWeb = true,
            MaxSide = 1_000_000,
        },
        new(ImageFormat.WebP, "WebP", "webp", "image/webp")
        {
            Recognizes = WebPReader.Recognizes,
            Reader = new WebPReader(),
            IsWeb = true,
            HoldsAnimation = true,
            MaxSide = 16_383,
        },
        new(ImageFormat.Avif, "AVIF", "avif", "image/avif")
        {
            Recognizes = AvifReader.Recognizes,
            Reader = new AvifReader(),
            IsWeb = true,
            MaxSide = 16_384,
        },
        new(ImageFormat.Gif, "GIF", "gif", "image/gif")
        {
            Recognizes = GifReader.Recognizes,
            Reader = new GifReader(),
            IsWeb = true,
            HoldsAnimation = true,
            MaxSide = 65_535,
        },
        new(ImageFormat.Tiff, "TIFF", "tiff", "image/tiff")
        {
            Recognizes = TiffReader.Recognizes,
            Reader = new TiffReader(),
        },
        new(ImageFormat.Bmp, "BMP", "bmp", "image/bmp")
        {
            Recognizes = BmpReader.Recognizes,
            Reader = new BmpReader(),
            Writer = BmpWriter.Write,
            IsWeb = true,
        },
        new(ImageFormat.Ico, "ICO", "ico", "image/x-icon")
        {
            Recognizes = IcoReader.Recognizes,
            Reader = new IcoReader(),
            Writer = IcoWriter.Write,
            HasWeakSignature = true,
            IsWeb = true,
            MaxSide = 256,
        },
        new(ImageFormat.Tga, "TGA", "tga", "image/x-tga")
        {
            Recognizes = TgaReader.Recognizes,
            Reader = new TgaReader(),
            Writer = TgaWriter.Write,
            HasWeakSignature = true,
            MaxSide = 32_767,
        },
        new(ImageFormat.Pnm, "PNM", "pnm", "image/x-portable-anymap")
        {
            Recognizes = PnmReader.Recognizes,
            Reader = new PnmReader(),
            Writer = PnmWriter.Write,
            HoldsAlpha = false,
        },
        new(ImageFormat.Svg, "SVG", "svg", "image/svg+xml")
        {
            Recognizes = SvgReader.Recognizes,
            Reader = new SvgReader(),
            IsWeb = true,
            CanWrite = false,
        },
        new(ImageFormat.Heic, "HEIC", "heic", "image/heic")
        {
            Recognizes = (file, _) => HeifHeader.HasBrand(file, "heic", "heix", "heim", "heis", "hevc", "hevx", "mif1"),
            CanWrite = false,
        },
        new(ImageFormat.Dds, "DDS", "dds", "image/vnd-ms.dds")
        {
            Recognizes = (file, _) => file.HasAt(0, "DDS |"u8),
            CanWrite = false,
        },
        new(ImageFormat.Exr, "OpenEXR", "exr", "image/x-exr")
        {
            Recognizes = (file, _) => file is [0x76, 0x2F, 0x31, 0x01, ..],
        },
        new(ImageFormat.Farbfeld, "farbfeld", "ff", "image/x-farbfeld")
        {
            Recognizes = (file, _) => file.HasAt(0, "farbfeld"u8),
        },
        new(ImageFormat.Pam, "PAM", "pam", "image/x-portable-arbitrarymap")
        {
            Recognizes = (file, _) => file.HasAt(0, "P7\n"u8),
        },
    ];

    public static FormatInfo Of(ImageFormat format) => All.First(info => info.Format == format);
}

using AssetPipeline.Engine.Codecs.Bmp;
using AssetPipeline.Engine.Codecs.Dds;
using AssetPipeline.Engine.Codecs.Exr;
using AssetPipeline.Engine.Codecs.Farbfeld;
using AssetPipeline.Engine.Codecs.Gif;
using AssetPipeline.Engine.Codecs.Heif;
using AssetPipeline.Engine.Codecs.Ico;
using AssetPipeline.Engine.Codecs.Jpeg;
using AssetPipeline.Engine.Codecs.Png;
using AssetPipeline.Engine.Codecs.Pnm;
using AssetPipeline.Engine.Codecs.Svg;
using AssetPipeline.Engine.Codecs.Tga;
using AssetPipeline.Engine.Codecs.Tiff;
using AssetPipeline.Engine.Codecs.WebP;

namespace AssetPipeline.Engine.Codecs;

/// <summary>The registry: one row for each format.</summary>
internal static class ImageFormats
{
    public static IReadOnlyList<FormatInfo> All { get; } =
    [
        JpegFormat.Info,
        PngFormat.Info,
        WebPFormat.Info,
        AvifFormat.Info,
        GifFormat.Info,
        TiffFormat.Info,
        BmpFormat.Info,
        IcoFormat.Info,
        TgaFormat.Info,
        PnmFormat.Info,
        SvgFormat.Info,
        HeicFormat.Info,
        DdsFormat.Info,
        ExrFormat.Info,
        FarbfeldFormat.Info,
        PamFormat.Info,
    ];

    public static FormatInfo Of(ImageFormat format) => All.First(info => info.Format == format);
}

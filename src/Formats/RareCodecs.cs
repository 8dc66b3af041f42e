using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Codecs.Heif;
using AssetPipeline.Engine.Codecs.Pnm;
using AssetPipeline.Engine.Codecs.Tiff;
using AssetPipeline.Formats.Exr;
using ImageMagick;

namespace AssetPipeline.Formats;

/// <summary>The table of this package's codecs. <see cref="FormatsPackage"/> finds it by name.</summary>
internal sealed class RareCodecs : IRareCodecs
{
    private readonly Dictionary<ImageFormat, (FormatReader Reader, LegacyWriter? Writer)> _codecs = new()
    {
        [ImageFormat.Heic] = (new MagickReader(MagickFormat.Heic, HeifHeader.Read), null),
        [ImageFormat.Dds] = (new DdsReader(), null),
        [ImageFormat.Exr] = (new ExrReader(), ExrWriter.Write),
        [ImageFormat.Farbfeld] = (new MagickReader(MagickFormat.Farbfeld, Farbfeld.ReadHeader), Farbfeld.Write),
        [ImageFormat.Pam] = (new PnmReader(), Pam.Write),
        [ImageFormat.Jpeg] = (new RareJpegReader(), null),
        [ImageFormat.Tiff] = (new MagickReader(MagickFormat.Tiff, new TiffReader().ReadHeader), null),
    };

    public string Version { get; } =
        $"{typeof(RareCodecs).Assembly.GetName().Version} Magick.NET {typeof(MagickImage).Assembly.GetName().Version}";

    public FormatReader? ReaderOf(ImageFormat format) => _codecs.GetValueOrDefault(format).Reader;

    public LegacyWriter? WriterOf(ImageFormat format) => _codecs.GetValueOrDefault(format).Writer;
}

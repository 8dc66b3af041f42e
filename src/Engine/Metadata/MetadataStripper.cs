using AssetPipeline.Engine.Diagnostics;
using AssetPipeline.Engine.Metadata.Stripping;

namespace AssetPipeline.Engine.Metadata;

/// <summary>Rebuilds a file from the parts that decide how its pixels look, and from nothing else. No pixel is decoded.</summary>
internal static class MetadataStripper
{
    public static byte[] Strip(byte[] file, ImageFormat format, OutputMetadata kept)
    {
        try
        {
            return format switch
            {
                ImageFormat.Jpeg => JpegStripper.Strip(file, kept),
                ImageFormat.Png => PngStripper.Strip(file, kept),
                ImageFormat.WebP => WebPStripper.Strip(file, kept),
                ImageFormat.Avif or ImageFormat.Heic => HeifStripper.Strip(file, kept),
                ImageFormat.Gif => GifStripper.Strip(file, kept),
                ImageFormat.Tiff => TiffStripper.Strip(file, kept),
                ImageFormat.Bmp => BmpStripper.Strip(file),
                ImageFormat.Ico => IcoStripper.Strip(file),
                ImageFormat.Tga => TgaStripper.Strip(file),
                ImageFormat.Pnm or ImageFormat.Pam => PnmStripper.Strip(file),
                ImageFormat.Svg => SvgStripper.Strip(file),
                ImageFormat.Dds => DdsStripper.Strip(file),
                ImageFormat.Exr => ExrStripper.Strip(file),
                ImageFormat.Farbfeld => FarbfeldStripper.Strip(file),
                _ => throw new ArgumentOutOfRangeException(nameof(format)),
            };
        }
        catch (InvalidDataException exception)
        {
            throw new DiagnosticException(MetadataProblems.CannotStrip(format, exception.Message), exception);
        }
    }
}

using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Imaging.Color;
using AssetPipeline.Engine.Imaging.Search;
using AssetPipeline.Engine.Source;

namespace AssetPipeline.Engine.Encode;

/// <summary>Writes the formats that libvips does not. None of them gets an animation or a colour profile.</summary>
internal static class LegacyEncoder
{
    public static byte[] Encode(Raster raster, EncodeRequest request) => Encode(raster, request, FormatsPackage.Codecs);

    public static byte[] Encode(Raster raster, EncodeRequest request, IRareCodecs? codecs)
    {
        var format = ImageFormats.Of(request.Format);
        var write = format.NeedsFormatsPackage
            ? (codecs ?? throw new DiagnosticException(SourceProblems.NeedsFormatsPackage(format.Name))).WriterOf(format.Format)
            : format.Writer;
        if (write is null || raster.FrameCount > 1)
        {
            throw new ArgumentException($"This encoder does not write {format.Name}, or not as an animation.", nameof(request));
        }

        using var scope = new ImageScope();
        var pixels = raster.Profile is null
            ? raster.Pixels
            : ColorConverter.ToRgb8(raster.Pixels, ColorEncoding.Of(ColorModel.Rgb, raster.Profile), scope);
        return write(format.HoldsAlpha ? pixels : pixels.FlattenOn(request.Background, scope), request);
    }
}

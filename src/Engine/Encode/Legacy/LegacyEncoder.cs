using AssetPipeline.Engine.Diagnostics;
using AssetPipeline.Engine.Formats;
using AssetPipeline.Engine.Pixels;
using AssetPipeline.Engine.Settings;
using AssetPipeline.Engine.Source;
using AssetPipeline.Engine.Source.Color;
using NetVips;

namespace AssetPipeline.Engine.Encode.Legacy;

/// <summary>Writes 8-bit sRGB or sRGBA pixels as one still picture.</summary>
internal delegate byte[] LegacyWriter(Image pixels, EncodeRequest request);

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
        return write(format.HoldsAlpha ? pixels : Flatten(pixels, request.Background, scope), request);
    }

    public static Image Flatten(Image pixels, Rgba background, ImageScope scope) =>
        pixels.Bands == 4 ? pixels.Flatten(background.Bands(3), maxAlpha: 255).In(scope) : pixels;
}

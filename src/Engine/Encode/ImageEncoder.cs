using AssetPipeline.Engine.Diagnostics;
using AssetPipeline.Engine.Encode.Codecs;
using AssetPipeline.Engine.Encode.Legacy;
using AssetPipeline.Engine.Formats;
using NetVips;

namespace AssetPipeline.Engine.Encode;

/// <summary>Turns one raster and one request into a file. The same two always give the same bytes.</summary>
internal static class ImageEncoder
{
    /// <summary>Raise this with any change here that alters an output's bytes.</summary>
    private const int Revision = 6;

    public static string Version =>
        $"{Revision}/libvips {NetVips.NetVips.Version(0)}.{NetVips.NetVips.Version(1)}.{NetVips.NetVips.Version(2)}";

    public static EncodedImage Encode(EncodeSubject subject, EncodeRequest request)
    {
        try
        {
            using var still = subject.IsAnimated && !ImageFormats.Of(request.Format).HoldsAnimation ? subject.FirstFrame() : null;
            subject = still ?? subject;
            return request.Format switch
            {
                ImageFormat.Jpeg => new JpegCodec(subject, request).Encode(),
                ImageFormat.Png => new PngCodec(subject, request).Encode(),
                ImageFormat.WebP => new WebPCodec(subject, request).Encode(),
                ImageFormat.Avif => new AvifCodec(subject, request).Encode(),
                ImageFormat.Gif => new GifCodec(subject, request).Encode(),
                ImageFormat.Tiff => TiffCodec.Encode(subject, request),
                _ => new(LegacyEncoder.Encode(subject.Raster, request), null, null),
            };
        }
        catch (VipsException failure)
        {
            var problem = EncodeProblems.EncoderFailed(request.Format, subject.Raster.Width, subject.Raster.Height, failure.Message);
            throw new DiagnosticException(problem, failure);
        }
    }
}

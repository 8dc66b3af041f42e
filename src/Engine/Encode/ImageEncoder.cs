using AssetPipeline.Engine.Diagnostics;
using AssetPipeline.Engine.Encode.Codecs;
using AssetPipeline.Engine.Formats;
using NetVips;

namespace AssetPipeline.Engine.Encode;

/// <summary>Turns one raster and one request into a file. The same two always give the same bytes.</summary>
internal static class ImageEncoder
{
    /// <summary>Raise this with any change here that alters an output's bytes.</summary>
    private const int Revision = 1;

    public static string Version => $"{Revision}/libvips {NetVips.NetVips.Version(0)}.{NetVips.NetVips.Version(1)}.{NetVips.NetVips.Version(2)}";

    public static EncodedImage Encode(EncodeSubject subject, EncodeRequest request)
    {
        try
        {
            using var still = subject.IsAnimated && !ImageFormats.Of(request.Format).HoldsAnimation ? subject.FirstFrame() : null;
            subject = still ?? subject;
            return request.Format switch
            {
                ImageFormat.Jpeg => JpegCodec.Encode(subject, request),
                ImageFormat.Png => PngCodec.Encode(subject, request),
                ImageFormat.WebP => WebPCodec.Encode(subject, request),
                ImageFormat.Avif => AvifCodec.Encode(subject, request),
                ImageFormat.Gif => GifCodec.Encode(subject, request),
                ImageFormat.Tiff => TiffCodec.Encode(subject, request),
                _ => throw new NotSupportedException($"No encoder writes {request.Format}."),
            };
        }
        catch (VipsException failure)
        {
            var problem = EncodeProblems.EncoderFailed(request.Format, subject.Raster.Width, subject.Raster.Height, failure.Message);
            throw new DiagnosticException(problem, failure);
        }
    }
}

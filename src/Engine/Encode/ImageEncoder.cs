using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging.Search;
using NetVips;

namespace AssetPipeline.Engine.Encode;

/// <summary>Turns one raster and one request into a file. The same two always give the same bytes.</summary>
internal static class ImageEncoder
{
    /// <summary>Raise this with any change here that alters an output's bytes.</summary>
    private const int Revision = 14;

    public static string Version =>
        $"{Revision}/libvips {NetVips.NetVips.Version(0)}.{NetVips.NetVips.Version(1)}.{NetVips.NetVips.Version(2)}";

    public static EncodedImage Encode(EncodeSubject subject, EncodeRequest request)
    {
        try
        {
            var format = ImageFormats.Of(request.Format);
            using var still = subject.IsAnimated && !format.HoldsAnimation ? subject.FirstFrame() : null;
            subject = still ?? subject;
            return format.Encoder is { } encode ? encode(subject, request) : new(LegacyEncoder.Encode(subject.Raster, request), null, null);
        }
        catch (VipsException failure)
        {
            var problem = EncodeProblems.EncoderFailed(request.Format, subject.Raster.Width, subject.Raster.Height, failure.Message);
            throw new DiagnosticException(problem, failure);
        }
    }
}

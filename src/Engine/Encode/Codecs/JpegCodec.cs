using AssetPipeline.Engine.Encode.Search;
using AssetPipeline.Engine.Settings;
using NetVips;

namespace AssetPipeline.Engine.Encode.Codecs;

internal static class JpegCodec
{
    public static readonly QualityCurve Curve = new((10, 15), (30, 50), (50, 63), (70, 72), (80, 77), (90, 84), (100, 92));

    public static EncodedImage Encode(EncodeSubject subject, EncodeRequest request)
    {
        var settings = request.Encoder as JpegSettings ?? new();
        using var flat = subject.HasAlpha ? subject.Flatten(request.Background) : null;
        using var grey = settings.Chroma == Chroma.Grey ? Greyscale.Of(flat ?? subject) : null;
        var mozjpeg = settings.Mozjpeg ?? request.Effort == Effort.Max;
        var encoding = new LossyEncoding(Save, bytes => Image.JpegloadBuffer(bytes), Curve, Floor: 30);
        return QualitySearch.Encode(grey ?? flat ?? subject, request, encoding);

        byte[] Save(EncodeSubject picture, int quality)
        {
            using var luma = settings.Chroma == Chroma.Grey ? Greyscale.OneBand(picture.Pixels) : null;
            var fullChroma = settings.Chroma is { } chroma ? chroma == Chroma.Full : request.Content == ContentKind.Graphic || quality >= 90;
            return (luma ?? picture.Pixels).JpegsaveBuffer(
                q: quality, optimizeCoding: true, interlace: settings.Progressive, trellisQuant: mozjpeg, overshootDeringing: mozjpeg,
                optimizeScans: mozjpeg && settings.Progressive, quantTable: settings.Mozjpeg == false ? 0 : 3,
                subsampleMode: fullChroma ? Enums.ForeignSubsample.Off : Enums.ForeignSubsample.On, keep: picture.Keep);
        }
    }
}

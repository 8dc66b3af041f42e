using AssetPipeline.Engine.Encode.Search;
using AssetPipeline.Engine.Settings;
using NetVips;

namespace AssetPipeline.Engine.Encode.Codecs;

internal static class WebPCodec
{
    private static readonly QualityCurve Curve = new((10, 35), (30, 52), (50, 62), (75, 70), (80, 74), (90, 82), (100, 88));

    public static EncodedImage Encode(EncodeSubject subject, EncodeRequest request)
    {
        var settings = request.Encoder as WebPSettings ?? new();
        var effort = settings.Effort ?? (request.Effort == Effort.Fast ? 2 : 4);
        if (settings.Lossless == true || settings.NearLossless)
        {
            var bytes = subject.Pixels.WebpsaveBuffer(
                q: request.Quality ?? 60, lossless: true, nearLossless: settings.NearLossless, effort: effort, keep: subject.Keep);
            return new(bytes, null, settings.NearLossless ? null : 100);
        }

        return QualitySearch.Encode(subject, request, new(Save, bytes => Image.WebploadBuffer(bytes), Curve, Floor: 30));

        byte[] Save(EncodeSubject picture, int quality) =>
            picture.Pixels.WebpsaveBuffer(q: quality, alphaQ: settings.AlphaQuality ?? 100, effort: effort, keep: picture.Keep);
    }
}

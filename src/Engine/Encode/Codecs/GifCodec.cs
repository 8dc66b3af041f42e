using AssetPipeline.Engine.Settings;

namespace AssetPipeline.Engine.Encode.Codecs;

internal static class GifCodec
{
    public static EncodedImage Encode(EncodeSubject subject, EncodeRequest request)
    {
        var settings = request.Encoder as GifSettings ?? new();
        var bytes = subject.Pixels.GifsaveBuffer(
            dither: settings.Dither, effort: settings.Effort, bitdepth: int.Log2(settings.Colors ?? 256), keepDuplicateFrames: true,
            keep: subject.Keep);
        return new(bytes, null, null);
    }
}

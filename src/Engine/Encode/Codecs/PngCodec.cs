using AssetPipeline.Engine.Settings;

namespace AssetPipeline.Engine.Encode.Codecs;

internal static class PngCodec
{
    public static EncodedImage Encode(EncodeSubject subject, EncodeRequest request)
    {
        var settings = request.Encoder as PngSettings ?? new();
        var palette = request.Quality != 100 && (settings.Palette ?? request.Quality is not null);
        var bytes = subject.Pixels.PngsaveBuffer(
            compression: settings.Compression ?? 6, palette: palette, q: request.Quality, dither: settings.Dither, keep: subject.Keep);
        return palette ? new(bytes, request.Quality, null) : new(bytes, null, 100);
    }
}

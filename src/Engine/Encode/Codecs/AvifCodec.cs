using AssetPipeline.Engine.Encode.Search;
using AssetPipeline.Engine.Settings;
using NetVips;

namespace AssetPipeline.Engine.Encode.Codecs;

internal static class AvifCodec
{
    private static readonly QualityCurve Curve = new((10, 20), (30, 50), (50, 70), (70, 82), (90, 89), (100, 93));

    public static EncodedImage Encode(EncodeSubject subject, EncodeRequest request)
    {
        var settings = request.Encoder as AvifSettings ?? new();
        using var grey = settings.Chroma == Chroma.Grey ? Greyscale.Of(subject) : null;
        subject = grey ?? subject;
        var effort = settings.Effort ?? request.Effort switch { Effort.Fast => 0, Effort.Balanced => 3, _ => 5 };
        return settings.Lossless
            ? new(Save(subject, 100), null, 100)
            : QualitySearch.Encode(subject, request, new(Save, bytes => Image.HeifloadBuffer(bytes), Curve, Floor: 25));

        byte[] Save(EncodeSubject picture, int quality) => picture.Pixels.HeifsaveBuffer(
            q: quality, bitdepth: settings.BitDepth ?? 8, lossless: settings.Lossless, compression: Enums.ForeignHeifCompression.Av1,
            effort: effort, tune: settings.Lossless ? "ssim" : "iq", keep: picture.Keep,
            subsampleMode: settings.Chroma is Chroma.Half or Chroma.Grey && !settings.Lossless ? Enums.ForeignSubsample.On : Enums.ForeignSubsample.Off);
    }
}

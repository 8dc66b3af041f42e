using AssetPipeline.Engine.Encode.Search;
using AssetPipeline.Engine.Settings;
using NetVips;

namespace AssetPipeline.Engine.Encode.Codecs;

internal sealed class AvifCodec(EncodeSubject subject, EncodeRequest request)
{
    private static readonly QualityCurve Curve =
        new((5, 2.4), (15, 22.2), (25, 37.4), (35, 53), (50, 70), (65, 79.4), (75, 84.2), (85, 87.8), (95, 93), (100, 95));

    private readonly AvifSettings _settings = request.Encoder as AvifSettings ?? new();

    // Effort 4 takes three times as long as 3, to save a twentieth of the bytes.
    private int EncoderEffort => _settings.Effort ?? request.Effort switch { Effort.Fast => 0, Effort.Balanced => 3, _ => 4 };

    // Full colour resolution is the smaller at equal score; half is a third quicker at the lowest effort.
    private bool HalvesChroma => _settings.Chroma is { } chroma
        ? chroma != Chroma.Full
        : request is { Effort: Effort.Fast, Content: ContentKind.Photo };

    public EncodedImage Encode()
    {
        using var grey = _settings.Chroma == Chroma.Grey ? Greyscale.Of(subject) : null;
        var picture = grey ?? subject;
        if (_settings.Lossless)
        {
            return Lossless(picture);
        }

        var search = new QualitySearch(picture, request, Model(), new(Save, bytes => Image.HeifloadBuffer(bytes, access: Enums.Access.Sequential)));
        var encoded = search.Run();
        return search.FellShort(encoded) && _settings is { Chroma: null, BitDepth: null } && request.Limit is null ? Lossless(picture) : encoded;
    }

    // libaom spends extra bits on calm areas, so a picture with little detail does better than its WebP suggests.
    private EncoderModel Model()
    {
        var handicap = (EncoderEffort switch { 0 => 0.11, 1 => 0.08, 2 => 0.06, 3 => 0.03, _ => 0 }) + (HalvesChroma ? 0.05 : 0);
        return new(Curve, picture => handicap + (0.92 * picture.Loss) + (0.22 * picture.Detail))
        {
            Steepness = picture => 1 + (0.2 * picture.Detail),
            SampleIsFaithful = false,
            Tolerance = 2.8,
            FloorFactor = 2.2,
        };
    }

    // "auto" is libaom's still-image tuning for the colours, a tenth smaller than "ssim", without applying it to the alpha plane.
    private byte[] Save(EncodeSubject picture, int quality) => picture.LossyPixels.HeifsaveBuffer(
        q: quality, bitdepth: _settings.BitDepth ?? 8, compression: Enums.ForeignHeifCompression.Av1, effort: EncoderEffort, tune: "auto",
        subsampleMode: HalvesChroma ? Enums.ForeignSubsample.On : Enums.ForeignSubsample.Off, keep: picture.Keep);

    private EncodedImage Lossless(EncodeSubject picture)
    {
        var bytes = picture.Pixels.HeifsaveBuffer(
            lossless: true, bitdepth: _settings.BitDepth ?? 8, compression: Enums.ForeignHeifCompression.Av1, effort: EncoderEffort,
            tune: "ssim", subsampleMode: Enums.ForeignSubsample.Off, keep: picture.Keep);
        return new(bytes, null, 100);
    }
}

using AssetPipeline.Engine.Codecs.WebP;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Imaging.Search;
using NetVips;

namespace AssetPipeline.Engine.Codecs.Heif;

internal sealed class AvifCodec(EncodeSubject subject, EncodeRequest request)
{
    private const int LargePixels = 500_000;
    private const int HugePixels = 1_500_000;
    private const int LongestCheckedSide = 4096;

    /// <summary>Up to this score, a large photograph is as small with half the colour resolution, and quicker to encode.</summary>
    private const double HalfChromaSuffices = 75;

    private static readonly QualityCurve Curve =
        new((5, 2.4), (15, 22.2), (25, 37.4), (35, 53), (50, 70), (65, 79.4), (75, 84.2), (85, 87.8), (95, 93), (100, 95));

    private readonly AvifSettings _settings = request.Encoder as AvifSettings ?? new();

    private bool IsAutomaticPhoto => request is { Quality: null, Content: ContentKind.Photo } && !_settings.Lossless;

    private long Area => (long)subject.Raster.Width * subject.Raster.Height;

    // Effort 4 takes three times as long as 3, to save a twentieth of the bytes. Effort 3 takes nearly twice as long as 2: it saves
    // up to a quarter on a calm picture, but only a few hundredths on a busy one, which is also the slowest to encode.
    private int EncoderEffort => _settings.Effort ?? request.Effort switch
    {
        Effort.Fast => 0,
        Effort.Balanced => IsAutomaticPhoto && Area >= HugePixels && subject.DifficultyAt(request.Effort).Detail > 0 ? 2 : 3,
        _ => 4,
    };

    private bool MayHalveChroma => request.Effort switch
    {
        Effort.Fast => request.Content == ContentKind.Photo && request.TargetScore <= HalfChromaSuffices,
        Effort.Balanced => IsAutomaticPhoto && Area >= LargePixels && request.TargetScore <= HalfChromaSuffices,
        _ => false,
    };

    public EncodedImage Encode()
    {
        using var grey = _settings.Chroma == Chroma.Grey ? Greyscale.Of(subject) : null;
        var picture = grey ?? subject;
        if (_settings.Lossless)
        {
            return Lossless(picture);
        }

        var halfChroma = _settings.Chroma is { } chroma ? chroma != Chroma.Full : MayHalveChroma && !NeedsFullChroma();
        var search = Search(picture, halfChroma);
        var encoded = search.Run();
        if (!search.FellShort(encoded) || _settings.Chroma is not null)
        {
            return encoded;
        }

        return MayHalveChroma ? Search(picture, halfChroma: false).Run() : request.Limit is null ? Lossless(picture) : encoded;
    }

    // The probe halves the colour resolution too, so a picture that cannot bear that shows as much further from 100 than most.
    private bool NeedsFullChroma() => request.Quality is null && subject.DifficultyAt(request.Effort).Loss > Math.Log(1.6);

    // A second AVIF encode costs ten WebP ones, so the sample's verdict is checked against a WebP of the whole picture.
    private double WebPLoss(EncodeSubject picture, Difficulty probe) =>
        picture.IsMeasured(request) && IsAutomaticPhoto && Math.Max(picture.Raster.Width, picture.Raster.Height) <= LongestCheckedSide
        && WebPCodec.MeasureOffset(picture, request.TargetScore) is { } whole
            ? (probe.Loss + (2 * whole)) / 3
            : probe.Loss;

    // libaom spends extra bits on calm areas, so a picture with little detail does better than its WebP suggests.
    private QualitySearch Search(EncodeSubject picture, bool halfChroma)
    {
        var handicap = (EncoderEffort switch { 0 => 0.11, 1 => 0.07, 2 => 0.035, 3 => 0, _ => -0.02 }) + (halfChroma ? 0.03 : 0);
        var model = new EncoderModel(Curve, probe => handicap + (0.93 * WebPLoss(picture, probe)) + (0.21 * probe.Detail))
        {
            Steepness = probe => 1 + (0.2 * probe.Detail),
            SampleIsFaithful = false,
            Tolerance = 2.9,
            FloorFactor = 2.2,
        };
        var encoding = new LossyEncoding(
            (each, quality) => Save(each, quality, halfChroma), bytes => Image.HeifloadBuffer(bytes, access: Enums.Access.Sequential));
        return new(picture, request, model, encoding);
    }

    // "auto" is libaom's still-image tuning for the colours, a tenth smaller than "ssim", and suits an alpha plane better than "iq".
    private byte[] Save(EncodeSubject picture, int quality, bool halfChroma) => picture.LossyPixels.HeifsaveBuffer(
        q: quality, bitdepth: _settings.BitDepth ?? 8, compression: Enums.ForeignHeifCompression.Av1, effort: EncoderEffort, tune: "auto",
        subsampleMode: halfChroma ? Enums.ForeignSubsample.On : Enums.ForeignSubsample.Off, keep: picture.Keep);

    private EncodedImage Lossless(EncodeSubject picture)
    {
        var bytes = picture.Pixels.HeifsaveBuffer(
            lossless: true, bitdepth: _settings.BitDepth ?? 8, compression: Enums.ForeignHeifCompression.Av1, effort: EncoderEffort,
            tune: "ssim", subsampleMode: Enums.ForeignSubsample.Off, keep: picture.Keep);
        return new(bytes, null, 100);
    }
}

using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Imaging.Search;
using NetVips;

namespace AssetPipeline.Engine.Codecs.Heif;

internal sealed class AvifCodec(EncodeSubject subject, EncodeRequest request)
{
    /// <summary>Up to this score, a photograph is nearly as small with half the colour resolution, and quicker to encode.</summary>
    private const double HalfChromaSuffices = 75;

    /// <summary>Phones fetch no wider file than this, and the wider ones take half of the time.</summary>
    private const int WidestThoroughTwin = 1280;

    private static readonly QualityCurve Curve =
        new((5, 2.4), (15, 22.2), (25, 37.4), (35, 53), (50, 70), (65, 79.4), (75, 84.2), (85, 87.8), (95, 93), (100, 95));

    private readonly AvifSettings _settings = request.Encoder as AvifSettings ?? new();

    private bool IsAutomaticPhoto => request is { Quality: null, Content: ContentKind.Photo } && !_settings.Lossless;

    // At the low score of a twin for dense screens, fewer bits and half the colour cost few bytes, and save a third of the time.
    private bool IsTwin => request.Sibling is not null;

    // Effort 4 takes four times as long as 3, to save a fifteenth of the bytes, and 5 a hundredth more.
    // 1 takes under a third of the time of 3, and costs a sixth more bytes.
    private int EncoderEffort => _settings.Effort ?? request.Effort switch
    {
        Effort.Fast => 0,
        Effort.Balanced => IsTwin && subject.Raster.Width > WidestThoroughTwin ? 1 : 3,
        _ => 5,
    };

    // Ten bits keep a gradient smooth, and save a calm photograph up to a sixth of its bytes. They take two fifths longer.
    private int BitDepth => _settings.BitDepth ?? (!NeedsEightBits && (subject.HasGradients || GainsFromTenBits) ? 10 : 8);

    // Safari before 16.4 shows ten bits with alpha as garbage. Browsers cut ten bits down to eight without rounding, so the least
    // error takes a flat ground a level off. Only for a coloured or grey ground do smooth gradients matter more than that.
    private bool NeedsEightBits => subject.IsIcon || subject.HasAlpha
        || (subject.Ground is { } ground && (ground.IsBlackOrWhite || !subject.HasGradients));

    // A picture that the 8-bit probe copes with gains under a hundredth, which a browser's rounding takes back.
    private bool GainsFromTenBits => request.Effort != Effort.Fast && request.Content == ContentKind.Photo && !IsTwin
        && (Probe is not { } probe || probe.Loss > -0.05 || request.TargetScore > HalfChromaSuffices);

    // A photograph with less detail than most is no larger for it, and takes a fifth less time.
    private bool MayHalveChroma => request is { Content: ContentKind.Photo, TargetScore: <= HalfChromaSuffices }
        && (request.Effort == Effort.Fast || IsTwin || Probe?.Detail < 0);

    private bool HalvesChroma => _settings.Chroma is { } chroma ? chroma != Chroma.Full : MayHalveChroma && !NeedsFullChroma();

    /// <summary>Null where it has no say in the settings.</summary>
    private Difficulty? Probe => IsAutomaticPhoto && request.Effort == Effort.Balanced && !subject.HasAlpha && !subject.IsIcon
        ? subject.DifficultyAt(request.Effort)
        : null;

    public EncodedImage Encode()
    {
        using var grey = _settings.Chroma == Chroma.Grey ? Greyscale.Of(subject) : null;
        var picture = grey ?? subject;
        if (_settings.Lossless)
        {
            return Lossless(picture);
        }

        var search = Search(picture, HalvesChroma);
        var encoded = search.Run();
        if (!search.FellShort(encoded) || _settings.Chroma is not null)
        {
            return encoded;
        }

        return MayHalveChroma ? Search(picture, halfChroma: false).Run() : request.Limit is null ? Lossless(picture) : encoded;
    }

    // The probe halves the colour resolution too, so a picture that cannot bear that shows as much further from 100 than most.
    private bool NeedsFullChroma() => request.Quality is null && subject.DifficultyAt(request.Effort).Loss > Math.Log(1.6);

    // libaom spends extra bits on calm areas, so a picture with little detail does better than its WebP suggests.
    // The factors are least-squares fits to 42 photographs at four widths, and to 119 icons cut from them.
    private double PredictedLoss(Difficulty probe) => (0.85 * probe.Loss)
        + (subject.IsIcon && request.Content == ContentKind.Photo && !subject.HasAlpha ? (0.36 * probe.Detail) - 0.22 : 0.2 * probe.Detail);

    /// <summary>How much more these settings lose than effort 3 with 8 bits and full colour, at the same quality.</summary>
    private double Handicap(bool halfChroma) => (EncoderEffort switch { 0 => 0.11, 1 => 0.07, 2 => 0.035, 3 => 0, _ => -0.02 })
        + (halfChroma ? 0.03 : 0) + (BitDepth > 8 ? -0.03 : 0);

    private QualitySearch Search(EncodeSubject picture, bool halfChroma)
    {
        var bitDepth = BitDepth;
        var handicap = Handicap(halfChroma);
        var sibling = new AvifCodec(subject, request with { Sibling = null });
        var model = new EncoderModel(Curve, probe => handicap + PredictedLoss(probe))
        {
            Steepness = probe => 1 + (0.2 * probe.Detail),
            SiblingHandicap = IsTwin ? handicap - sibling.Handicap(sibling.HalvesChroma) : 0,
            SampleIsFaithful = false,
            Tolerance = 2.9,
            SpareBytesPerMegapixel = 4000,
            FloorFactor = 2.2,
            GradientFactor = 0.95,
            GroundRetries = 3,
        };
        return new(picture, request, model, new((each, quality) => Save(each, quality, halfChroma, bitDepth), AvifSamples.Load));
    }

    // "auto" is libaom's still-image tuning for the colours, a tenth smaller than "ssim", and suits an alpha plane better than "iq".
    private byte[] Save(EncodeSubject picture, int quality, bool halfChroma, int bitDepth)
    {
        using var scope = new ImageScope();
        return AvifSamples.ForLossyDepth(picture.LossyPixels, bitDepth, scope).HeifsaveBuffer(
            q: quality, bitdepth: bitDepth, compression: Enums.ForeignHeifCompression.Av1, effort: EncoderEffort, tune: "auto",
            subsampleMode: halfChroma ? Enums.ForeignSubsample.On : Enums.ForeignSubsample.Off, keep: picture.Keep);
    }

    private EncodedImage Lossless(EncodeSubject picture)
    {
        using var scope = new ImageScope();
        var bitDepth = _settings.BitDepth ?? 8;
        var bytes = AvifSamples.ForDepth(picture.Pixels, bitDepth, scope).HeifsaveBuffer(
            lossless: true, bitdepth: bitDepth, compression: Enums.ForeignHeifCompression.Av1, effort: EncoderEffort,
            tune: "ssim", subsampleMode: Enums.ForeignSubsample.Off, keep: picture.Keep);
        return new(bytes, null, 100);
    }
}

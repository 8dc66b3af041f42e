using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Imaging.Palettes;
using AssetPipeline.Engine.Imaging.Search;
using NetVips;

namespace AssetPipeline.Engine.Codecs.WebP;

internal sealed class WebPCodec(EncodeSubject subject, EncodeRequest request)
{
    /// <summary>Under this quality, the slower and sharper colour conversion seldom pays in a photograph.</summary>
    private const int SharpColorMayPay = 82;

    /// <summary>An icon whose palette takes no more than this has too little to gain from trying the other codings.</summary>
    private const int SmallIconBytes = 1200;

    /// <summary>The same for all of an icon's colours, which at Fast spares the making and scoring of a palette.</summary>
    private const int SmallExactIconBytes = 2400;

    private const int DefaultNearLosslessLevel = 60;

    private static readonly EncoderModel Model = new(
        new((1, 4.4), (10, 30.2), (25, 46.3), (40, 55.5), (60, 63.9), (75, 68.6), (80, 72.9), (85, 77.2), (90, 81.6), (95, 85.7),
            (100, 87.9)),
        picture => picture.Loss)
    {
        HoldsEveryGrey = false,
    };

    private readonly WebPSettings _settings = request.Encoder as WebPSettings ?? new();

    // On photographs effort 4 takes twice as long as 2, to save a fiftieth of the bytes. On gradients it is also smoother.
    private int EncoderEffort => _settings.Effort ?? request.Effort switch
    {
        Effort.Fast => 0,
        Effort.Balanced => request.Content == ContentKind.Photo && !subject.HasGradients ? 2 : 4,
        _ => subject.HasAlpha || subject.IsAnimated ? 5 : 6,
    };

    private int LosslessEffort => _settings.Effort ?? (request.Effort == Effort.Fast ? 1 : 4);

    // The default preset deblocks more strongly, which keeps gradients smooth.
    private Enums.ForeignWebpPreset Preset => request.Content == ContentKind.Photo || subject.HasGradients
        ? Enums.ForeignWebpPreset.Default
        : Enums.ForeignWebpPreset.Picture;

    private bool MayChooseCoding => request.Quality is null && _settings.Lossless is null;

    public EncodedImage Encode() => subject.Remember(request with { Encoder = _settings, Background = default }, EncodeAfresh);

    private EncodedImage EncodeAfresh()
    {
        if (_settings.NearLossless)
        {
            return NearLossless();
        }

        if (_settings.Lossless == true)
        {
            return Lossless(subject);
        }

        if (MayChooseCoding && request is { Content: ContentKind.Graphic, Limit: null, Effort: not Effort.Max } && subject.IsIcon
            && SmallIcon() is { } icon)
        {
            return icon;
        }

        if (MayChooseCoding && request is { Content: ContentKind.Graphic, Limit: null } && subject.Raster.Whole is not null)
        {
            return IsTimeLapseBetterLossless() ? Lossless(subject) : ChooseSearch().Run();
        }

        var search = ChooseSearch();
        var lossy = search.Run();
        if (!MayChooseCoding)
        {
            return lossy;
        }

        // Lossy WebP always halves the colour resolution, which some pictures cannot bear.
        if (search.FellShort(lossy))
        {
            var exact = Lossless(subject);
            return exact.Bytes.Length > request.Limit?.Bytes ? lossy : exact;
        }

        return request.Content == ContentKind.Graphic && request.Effort != Effort.Fast ? SmallestForGraphic(lossy) : lossy;
    }

    /// <summary>A long animation takes too long to encode both ways.</summary>
    private bool IsTimeLapseBetterLossless()
    {
        using var timeLapse = new EncodeSubject((subject.Raster with { Pixels = subject.Raster.Pixels.Copy() }).AsItsOwnWhole());
        return Lossless(timeLapse).OrClearlySmaller(new WebPCodec(timeLapse, request).ChooseSearch().Run()).Quality is null;
    }

    private EncodedImage? SmallIcon() => request.Effort == Effort.Fast
        ? Lossless(subject) is { Bytes.Length: <= SmallExactIconBytes } exact ? exact : null
        : Indexed() is { Bytes.Length: <= SmallIconBytes } indexed ? indexed : null;

    private QualitySearch ChooseSearch()
    {
        var plain = new QualitySearch(subject, request, Model, Encoding(sharpColor: false));
        var sharp = new QualitySearch(subject, request, Model, Encoding(sharpColor: true));
        var needsSharp = request.Content == ContentKind.Graphic || request.Effort == Effort.Max
            || (request.Quality is null && plain.PredictedQuality >= SharpColorMayPay && sharp.Beats(plain));
        return needsSharp ? sharp : plain;
    }

    private EncodedImage SmallestForGraphic(EncodedImage lossy)
    {
        var best = lossy;
        if (Indexed() is { } indexed)
        {
            // All the colours take longest to try, and rarely come out smaller than a palette of them.
            if (indexed.Bytes.Length > 1.5 * lossy.Bytes.Length)
            {
                return lossy;
            }

            best = indexed.Bytes.Length < lossy.Bytes.Length ? indexed : lossy;
        }

        var exact = Lossless(subject);
        return exact.Bytes.Length > request.Limit?.Bytes ? best : exact.OrClearlySmaller(best);
    }

    /// <summary>A palette of the colours, stored losslessly; null where no palette is faithful enough.</summary>
    private EncodedImage? Indexed()
    {
        if (subject.IsAnimated || PaletteSearch.Find(subject, request, new()) is not { Suffices: true } palette)
        {
            return null;
        }

        using var reduced = new EncodeSubject(new Raster(palette.Image.ToPixels(), null, subject.Raster.Profile));
        return Lossless(reduced) with { Quality = palette.Quality, Score = palette.Score };
    }

    private LossyEncoding Encoding(bool sharpColor) => new(
        (picture, quality) => WebPFrames.Save(picture, picture.LossyPixels, pixels => pixels.WebpsaveBuffer(
            q: quality, preset: Preset, smartSubsample: sharpColor, alphaQ: _settings.AlphaQuality ?? 100,
            effort: EncoderEffort, keep: picture.Keep)),
        Load);

    private EncodedImage Lossless(EncodeSubject picture) => new(SaveLossless(picture, nearLosslessLevel: null), null, 100);

    // libwebp rewrites the colours under zero alpha to save bytes, which spoils a table that a program reads.
    private byte[] SaveLossless(EncodeSubject picture, int? nearLosslessLevel) => WebPFrames.Save(
        picture,
        picture.Pixels,
        pixels => pixels.WebpsaveBuffer(
            q: nearLosslessLevel, lossless: true, nearLossless: nearLosslessLevel is not null, exact: _settings.Lossless == true,
            effort: LosslessEffort, keep: picture.Keep));

    private EncodedImage NearLossless()
    {
        var encoding = new LossyEncoding((picture, level) => SaveLossless(picture, level), Load);
        var encoded = request.Quality is null && subject.IsMeasured(request)
            ? encoding.Measured(subject, DefaultNearLosslessLevel)
            : encoding.Unmeasured(subject, request.Quality ?? DefaultNearLosslessLevel);
        return ByteLimitSearch.Fit(subject, request, encoding, encoded);
    }

    private static Image Load(byte[] bytes) => Image.WebploadBuffer(bytes, n: -1, access: Enums.Access.Sequential);
}

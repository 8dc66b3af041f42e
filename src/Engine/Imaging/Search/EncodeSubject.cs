using System.Collections.Concurrent;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging.Metric;
using NetVips;

namespace AssetPipeline.Engine.Imaging.Search;

/// <summary>One raster on its way into several formats, with the work that they share. Owns the raster; safe between threads.</summary>
internal sealed class EncodeSubject : IDisposable
{
    /// <summary>72 dots an inch, whatever the source said: savers write the resolution, and bytes must not vary with it.</summary>
    public const double PixelsPerMillimetre = 72 / 25.4;

    /// <summary>Scoring takes about ten bytes a pixel, which a long animation cannot afford.</summary>
    private const long MostAnimatedPixelsMeasured = 8_000_000;

    /// <summary>Predictions fail on icons of a few saturated pixels, where measuring costs next to nothing.</summary>
    private const long MostIconPixels = 128 * 128;

    /// <summary>They do hold for an opaque photograph of this size or more.</summary>
    private const long FewestThumbnailPixels = 64 * 64;

    private readonly Lazy<Image> _pixels;
    private readonly Lazy<Image> _bled;
    private readonly Lazy<MetricReference> _reference;
    private readonly Lazy<EncodeSubject?> _sample;
    private readonly Lazy<Difficulty> _difficulty;
    private readonly Lazy<Difficulty> _roughDifficulty;
    private readonly Lazy<double> _gradientShare;
    private readonly Lazy<double> _flatShare;
    private readonly Lazy<FaintTexture?> _texture;
    private readonly Lazy<FlatGround?> _ground;
    private readonly ConcurrentDictionary<object, Lazy<object>> _remembered = new();

    public EncodeSubject(Raster raster)
    {
        Raster = raster;
        _pixels = new(() => ForSaving(WithoutOpaqueAlpha(raster.Pixels)));
        _bled = new(() => ForSaving(EdgeBleed.Apply(raster.Pixels)));
        _reference = new(() => new(Pixels, HasAlpha));
        _sample = new(() => Mosaic.Of(raster, Mosaic.MostTilesASide));
        _gradientShare = new(() => Gradients.Share(raster));
        _flatShare = new(() => ContentClassifier.FlatShare(raster));
        _texture = new(() => FaintTexture.Of(raster));
        _ground = new(() => FlatGround.Of(raster));
        _difficulty = new(() => Difficulty.Of(this, Sample));
        _roughDifficulty = new(() =>
        {
            using var sample = Mosaic.Of(raster, Mosaic.FewestTilesASide);
            return Difficulty.Of(this, sample ?? this);
        });
    }

    public Raster Raster { get; }

    /// <summary>The pixels as libvips's savers want them: profile and frames attached, and no alpha band that is all opaque.</summary>
    public Image Pixels => _pixels.Value;

    /// <summary><see cref="Pixels"/> with the colours under full transparency chosen to suit a lossy encoder.</summary>
    public Image LossyPixels => HasAlpha ? _bled.Value : Pixels;

    public bool HasAlpha => Pixels.Bands == 4;

    /// <summary>Of all its frames.</summary>
    public long Area => (long)Pixels.Width * Pixels.Height;

    public bool IsIcon => Area <= MostIconPixels;

    public bool IsAnimated => Raster.FrameCount > 1;

    public Enums.ForeignKeep Keep => Raster.Profile is null ? Enums.ForeignKeep.None : Enums.ForeignKeep.Icc;

    /// <summary>A small still that compresses like the whole; the subject itself where that is small already.</summary>
    public EncodeSubject Sample => _sample.Value ?? this;

    /// <inheritdoc cref="Gradients.Share"/>
    public double GradientShare => _gradientShare.Value;

    /// <inheritdoc cref="ContentClassifier.FlatShare"/>
    public double FlatShare => _flatShare.Value;

    public FaintTexture? Texture => _texture.Value;

    public FlatGround? Ground => _ground.Value;

    public bool HasGradients => Gradients.Prominence(GradientShare) >= 0.5;

    public Difficulty DifficultyAt(Effort effort) => effort == Effort.Fast ? _roughDifficulty.Value : _difficulty.Value;

    /// <summary>Whether outputs for this request are scored, or only predicted.</summary>
    public bool IsMeasured(EncodeRequest request) => Raster.Whole is null && (request.Effort == Effort.Fast
        ? IsIcon && (request.Content == ContentKind.Graphic || HasAlpha || Area < FewestThumbnailPixels)
        : !IsAnimated || Area <= MostAnimatedPixelsMeasured);

    /// <summary>Does the work once for all who ask with an equal key, which must hold everything else that it depends on.</summary>
    public T Remember<T>(object key, Func<T> work)
        where T : class => (T)_remembered.GetOrAdd(key, _ => new(work)).Value;

    public double Score(Image decoded) => _reference.Value.Score(decoded);

    public EncodeSubject Flatten(Rgba background)
    {
        using var flat = Raster.Pixels.Flatten(background: background.Bands(3));
        return new(Raster with { Pixels = flat.CopyMemory() });
    }

    public EncodeSubject FirstFrame() => new(new Raster(Raster.Pixels.Crop(0, 0, Raster.Width, Raster.Height), null, Raster.Profile));

    public void Dispose()
    {
        Release(_sample);
        Release(_reference);
        Release(_bled);
        Release(_pixels);
        Raster.Dispose();
    }

    private static void Release<T>(Lazy<T> part)
        where T : IDisposable?
    {
        if (part.IsValueCreated)
        {
            part.Value?.Dispose();
        }
    }

    private static Image WithoutOpaqueAlpha(Image pixels) =>
        pixels.Bands == 4 && pixels.IsOpaque() ? pixels.ExtractBand(0, n: 3) : pixels.Copy();

    private Image ForSaving(Image ownedPixels)
    {
        using var pixels = ownedPixels;
        using var labelled = pixels.Copy(interpretation: Enums.Interpretation.Srgb, xres: PixelsPerMillimetre, yres: PixelsPerMillimetre);
        return labelled.Mutate(image =>
        {
            if (Raster.Profile is not null)
            {
                image.Set(GValue.BlobType, "icc-profile-data", Raster.Profile);
            }

            if (Raster.Animation is { } animation)
            {
                image.Set(GValue.GIntType, "page-height", Raster.Height);
                image.Set(GValue.ArrayIntType, "delay", animation.Delays.ToArray());
                image.Set(GValue.GIntType, "loop", animation.Plays);
            }
        });
    }
}

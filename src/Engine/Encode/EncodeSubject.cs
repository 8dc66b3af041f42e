using AssetPipeline.Engine.Encode.Metric;
using AssetPipeline.Engine.Encode.Search;
using AssetPipeline.Engine.Pixels;
using AssetPipeline.Engine.Settings;
using NetVips;

namespace AssetPipeline.Engine.Encode;

/// <summary>One raster on its way into several formats, with the work that they share. Owns the raster; safe between threads.</summary>
internal sealed class EncodeSubject : IDisposable
{
    private readonly Lazy<Image> _pixels;
    private readonly Lazy<MetricReference> _reference;
    private readonly Lazy<EncodeSubject?> _sample;

    public EncodeSubject(Raster raster)
    {
        Raster = raster;
        _pixels = new(() => ForSaving(raster));
        _reference = new(() => new(Pixels, HasAlpha));
        _sample = new(() => Mosaic.Of(raster) is { } mosaic ? new(mosaic) : null);
    }

    public Raster Raster { get; }

    /// <summary>The pixels as libvips's savers want them: profile and frames attached, and no alpha band that is all opaque.</summary>
    public Image Pixels => _pixels.Value;

    public bool HasAlpha => Pixels.Bands == 4;

    public bool IsAnimated => Raster.FrameCount > 1;

    public Enums.ForeignKeep Keep => Raster.Profile is null ? Enums.ForeignKeep.None : Enums.ForeignKeep.Icc;

    /// <summary>A small still that compresses like the whole; the subject itself where that is small already.</summary>
    public EncodeSubject Sample => _sample.Value ?? this;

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

    private static Image ForSaving(Raster raster)
    {
        using var scope = new ImageScope();
        var isOpaque = raster.HasAlpha && raster.Pixels[3].In(scope).Min() == 255;
        var pixels = isOpaque ? raster.Pixels.ExtractBand(0, n: 3).In(scope) : raster.Pixels;

        // 72 dots an inch, whatever the source said: the resolution is written to files, and must not vary with it.
        return pixels.Copy(interpretation: Enums.Interpretation.Srgb, xres: 72 / 25.4, yres: 72 / 25.4).In(scope).Mutate(image =>
        {
            if (raster.Profile is not null)
            {
                image.Set(GValue.BlobType, "icc-profile-data", raster.Profile);
            }

            if (raster.Animation is { } animation)
            {
                image.Set(GValue.GIntType, "page-height", raster.Height);
                image.Set(GValue.ArrayIntType, "delay", animation.Delays.ToArray());
                image.Set(GValue.GIntType, "loop", animation.Plays);
            }
        });
    }
}

using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging.Palettes;
using AssetPipeline.Engine.Imaging.Search;
using NetVips;

namespace AssetPipeline.Engine.Codecs.Gif;

/// <summary>GIF has no quality number. Only a byte limit lowers it, by halving the palette for every 15 points under 100.</summary>
internal sealed class GifCodec(EncodeSubject subject, EncodeRequest request)
{
    private const int QualityPerHalving = 15, DelayUnit = 10;

    private readonly GifSettings _settings = request.Encoder as GifSettings ?? new();

    public EncodedImage Encode()
    {
        var encoding = new LossyEncoding(Save, bytes => Image.GifloadBuffer(bytes, n: -1, access: Enums.Access.Sequential));
        return ByteLimitSearch.Fit(subject, request, encoding, new(Save(subject, 100), null, null));
    }

    private byte[] Save(EncodeSubject picture, int quality)
    {
        var colors = Math.Min(_settings.Colors ?? 256, 256 >> ((100 - quality) / QualityPerHalving));
        var dither = _settings.Dither ?? (request.Content == ContentKind.Graphic ? 0.5 : 1);
        var effort = _settings.Effort ?? request.Effort switch { Effort.Fast => 1, Effort.Balanced => 7, _ => 10 };

        // libvips takes only powers of two.
        using var reduced = int.IsPow2(colors)
            ? null
            : new EncodeSubject(picture.Raster with { Pixels = new Quantizer(colors, dither, effort).ToAtMost(picture.Pixels) });
        using var timed = (reduced ?? picture).Pixels.Mutate(image =>
        {
            if (picture.Raster.Animation is { } animation)
            {
                image.Set(GValue.ArrayIntType, "delay", animation.Delays.Select(StorableDelay).ToArray());
            }
        });
        return timed.GifsaveBuffer(
            dither: reduced is null ? dither : 0, effort: effort, bitdepth: reduced is null ? int.Log2(colors) : 8,
            keepDuplicateFrames: true, keep: Enums.ForeignKeep.None);
    }

    /// <summary>GIF counts hundredths of a second, and browsers play one or none as ten, so a longer delay must not round to one.</summary>
    private static int StorableDelay(int milliseconds) =>
        milliseconds <= DelayUnit ? milliseconds : Math.Clamp(milliseconds, 2 * DelayUnit, ushort.MaxValue * DelayUnit);
}

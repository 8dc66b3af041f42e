using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging.Search;

namespace AssetPipeline.Engine.Imaging.Palettes;

/// <summary>A picture reduced to a palette.</summary>
internal sealed record PaletteResult(IndexedImage Image, int Quality, double Score);

/// <summary>What the user fixed of a palette. Null leaves the choice to the search.</summary>
internal sealed record PaletteSettings(int? Colors = null, double? Dither = null, int? Effort = null);

/// <summary>Looks for a palette that reaches the target score, from the smallest files to the most faithful.</summary>
internal static class PaletteSearch
{
    /// <summary>Returns the first attempt that reaches the target, else the last, whose score tells the caller so.</summary>
    public static PaletteResult Find(EncodeSubject subject, EncodeRequest request, PaletteSettings settings)
    {
        // Banding is plainer to the eye than to the metric, so the first attempt is already halfway from the target to 100.
        var modest = (int)Math.Clamp((request.TargetScore + 100) / 2, 1, 100);
        var dither = request.Content == ContentKind.Graphic ? 0 : 0.5;
        var first = Try(subject, QuantizerFor(request, settings, dither), modest);
        return first.Score >= request.TargetScore ? first : Try(subject, QuantizerFor(request, settings, dither + 0.5), 100);
    }

    public static Quantizer QuantizerFor(EncodeRequest request, PaletteSettings settings, double dither) => new(
        settings.Colors ?? 256,
        settings.Dither ?? dither,
        settings.Effort ?? request.Effort switch { Effort.Fast => 1, Effort.Balanced => 7, _ => 10 });

    private static PaletteResult Try(EncodeSubject subject, Quantizer quantizer, int quality) => subject.Remember((quantizer, quality), () =>
    {
        var indexed = quantizer.Apply(subject.Pixels, quality);
        using var pixels = indexed.ToPixels();
        return new PaletteResult(indexed, quality, subject.Score(pixels));
    });
}

using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging.Search;

namespace AssetPipeline.Engine.Imaging.Palettes;

/// <summary>A picture reduced to a palette.</summary>
internal sealed record PaletteResult(IndexedImage Image, int Quality, double Score)
{
    /// <summary>Whether it is faithful enough for the request.</summary>
    public bool Suffices { get; init; }

    /// <summary>Whether it keeps what the score does not see: a faint texture, or a ground of pure black or white.</summary>
    public bool KeepsUnscored { get; init; }
}

/// <summary>What the user fixed of a palette. Null leaves the choice to the search.</summary>
internal sealed record PaletteSettings(int? Colors = null, double? Dither = null, int? Effort = null);

/// <summary>Looks for a palette that reaches the target score, from the smallest files to the most faithful.</summary>
internal static class PaletteSearch
{
    /// <summary>Returns the first attempt that suffices, else the last.</summary>
    public static PaletteResult Find(EncodeSubject subject, EncodeRequest request, PaletteSettings settings)
    {
        // Banding is plainer to the eye than to the metric, so the first attempt is already halfway from the target to 100, and a
        // picture with gradients must score that much.
        var halfway = (request.TargetScore + 100) / 2;
        var needed = subject.HasGradients ? halfway : request.TargetScore;
        var dither = request.Content == ContentKind.Graphic ? 0 : 0.5;
        var first = Try(subject, QuantizerFor(subject, request, settings, dither), (int)Math.Clamp(halfway, 1, 100));
        var best = Suffices(first) ? first : Try(subject, QuantizerFor(subject, request, settings, dither + 0.5), 100);
        return best with { Suffices = Suffices(best) };

        bool Suffices(PaletteResult palette) => palette.Score >= needed && palette.KeepsUnscored;
    }

    // Refining a palette takes as long for a thumbnail as for a large picture, and saves it a few hundred bytes.
    public static Quantizer QuantizerFor(EncodeSubject subject, EncodeRequest request, PaletteSettings settings, double dither) => new(
        settings.Colors ?? 256,
        settings.Dither ?? dither,
        settings.Effort ?? request.Effort switch
        {
            Effort.Fast => 1,
            Effort.Balanced => subject.IsIcon && request.Content == ContentKind.Photo ? 4 : 7,
            _ => 10,
        });

    private static PaletteResult Try(EncodeSubject subject, Quantizer quantizer, int quality) =>
        subject.Remember((quantizer, quality), () =>
        {
            var indexed = quantizer.Apply(subject.Pixels, quality);
            using var pixels = indexed.ToPixels();
            var keepsTexture = subject.Texture?.SurvivesIn(pixels) ?? true;
            var keepsGround = subject.Ground is not { IsBlackOrWhite: true } ground || ground.ShareKeptIn(pixels, 0) >= FlatGround.Enough;
            return new PaletteResult(indexed, quality, subject.Score(pixels)) { KeepsUnscored = keepsTexture && keepsGround };
        });
}

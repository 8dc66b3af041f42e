using NetVips;

namespace AssetPipeline.Engine.Imaging.Search;

/// <summary>How a picture compares with a typical photograph, judged by one quick WebP of its sample.</summary>
/// <param name="Loss">How much more it loses, on the scale of <see cref="QualityCurve.Loss"/>.</param>
/// <param name="Detail">The logarithm of how many times as many bytes it takes.</param>
/// <param name="FlatShare">The share of it that is transparent or perfectly flat.</param>
internal readonly record struct Difficulty(double Loss, double Detail, double FlatShare)
{
    private const int Quality = 75;
    private const double TypicalScore = 68.3;
    private const double TypicalBytesPerPixel = 0.07;

    /// <summary>The seams of a mosaic hide some damage, so the whole picture loses this much more than its sample.</summary>
    private const double SeamAllowance = 0.085;

    public static Difficulty Of(EncodeSubject subject, EncodeSubject sample)
    {
        var bytes = sample.LossyPixels.WebpsaveBuffer(
            q: Quality, effort: 2, preset: Enums.ForeignWebpPreset.Picture, keep: Enums.ForeignKeep.None);
        using var decoded = Image.WebploadBuffer(bytes, access: Enums.Access.Sequential);
        var bytesPerPixel = (double)bytes.Length / (sample.Raster.Width * sample.Raster.Height);

        // Bounded, because headers swell the smallest files and the predictions are only known to hold for this range.
        return new(
            WholeLoss(subject, sample, sample.Score(decoded)) - QualityCurve.Loss(TypicalScore),
            Math.Clamp(Math.Log(bytesPerPixel / TypicalBytesPerPixel), -2, 1.5),
            sample.FlatShare);
    }

    /// <summary>The loss to expect of the whole subject, given the score of its sample.</summary>
    public static double WholeLoss(EncodeSubject subject, EncodeSubject sample, double sampleScore) =>
        QualityCurve.Loss(sampleScore) + (sample == subject ? 0 : SeamAllowance);
}

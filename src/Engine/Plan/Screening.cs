using AssetPipeline.Engine.Imaging.Search;

namespace AssetPipeline.Engine.Plan;

/// <summary>Tells from a few cheap outputs which automatic format would be left out, so that the rest of it is never encoded.</summary>
internal static class Screening
{
    private const int TrialWidth = 640;
    private const long MostIconPixels = 256 * 256;

    /// <summary>WebP loses ground to JPEG as a picture grows, so at the trial's width it must already be this much lighter.</summary>
    private const double PromisingShare = 0.9;

    /// <summary>Under this size, an AVIF's longer header takes back what its coding saves.</summary>
    private const int FewestBytesForAvif = 3000;

    /// <summary>What to make first: everything, where there is nothing to learn.</summary>
    /// <param name="planned">Grouped by format with the fallback last, each from narrow to wide.</param>
    public static List<PlannedOutput> Trial(List<PlannedOutput> planned)
    {
        var sizing = planned.Select(output => output.Sizing).MinBy(each => Math.Abs(each.Output.Width - TrialWidth));
        return planned[^1] switch
        {
            { Request.Format: ImageFormat.Png, Sizing.Output.Area: <= MostIconPixels } =>
                planned.FindAll(output => output.Request.Format != ImageFormat.Avif),
            { Request.Format: ImageFormat.Jpeg } widest when widest.Sizing != sizing => planned.FindAll(output => output.Sizing == sizing),
            _ => planned,
        };
    }

    /// <summary>The plan without the format that the trial shows to be useless.</summary>
    public static List<PlannedOutput> Promising(List<PlannedOutput> planned, IReadOnlyDictionary<PlannedOutput, Output> tried)
    {
        var widest = planned.Where(tried.ContainsKey).GroupBy(output => output.Request.Format)
            .ToDictionary(format => format.Key, format => tried[format.Last()]);
        var target = planned[^1].Request.TargetScore;
        return planned.TrueForAll(tried.ContainsKey) ? planned : planned.FindAll(output => IsPromising(output.Request.Format));

        bool IsPromising(ImageFormat format) => (format, planned[^1].Request.Format) switch
        {
            (ImageFormat.Avif, ImageFormat.Png) => widest.Values.Min(output => output.Bytes.Length) >= FewestBytesForAvif,
            (ImageFormat.WebP, ImageFormat.Jpeg) =>
                BytesAtTarget(widest[format]) < PromisingShare * BytesAtTarget(widest[ImageFormat.Jpeg]),
            _ => true,
        };

        // Where a search happened to land says nothing about the other widths. A score far above the target is a floor, which does.
        double BytesAtTarget(Output output) => output.Score is { } score && Math.Abs(score - target) <= EncoderModel.UsualTolerance
            ? QualityCurve.BytesAt(target, output.Bytes.Length, score)
            : output.Bytes.Length;
    }
}

using AssetPipeline.Engine.Imaging.Search;
using AssetPipeline.Engine.Options;
using AssetPipeline.Engine.Settings;

namespace AssetPipeline.Engine.Plan;

/// <summary>Dense files are drawn with two or more pixels for each CSS pixel, where a lower score does not show.</summary>
internal static class DensePlan
{
    private const double AdvisedScore = 55;

    /// <summary>About what a phone fetches.</summary>
    private const int JudgedWidth = 1280;

    private const double MostShareOfSibling = 0.9;

    /// <summary>A photograph that ShownWidth halves has a dense score unless it is written as None.</summary>
    public static double Score(OptionValues settings) => Math.Min(
        settings.Get(OutputOptions.TargetScore),
        settings.IsSet(OutputOptions.DenseScore) ? settings.Get(OutputOptions.DenseScore) ?? 100 : AdvisedScore);

    public static OptionValues Apply(OptionValues settings) => settings.With(OutputOptions.TargetScore, Score(settings));

    /// <summary>A JPEG's steps and tints on a smooth surface are too wide for a dense screen to hide, so its floor stays.</summary>
    public static EncodeRequest KeepingFloor(EncodeRequest dense, double? usualScore) =>
        dense.Format == ImageFormat.Jpeg ? dense with { FloorScore = usualScore } : dense;

    /// <param name="settings">Whoever names the quality gets that one only.</param>
    /// <param name="variants">The best format first.</param>
    /// <param name="displayWidth">Of a picture made for fixed densities, whose narrower files are never drawn densely.</param>
    public static List<PlannedOutput> Twins(OptionValues settings, IReadOnlyList<PlannedOutput> variants, int? displayWidth)
    {
        var isWanted = settings.Get(OutputOptions.DenseScore) < settings.Get(OutputOptions.TargetScore) && variants is
            [{ Request: { Quality: null, Content: ContentKind.Photo, Format: ImageFormat.Avif or ImageFormat.WebP or ImageFormat.Jpeg } }, ..];
        return
        [
            .. from variant in isWanted ? variants : []
               where variant.Request.Format == variants[0].Request.Format && variant.Sizing.Output.Width >= Density.Least * (displayWidth ?? 0)
               let dense = variant.Request with { TargetScore = Score(settings) }
               select variant with { Request = KeepingFloor(dense, variant.Request.TargetScore) },
        ];
    }

    /// <summary>The size at which to tell a photograph from a gradient or a texture.</summary>
    public static Sizing Judged(IEnumerable<PlannedOutput> twins) =>
        twins.Select(twin => twin.Sizing).MinBy(sizing => Math.Abs(sizing.Output.Width - JudgedWidth))!;

    public static bool IsWorthAFile(Output twin, Output sibling) => twin.Bytes.Length <= MostShareOfSibling * sibling.Bytes.Length;
}

using AssetPipeline.Engine.Cache;
using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Options;
using AssetPipeline.Engine.Plan;
using AssetPipeline.Engine.Render;
using AssetPipeline.Engine.Settings;
using AssetPipeline.Engine.Source;

namespace AssetPipeline.Engine.Pipeline.Processing;

/// <summary>The key of each kind of cache entry. Options enter through the table, so a new one cannot be forgotten.</summary>
internal static class CacheKeys
{
    private static readonly Option[] PictureOptions = [.. SettingTables.Image.All.Where(option => option.Affects == Affects.Picture)];

    public static CacheKey OfSurvey(OpenImage image, OptionValues settings)
    {
        // The sizes matter only where they decide which pixels are looked at.
        var facts = image.Source.Facts;
        var sizes = Surveyor.NeedsRendering(settings) ? settings.Canonical([SizeOptions.Widths, SizeOptions.Densities]) : "";
        var narrowest = SizePlan.For(DecodePlan.DisplayedSize(facts, settings), settings, Focus.Middle)[0];
        var shrink = DecodePlan.For(facts, settings, narrowest).Shrink;
        var kind = SettingRules.KeepsVector(settings) ? "vector survey" : "survey";
        return CacheKey.Of(kind, Common(image, settings, [.. PictureOptions, OutputOptions.BlurHashComponents]), sizes, shrink);
    }

    public static CacheKey OfSharpness(OpenImage image, OptionValues settings, Size capped) =>
        CacheKey.Of("sharpness", Common(image, settings, PictureOptions), capped);

    public static CacheKey OfDensity(OpenImage image, OptionValues settings, Sizing sizing) =>
        CacheKey.Of("density", Common(image, settings, PictureOptions), sizing);

    public static CacheKey OfOutput(OpenImage image, OptionValues settings, PlannedOutput output)
    {
        var (request, format) = (output.Request, ImageFormats.Of(output.Request.Format));
        var options = SettingTables.Image.All.Where(option =>
            option.Affects <= Affects.Outputs && (option.Format ?? format.Format) == format.Format);
        return CacheKey.Of(
            output.IsReference ? "reference" : output.IsTrial ? "trial" : "output", Common(image, settings, [.. options]),
            output.Sizing, format.Name, CodecVersion(format),
            request.Quality, request.Effort, request.Content, request.Limit?.Bytes, request.Limit?.QualityFloor,
            request.Sibling?.Quality, request.Sibling?.Score, request.FloorScore);
    }

    public static CacheKey OfOptimized(byte[] stripped) =>
        CacheKey.Of("optimized", Toolchain.Version, Toolchain.Platform, CacheKey.Hash(stripped));

    private static object[] Common(OpenImage image, OptionValues settings, Option[] options) =>
    [
        Toolchain.Version, Toolchain.Platform, DecoderVersion(image.Source), image.Hash, settings.Canonical(options),
        settings.Files(options).Select(file => image.Decoded.Files.Get(file).Hash),
    ];

    private static string CodecVersion(FormatInfo format) => format.NeedsFormatsPackage ? FormatsPackage.Version : "";

    /// <summary>The Formats package also reads rare kinds of JPEG and TIFF, but never a file that browsers show.</summary>
    private static string DecoderVersion(SourceImage source) => source.IsWeb ? "" : FormatsPackage.Version;
}

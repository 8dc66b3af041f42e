using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Operations;

namespace AssetPipeline.Engine.Render;

internal static class RenderProblems
{
    public static Diagnostic Misfit(OperationCall call, Size picture, MisfitException misfit) => new(
        "AP3001",
        $"In Operations, '{call.Written.Text}' at character {call.Written.Offset + 1} {misfit.Message}, "
        + $"and the picture is {picture} at that step.",
        misfit.Fix);

    public static Diagnostic BadSecondImage(string path, Diagnostic problem) =>
        new("AP3002", $"The image '{path}', which a setting names, cannot be used: {problem.Cause}", problem.Fix);

    public static Diagnostic BadFont(string path) =>
        new("AP3003", $"WatermarkFont '{path}' is not a TrueType or OpenType font.",
            "Give a .ttf or .otf file; WOFF files and collections are not read.");

    public static Diagnostic FontNotLoaded(string path) =>
        new("AP3031", $"The font '{path}' could not be loaded, so the watermark would be drawn in another.",
            "The file is probably damaged: download or export it again.");

    public static Diagnostic MissingGlyph(string character) => new(
        "AP3004", $"The watermark's font has no glyph for '{character}'.",
        "Set WatermarkFont to a font that has it, or draw it into a logo and use WatermarkImage.");
}

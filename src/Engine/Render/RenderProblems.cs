using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Operations;
using AssetPipeline.Engine.Options;
using AssetPipeline.Engine.Settings;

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

    public static Diagnostic BadFont(Option font, string path) =>
        new("AP3003", $"{font.Name} '{path}' is not a TrueType or OpenType font.",
            "Give a .ttf or .otf file; WOFF files and collections are not read.");

    public static Diagnostic FontNotLoaded(Option text, string path) =>
        new("AP3031", $"The font '{path}' could not be loaded, so {text.Name} would be drawn in another.",
            "The file is probably damaged: download or export it again.");

    public static Diagnostic MissingGlyph(Option text, Option font, string character) => new(
        "AP3004", $"The font of {text.Name} has no glyph for '{character}'.",
        $"Set {font.Name} to a font that has it, or "
        + (text == WatermarkOptions.Text ? "draw it into a logo and use WatermarkImage." : "take it out of the text."));

    public static Diagnostic TitleTooLong(string title, Size card) => new(
        "AP3040", $"CardText has {title.Length} characters, which do not fit on a card of {card} at a size that can be read.",
        "Shorten it.");
}

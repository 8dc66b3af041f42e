using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Plan;

internal static class PlanProblems
{
    private const string PosterAdvice = "set Poster=\"true\" to ask for a still";

    public static Diagnostic TooLargeForFormat(FormatInfo format, Size size) => new(
        "AP3010", $"{format.Name} holds at most {format.MaxSide} pixels a side, and the output would be {size}.",
        "Ask for a smaller size, or for another format.");

    public static Diagnostic WouldBecomeStill(IEnumerable<ImageFormat> formats) => new(
        "AP3011", $"The image is animated, and {Names(formats)} would show one frame only.",
        $"Add WebP or Gif to Formats, or {PosterAdvice}.");

    public static Diagnostic StillFormatsLeftOut(IEnumerable<ImageFormat> formats) => new(
        "AP3012", $"The image is animated, so {Names(formats)} is left out: it would show one frame only.",
        $"Take it out of Formats, or {PosterAdvice}.")
    { IsWarning = true };

    public static Diagnostic CannotEditAnimation(ImageFormat format, string setting) => new(
        "AP3013", $"An animated {Names([format])} can only be passed through, so {setting} cannot be applied to it.",
        $"Save it as an animated WebP or GIF, or {PosterAdvice}.");

    public static Diagnostic TooLongToEdit(Diagnostic limit, string setting) => limit with
    {
        Cause = $"{limit.Cause} So it can only be passed through, and {setting} cannot be applied to it.",
        Fix = $"Take {setting} off this image, or {PosterAdvice}. Otherwise: {limit.Fix}",
    };

    public static Diagnostic NotAVector(ImageFormat format) => new(
        "AP3041", $"Formats is Svg, and the file is a {Names([format])}, which cannot become a vector.",
        "Set Formats=\"Svg\" on SVG files only, with a pattern such as *.svg.");

    public static Diagnostic NoSuchFrame(int frame, int frames) =>
        new("AP3014", $"Poster asks for frame {frame}, and the image has {frames}.", $"Use a number from 1 to {frames}.");

    public static Diagnostic TooManyOutputPixels(Size size, int frames, long limit) => new(
        "AP3015",
        $"The settings make a picture of {size}{(frames > 1 ? $" in {frames} frames" : "")}, which is over the limit of {limit} pixels.",
        "Ask for a smaller size, or raise AssetPipelineMaxOutputPixels.");

    private static string Names(IEnumerable<ImageFormat> formats) =>
        string.Join(" or ", formats.Select(format => ImageFormats.Of(format).Name));
}

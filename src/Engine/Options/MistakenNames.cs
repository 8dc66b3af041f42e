namespace AssetPipeline.Engine.Options;

/// <summary>Tells a name that was meant as one of ours from the metadata of other tools, which an item may carry too.</summary>
internal static class MistakenNames
{
    // Metadata that MSBuild users really have, though it is spelled much like ours.
    private static readonly HashSet<string> Foreign =
        new(["Link", "Pack", "Watch", "Kind", "Path", "Filter", "Action", "Option"], StringComparer.OrdinalIgnoreCase);

    // Names that people guess, or bring from other tools, and that are too far from ours for spelling to find.
    private static readonly Dictionary<string, string> Guesses = new(StringComparer.OrdinalIgnoreCase)
    {
        ["Watermark"] = "WatermarkText",
        ["WatermarkLogo"] = "WatermarkImage",
        ["WatermarkSize"] = "WatermarkTextSize",
        ["WatermarkFontSize"] = "WatermarkTextSize",
        ["MaxWidth"] = "Width",
        ["MaxHeight"] = "Height",
        ["Resize"] = "Width",
        ["Crop"] = "AspectRatio",
        ["Gravity"] = "Focus",
        ["FocalPoint"] = "Focus",
        ["AltText"] = "Alt",
        ["Rotate"] = "Operations",
        ["Blur"] = "Operations",
        ["Sharpen"] = "Operations",
        ["Grayscale"] = "Operations",
        ["JpegQuality"] = "Quality",
        ["WebPQuality"] = "Quality",
        ["AvifQuality"] = "Quality",
        ["Lossless"] = "WebPLossless",
    };

    /// <summary>Projects with a list such as 400;800 in Sizes built before that was a setting, so they only get a warning.</summary>
    public static bool IsMeantAsWidths(Option option, string value) =>
        option.Name == "Sizes" && value.Any(char.IsAsciiDigit) && value.All(c => char.IsAsciiDigit(c) || " ;,pxw".Contains(c));

    public static string? Meant(string name, IEnumerable<string> ours) => Foreign.Contains(name) || name.StartsWith('_')
        ? null
        : Guesses.GetValueOrDefault(name) ?? Spelling.Nearest(name, ours, maxDistance: name.Length > 3 ? 2 : 1);
}

using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Options;

namespace AssetPipeline.Engine.Settings;

internal static class SettingProblems
{
    public static Diagnostic UnknownPreset(string name, IReadOnlyList<string> known) => new(
        "AP1003",
        $"Presets names '{name}', which is not defined.",
        $"{Spelling.Suggestion(name, known)} Use {Spelling.OneOf(known)}, or add <ImagePreset Include=\"{name}\" />.".TrimStart());

    public static Diagnostic Conflict(string cause, string fix) => new("AP1005", cause, fix);

    public static Diagnostic NeedsPixels(Option edit) => new(
        "AP3042", $"{edit.Name} works on pixels, and Formats=\"Svg\" keeps the image a vector.",
        $"Set {edit.Name}=\"{edit.DefaultText}\" on this image, or choose other Formats.");

    public static Diagnostic CleanCopyShips(string marked, IEnumerable<string> clean) => new(
        "AP1008", $"There is a watermark in {marked}, but a clean copy ships as {string.Join(" and as ", clean)}.",
        "Set the watermark on the ImageAsset to mark them all, or set WatermarkText=\"None\" there if the clean copy is meant.")
    { IsWarning = true };

    public static Diagnostic MissingFile(string path, string reason) =>
        new("AP1006", $"A setting names the file '{path}', which cannot be read: {reason}", "Give its path from the project's folder.");

    public static Diagnostic NoSuchFile(string path) => MissingFile(path, "there is no such file.");

    public static Diagnostic NeedsFormatsPackage(string format) =>
        new("AP1007", $"Writing {format} needs the AssetPipeline.Formats package.",
            "Add a PackageReference to it, or choose another format.");
}

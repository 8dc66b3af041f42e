using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Manifest;

internal static class ManifestProblems
{
    public static Diagnostic InvalidName(string name, string suggestion) => new(
        "AP5001", $"Name is '{name}', which is not a C# identifier.", $"Use letters, digits and underscores, such as '{suggestion}'.");

    public static Diagnostic ReservedName(string name) => new(
        "AP5002", $"Name is '{name}', which the generated class already uses.", "Choose another Name.");

    public static Diagnostic DuplicateName(string name, string otherPath) => new(
        "AP5003", $"Name is '{name}', and so is that of '{otherPath}' in the same folder.", "Give each image a Name of its own.");

    public static Diagnostic ReservedPreset(string preset, string member) => new(
        "AP5004", $"The preset '{preset}' would hide the property ImageAsset.{member}.", $"Rename the preset, such as to '{member}Image'.");

    public static Diagnostic DuplicatePreset(string preset, string other, string member) => new(
        "AP5005", $"The presets '{other}' and '{preset}' would both be the property '{member}'.", "Rename one of them.");

    public static Diagnostic InvalidClassName(string name) => new(
        "AP5006",
        $"AssetPipelineClassName is '{name}', which is not a C# identifier or is the name of one of the class's members.",
        "Use a name such as 'SiteImages', or remove it to get 'Images'.");
}

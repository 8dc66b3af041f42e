using AssetPipeline.Engine.Diagnostics;
using AssetPipeline.Engine.Settings.Values;

namespace AssetPipeline.Engine.Settings;

internal static class SettingProblems
{
    public static Diagnostic BadValue(Option option, string text, BadValueException bad)
    {
        var part = bad.At.Text == text ? "which" : $"where '{bad.At.Text}' at character {bad.At.Offset + 1}";
        var quoted = option.IsSecret ? $"{option.Name}" : $"{option.Name} is '{text.ReplaceLineEndings(" ")}', {part}";
        var removal = bad.Expected is null && !string.IsNullOrEmpty(option.DefaultText) ? $" Without it you get {option.DefaultText}." : "";
        return new("AP1001", $"{quoted} {bad.Message}.", $"{bad.Hint} Use {bad.Expected ?? option.Expected}.{removal}".TrimStart());
    }

    public static Diagnostic MisspeltName(string name, string meant) =>
        new("AP1002", $"'{name}' is not a setting, so it has no effect.", $"Did you mean '{meant}'?") { IsWarning = true };

    public static Diagnostic UnknownPreset(string name, IReadOnlyList<string> known) => new(
        "AP1003",
        $"Presets names '{name}', which is not defined.",
        $"{Spelling.Suggestion(name, known)} Use {Spelling.OneOf(known)}, or add <ImagePreset Include=\"{name}\" />.".TrimStart());

    public static Diagnostic Conflict(string cause, string fix) => new("AP1005", cause, fix);

    public static Diagnostic MissingFile(string path, string reason) =>
        new("AP1006", $"A setting names the file '{path}', which cannot be read: {reason}", "Give its path from the project's folder.");

    public static Diagnostic NoSuchFile(string path) => MissingFile(path, "there is no such file.");

    public static Diagnostic NeedsFormatsPackage(string format) =>
        new("AP1007", $"Writing {format} needs the AssetPipeline.Formats package.",
            "Add a PackageReference to it, or choose another format.");
}

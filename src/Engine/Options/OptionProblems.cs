using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Options;

internal static class OptionProblems
{
    public static Diagnostic BadValue(Option option, string text, BadValueException bad)
    {
        var part = bad.At.Text == text ? "which" : $"where '{bad.At.Text}' at character {bad.At.Offset + 1}";
        var quoted = option.IsSecret ? $"{option.Name}" : $"{option.Name} is '{text.ReplaceLineEndings(" ")}', {part}";
        var removal = bad.Expected is null && !string.IsNullOrEmpty(option.DefaultText) ? $" Without it you get {option.DefaultText}." : "";
        return new("AP1001", $"{quoted} {bad.Message}.", $"{bad.Hint} Use {bad.Expected ?? option.Expected}.{removal}".TrimStart());
    }

    public static Diagnostic TwoNames(Option option) => new(
        "AP1005", $"{option.Name} and {option.FormerName} are one setting, and have different values.", $"Write {option.Name} for both.");

    public static Diagnostic MisspeltName(string name, string meant) =>
        new("AP1002", $"'{name}' is not a setting, so it has no effect.", $"Did you mean '{meant}'?") { IsWarning = true };

    public static Diagnostic WidthsAsSizes(string value) => new(
        "AP1002", $"Sizes=\"{value}\" is not a sizes attribute, so it has no effect.",
        "Write a length such as 400px or 50vw. The widths of the files go in 'Widths'.")
    {
        IsWarning = true,
    };
}

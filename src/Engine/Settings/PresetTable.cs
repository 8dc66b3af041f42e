using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Options;

namespace AssetPipeline.Engine.Settings;

/// <summary>The built-in presets and the project's own.</summary>
internal sealed class PresetTable
{
    public const string Favicon = "Favicon", OpenGraph = "OpenGraph";

    /// <summary>Marks the items that stand for built-in presets, which exist so that Update can change them.</summary>
    public const string BuiltInMarker = "_BuiltIn";

    private static readonly string[] Icons = [Favicon, "AppleTouchIcon", "Icon192", "Icon512", "IconMaskable"];

    private const string Icon = "Fit=Contain|Enlarge=true|Poster=true|Quality=100";

    public static readonly (string Name, string Settings)[] BuiltIn =
    [
        ("Thumbnail", "Width=800|Height=800|Formats=WebP|Quality=90"),
        ("Medium", "Width=1600|Height=1600|Formats=WebP|Quality=85"),
        ("Poster", "Poster=true"),
        (OpenGraph, "Width=1200|Height=630|Fit=Cover|Enlarge=true|Poster=true|Formats=Jpeg|TargetScore=80"),
        (Favicon, $"Width=48|Height=48|Formats=Ico|Background=transparent|{Icon}"),
        ("AppleTouchIcon", $"Width=180|Height=180|Formats=Png|Operations=resize flatten|{Icon}"),
        ("Icon192", $"Width=192|Height=192|Formats=Png|Background=transparent|{Icon}"),
        ("Icon512", $"Width=512|Height=512|Formats=Png|Background=transparent|{Icon}"),

        // A mask keeps a circle of four fifths of the side, and 288 is the side of the square inside that.
        ("IconMaskable", $"Width=288|Height=288|Formats=Png|Operations=resize flatten extend(112)|{Icon}"),
    ];

    private readonly Dictionary<string, Preset> _presets = new(StringComparer.OrdinalIgnoreCase);

    public PresetTable(IEnumerable<(string Name, IReadOnlyDictionary<string, string> Metadata)> items, ICollection<Diagnostic> problems)
    {
        foreach (var (name, settings) in BuiltIn)
        {
            var pairs = settings.Split('|').Select(setting => setting.Split('=')).Select(pair => KeyValuePair.Create(pair[0], pair[1]));
            _presets[name] = new(name, OptionValues.Read(pairs, SettingTables.Image, problems), IsValid: true);
        }

        foreach (var (name, metadata) in items.OrderBy(item => !item.Metadata.ContainsKey(BuiltInMarker)))
        {
            var builtIn = metadata.ContainsKey(BuiltInMarker) ? Find(name) : null;
            _presets[name] = Read(Find(name)?.Name ?? name, metadata, builtIn, problems);
        }
    }

    public IReadOnlyList<string> Names => [.. _presets.Values.Select(preset => preset.Name)];

    /// <summary>Those that an image lists, and those that its other settings need.</summary>
    public static IEnumerable<string> NamedBy(OptionValues image) => image.Get(OutputOptions.Presets)
        .Concat(image.Get(OutputOptions.Icons) ? Icons : [])
        .Concat(image.IsSet(CardOptions.Text) ? [OpenGraph] : [])
        .Distinct(StringComparer.OrdinalIgnoreCase);

    public Preset? Find(string name) => _presets.GetValueOrDefault(name);

    private static Preset Read(string name, IReadOnlyDictionary<string, string> metadata, Preset? builtIn, ICollection<Diagnostic> problems)
    {
        var found = new List<Diagnostic>();
        var settings = OptionValues.Read(metadata, SettingTables.Image, found);
        if (builtIn is not null)
        {
            // The built-in box would win over the user's widths, and so silence them.
            var keepsBox = !settings.IsSet(SizeOptions.Widths);
            settings = settings.Over(builtIn.Settings, option => keepsBox || (option != SizeOptions.Width && option != SizeOptions.Height));
        }

        found.AddRange(SettingRules.ForPreset(settings));
        found.ForEach(problem => problems.Add(problem with { Cause = $"In the preset '{name}': {problem.Cause}" }));
        return new(name, settings, found.All(problem => problem.IsWarning));
    }
}

internal sealed record Preset(string Name, OptionValues Settings, bool IsValid);

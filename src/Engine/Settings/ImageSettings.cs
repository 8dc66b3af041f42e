using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Options;

namespace AssetPipeline.Engine.Settings;

/// <summary>One item's settings, and those of each preset that it asks for with what they inherit filled in.</summary>
internal sealed record ImageSettings(OptionValues Own, IReadOnlyList<Preset> Presets, IReadOnlyList<Diagnostic> Problems)
{
    public bool IsValid => Problems.All(problem => problem.IsWarning) && Presets.All(preset => preset.IsValid);

    public bool IsWatermarked => All.Any(WatermarkOptions.AreSet);

    public IReadOnlyList<FileReference> Files { get; } =
        [.. Presets.Select(preset => preset.Settings).Prepend(Own).SelectMany(values => values.Files(values.Written)).Distinct()];

    /// <summary>The settings whose mark the own URL gets: the image's, or its first preset's when nothing unmarked is made.</summary>
    public OptionValues? OwnUrlMark =>
        WatermarkOptions.AreSet(Own) ? Own
        : SettingRules.MakesNothing(Own) && Presets.Count > 0 && Presets.All(preset => WatermarkOptions.AreSet(preset.Settings))
            ? Presets[0].Settings
        : null;

    /// <summary>The looks that get variants: the image's own, unless it asks for presets only, and then each preset.</summary>
    public IEnumerable<(string? Preset, OptionValues Settings)> Renditions =>
        Presets.Select(preset => ((string?)preset.Name, preset.Settings)).Prepend((null, Own)).Skip(SettingRules.MakesNothing(Own) ? 1 : 0);

    private IEnumerable<OptionValues> All => Presets.Select(preset => preset.Settings).Prepend(Own);

    public static ImageSettings Read(IReadOnlyDictionary<string, string> metadata, PresetTable table)
    {
        var problems = new List<Diagnostic>();
        var own = OptionValues.Read(metadata, SettingTables.Image, problems);
        if (problems.All(problem => problem.IsWarning))
        {
            problems.AddRange(SettingRules.ForImage(own));
        }

        var presets = new List<Preset>();
        foreach (var name in PresetTable.NamedBy(own))
        {
            if (table.Find(name) is { } preset)
            {
                bool IsTaken(Option option) => option.IsInherited || (preset.Name == PresetTable.OpenGraph && CardOptions.Has(option));
                presets.Add(preset with { Settings = preset.Settings.Over(own, IsTaken) });
            }
            else
            {
                problems.Add(SettingProblems.UnknownPreset(name, table.Names));
            }
        }

        problems.AddRange(SettingRules.ForMarks(own, presets));
        return new(OptionValues.Defaults.Over(own, option => !CardOptions.Has(option)), presets, problems);
    }

    /// <summary>Text that differs whenever anything about the result could, but for the content of files.</summary>
    public string Describe() => string.Join('\n', All.Select(Describe).Concat(Presets.Select(preset => preset.Name)));

    private static string Describe(OptionValues values)
    {
        var options = SettingTables.Image.All;
        return values.Canonical(options.Where(values.IsSet)) + string.Join('|', values.Files(options).Select(file => file.Path));
    }
}

using System.Collections.Concurrent;
using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Options;
using AssetPipeline.Engine.Plan;
using AssetPipeline.Engine.Settings;
using AssetPipeline.Tool.Commands;

namespace AssetPipeline.Tool.Conversion;

/// <summary>Names outputs, and refuses a name that would lose a file.</summary>
internal sealed class OutputNames(IReadOnlyList<ConvertSource> sources, Ledgers ledgers, bool force)
{
    private readonly HashSet<string> _sources = sources.Select(source => RealPath.Of(source.Path)).ToHashSet(RealPath.Comparer);
    private readonly ILookup<string, ConvertSource> _byStem = sources.ToLookup(StemKey, StringComparer.OrdinalIgnoreCase);
    private readonly ConcurrentDictionary<string, ConvertSource> _claimed = new(RealPath.Comparer);

    /// <summary>a.jpg gives a.webp, or a.jpg.webp where a.png wants that name too or has it already.</summary>
    public string Name(ConvertSource source, string? preset, OptionValues settings, string width, string extension)
    {
        var presetPart = preset is null ? "" : $"-{preset.ToLowerInvariant()}";
        var widthPart = HasSeveralSizes(settings) ? $"-{width}" : "";
        var ending = $"{presetPart}{widthPart}.{extension}";
        var plain = Path.GetFileNameWithoutExtension(source.Path) + ending;
        var owner = Owner(source, plain);
        var isFree = owner is null ? _byStem[StemKey(source)].Count() == 1 : RealPath.Comparer.Equals(owner, source.FullPath);
        return isFree || IsSourceItself(source, plain) ? plain : Path.GetFileName(source.Path) + ending;
    }

    public static bool IsSourceItself(ConvertSource source, string name) =>
        RealPath.Comparer.Equals(RealPath.Of(Path.Combine(source.FullOutputFolder, name)), RealPath.Of(source.Path));

    /// <summary>As far as the header tells, where it was read. What is not known yet stands as a word in braces.</summary>
    public IEnumerable<string> Expected(ConvertSource source, ImageSettings settings, ImageSource? facts)
    {
        var renditions = settings.Presets.Select(preset => (Preset: (string?)preset.Name, preset.Settings))
            .Concat(SettingRules.MakesNothing(settings.Own) ? [] : [(null, settings.Own)]);
        return
            from rendition in renditions
            let extensions = rendition.Settings.Get(OutputOptions.Formats).Select(format => ImageFormats.Of(format).Extension)
            from width in ExpectedWidths(facts, rendition.Settings)
            from extension in extensions.DefaultIfEmpty("{format}")
            select Name(source, rendition.Preset, rendition.Settings, width, extension);
    }

    public void Claim(ConvertSource source, string name)
    {
        if (Obstacle(source, name) is { } problem)
        {
            throw new DiagnosticException(problem);
        }
    }

    private Diagnostic? Obstacle(ConvertSource source, string name)
    {
        var shown = Path.Combine(source.OutputFolder, name);
        var real = RealPath.Of(shown);
        if (_sources.Contains(real))
        {
            return CommandProblems.WouldReplaceSource(shown);
        }

        var claimant = _claimed.GetOrAdd(real, source);
        if (claimant != source)
        {
            return CommandProblems.SameOutput(shown, claimant.Path);
        }

        if (force || !Path.Exists(shown))
        {
            return null;
        }

        if (!ledgers.Of(source.FullOutputFolder).IsAsWritten(name))
        {
            return CommandProblems.WouldReplaceFile(shown);
        }

        return Owner(source, name) is { } owner && !RealPath.Comparer.Equals(owner, source.FullPath)
            ? CommandProblems.SameOutput(shown, owner)
            : null;
    }

    /// <summary>The source that an earlier run made this name from, if that is still there.</summary>
    private string? Owner(ConvertSource source, string name) =>
        ledgers.Of(source.FullOutputFolder).SourceOf(name) is { } origin && File.Exists(origin) ? origin : null;

    private static IEnumerable<string> ExpectedWidths(ImageSource? facts, OptionValues settings) =>
        facts is null || SettingRules.KeepsVector(settings) || !settings.Get(SizeOptions.Operations).IsEmpty
            ? ["{width}"]
            : SizePlan.For(DecodePlan.DisplayedSize(facts, settings), SizePlan.SettingsFor(facts, settings), Focus.Middle)
                .Select(sizing => $"{sizing.Output.Width}");

    private static bool HasSeveralSizes(OptionValues settings) => !SettingRules.KeepsVector(settings) && (SettingRules.HasBox(settings)
        ? settings.Get(SizeOptions.Densities).Count > 0
        : settings.Get(SizeOptions.Widths) is not [SizeLists.FullWidth]);

    private static string StemKey(ConvertSource source) =>
        Path.Combine(source.FullOutputFolder, Path.GetFileNameWithoutExtension(source.Path));
}

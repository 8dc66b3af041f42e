using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Options;
using static AssetPipeline.Engine.Settings.SizeOptions;

namespace AssetPipeline.Engine.Settings;

/// <summary>Finds settings that are each fine, but cannot hold together.</summary>
internal static class SettingRules
{
    /// <summary>
    /// The first setting that makes the variants another picture than the source, apart from their size and shape. A folder's setting
    /// may leave this one picture as it is.
    /// </summary>
    public static Option? EditOf(OptionValues settings, ImageSource source) =>
        !settings.IsDefault(SizeOptions.Operations) ? SizeOptions.Operations
        : settings.Get(Orientation) is { } orientation && orientation != source.Orientation ? Orientation
        : settings.Get(Poster) is not null && source.Frames > 1 ? Poster
        : null;

    public static IEnumerable<Diagnostic> ForImage(OptionValues settings)
    {
        if (MakesNothing(settings) && !PresetTable.NamedBy(settings).Any())
        {
            yield return SettingProblems.Conflict(
                "Widths is None and there are no Presets, so nothing would be made.",
                "Name a preset, or take the image out with <ImageAsset Remove>.");
        }

        foreach (var problem in ForBoth(settings))
        {
            yield return problem;
        }
    }

    public static IEnumerable<Diagnostic> ForPreset(OptionValues settings)
    {
        if (MakesNothing(settings))
        {
            yield return SettingProblems.Conflict("Widths is None, so nothing would be made.", "Give Widths, Width or Height.");
        }

        var imageOnly = settings.Written.Where(option => option.IsImageOnly && !settings.IsDefault(option))
            .Select(option =>
                SettingProblems.Conflict($"{option.Name} concerns a whole image, not a preset.", "Move it to the ImageAsset."));
        foreach (var problem in imageOnly.Concat(ForBoth(settings)))
        {
            yield return problem;
        }
    }

    /// <summary>Warns when only some presets are marked, unless the image says that it is meant to be clean.</summary>
    public static IEnumerable<Diagnostic> ForMarks(OptionValues image, IReadOnlyList<Preset> presets)
    {
        var isDecided = image.IsSet(WatermarkOptions.Text) || image.IsSet(WatermarkOptions.Image);
        var byMark = presets.ToLookup(preset => WatermarkOptions.AreSet(preset.Settings), preset => $"the preset '{preset.Name}'");
        List<string> clean = [.. MakesNothing(image) ? [] : new[] { "the image's own variants" }, .. byMark[false]];
        if (!isDecided && byMark[true].Any() && clean.Count > 0)
        {
            clean.AddRange(image.Get(OutputOptions.Original) == OriginalMode.Drop ? [] : ["the source's own URL"]);
            yield return SettingProblems.CleanCopyShips(byMark[true].First(), clean);
        }
    }

    public static bool HasBox(OptionValues settings) => settings.Get(Width) is not null || settings.Get(Height) is not null;

    public static bool MakesNothing(OptionValues settings) => settings.Get(Widths).Count == 0 && !HasBox(settings);

    public static bool KeepsVector(OptionValues settings) => settings.Get(OutputOptions.Formats).Contains(ImageFormat.Svg);

    /// <summary>Settings that only tune raster files, as a folder's Widths or Quality do, leave a vector as it should be.</summary>
    private static IEnumerable<Diagnostic> ForVector(OptionValues settings)
    {
        if (settings.Get(OutputOptions.Formats).Count > 1)
        {
            yield return SettingProblems.Conflict(
                "Formats lists Svg with other formats, and every browser shows SVG.", "Keep Svg alone, and ask for raster files with Presets.");
        }

        Option[] edits = [SizeOptions.Operations, AspectRatio, Orientation, WatermarkOptions.Text, WatermarkOptions.Image];
        var isReshaped = HasBox(settings) && settings.Get(SizeOptions.Fit) is not (Fit.Inside or Fit.Outside);
        foreach (var edit in edits.Where(option => !settings.IsDefault(option)).Concat(isReshaped ? [SizeOptions.Fit] : []))
        {
            yield return SettingProblems.NeedsPixels(edit);
        }
    }

    private static IEnumerable<Diagnostic> ForBoth(OptionValues settings)
    {
        foreach (var problem in KeepsVector(settings) ? ForVector(settings) : [])
        {
            yield return problem;
        }

        if (settings.Get(Densities).Count > 0 && !HasBox(settings))
        {
            yield return SettingProblems.Conflict(
                "Densities needs a fixed size.", "Give Width or Height, or list the sizes in Widths instead.");
        }

        if (settings.Get(AspectRatio) is not null && settings.Get(Width) is not null && settings.Get(Height) is not null)
        {
            yield return SettingProblems.Conflict("Width, Height and AspectRatio are all set.", "Keep two of them.");
        }

        foreach (var format in settings.Get(OutputOptions.Formats).Select(ImageFormats.Of))
        {
            if (format.NeedsFormatsPackage && !FormatsPackage.IsLoaded)
            {
                yield return SettingProblems.NeedsFormatsPackage(format.Name);
            }
        }
    }
}

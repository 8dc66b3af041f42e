using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Settings;
using Metadata = System.Collections.Generic.IReadOnlyDictionary<string, string>;

namespace AssetPipeline.Engine.Pipeline.OnRequest;

/// <summary>
/// Carries the edits of a project over to its build's request. A listing lacks what the project's own targets did in the build, such
/// as adding a watermark, so only what differs between two listings is taken.
/// </summary>
/// <param name="built">As the build wrote it.</param>
/// <param name="baseline">The listing at that time.</param>
internal sealed class EditedRequest(BuildRequest built, BuildRequest baseline)
{
    /// <summary>The application has these compiled in.</summary>
    private static readonly string[] Compiled =
        [ProjectOptions.ClassName.Name, ProjectOptions.Namespace.Name, ProjectOptions.Stylesheet.Name, ProjectOptions.OnRequest.Name];

    private readonly Dictionary<(string, string), Metadata> _builtImages = ByPlace(built), _baseImages = ByPlace(baseline);

    public static (string File, string Path) PlaceOf(ImageItem image) => (image.File, image.Path);

    /// <summary>With those of the known images that are still in the project, and no new ones.</summary>
    public BuildRequest Apply(BuildRequest listed, IEnumerable<ImageItem> known)
    {
        var listedImages = ByPlace(listed);
        var (builtPresets, basePresets, listedPresets) = (ByName(built), ByName(baseline), ByName(listed));
        var presets = listed.Presets
            .Select(preset => preset with { Metadata = Merge(builtPresets[preset.Name], basePresets[preset.Name], preset) })
            .Concat(built.Presets.Where(preset => !basePresets.Contains(preset.Name) && !listedPresets.Contains(preset.Name)));
        return built with
        {
            Images = [.. known.Select(Edit).OfType<ImageItem>()],
            Presets = [.. presets],
            Properties = Merge(built.Properties, baseline.Properties, listed.Properties),
        };

        ImageItem? Edit(ImageItem image)
        {
            var (ofBuild, ofBaseline) = (_builtImages.GetValueOrDefault(PlaceOf(image)), _baseImages.GetValueOrDefault(PlaceOf(image)));
            if (listedImages.TryGetValue(PlaceOf(image), out var metadata))
            {
                return image with { Metadata = Merge(ofBuild, ofBaseline, metadata) };
            }

            // A deleted file's member is still there.
            var isOfTarget = ofBuild is not null && ofBaseline is null;
            return isOfTarget || !File.Exists(image.File) ? image : null;
        }
    }

    /// <summary>A warning for each edit that only a build can follow.</summary>
    public IEnumerable<Diagnostic> NeedingBuild(BuildRequest listed)
    {
        static bool Differ(Metadata before, Metadata now, string name) => before.GetValueOrDefault(name) != now.GetValueOrDefault(name);
        var renamed = listed.Images.Where(image =>
            _baseImages.TryGetValue(PlaceOf(image), out var before) && Differ(before, image.Metadata, OutputOptions.Name.Name));
        return Compiled.Where(name => Differ(baseline.Properties, listed.Properties, name)).Select(OnRequestProblems.NeedsBuild)
            .Concat(renamed.Select(image => OnRequestProblems.NeedsBuild(OutputOptions.Name.Name) with { File = image.File }));
    }

    private static Dictionary<(string, string), Metadata> ByPlace(BuildRequest request) =>
        request.Images.ToDictionary(PlaceOf, image => image.Metadata);

    private static ILookup<string, PresetItem> ByName(BuildRequest request) =>
        request.Presets.ToLookup(preset => preset.Name, StringComparer.OrdinalIgnoreCase);

    /// <summary>A project may define a preset under a built-in one's name, and then there are two.</summary>
    private static Metadata Merge(IEnumerable<PresetItem> ofBuild, IEnumerable<PresetItem> before, PresetItem now)
    {
        Metadata? Twin(IEnumerable<PresetItem> presets) =>
            presets.FirstOrDefault(preset => preset.Metadata.ContainsKey("_BuiltIn") == now.Metadata.ContainsKey("_BuiltIn"))?.Metadata;
        return Merge(Twin(ofBuild), Twin(before), now.Metadata);
    }

    private static Metadata Merge(Metadata? ofBuild, Metadata? before, Metadata now)
    {
        if (ofBuild is null)
        {
            return now;
        }

        var merged = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var name in ofBuild.Keys.Union(now.Keys, StringComparer.OrdinalIgnoreCase))
        {
            var isEdited = before?.GetValueOrDefault(name) != now.GetValueOrDefault(name);
            if ((isEdited ? now : ofBuild).TryGetValue(name, out var value))
            {
                merged[name] = value;
            }
        }

        return merged;
    }
}

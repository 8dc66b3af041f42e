using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Options;
using AssetPipeline.Engine.Pipeline.Processing;
using AssetPipeline.Engine.Render;
using AssetPipeline.Engine.Settings;

namespace AssetPipeline.Engine.Pipeline.Build;

/// <summary>Turns a request's items into assets in path order, reporting everything that is wrong with them.</summary>
internal static class AssetList
{
    public const string FaviconPath = "favicon.ico";

    /// <summary>The report compares this many of the heaviest images, which keeps it a few megabytes at most.</summary>
    private const int ComparedImages = 8;

    public static List<Asset> Read(BuildRequest request, bool lighten, InputFiles files, FileStamp ownFavicon, List<Diagnostic> problems)
    {
        var presets = new PresetTable(request.Presets.Select(preset => (preset.Name, preset.Metadata)), problems);
        var settingsByText = new Dictionary<string, ImageSettings>();
        var byPath = new Dictionary<string, Asset>(StringComparer.OrdinalIgnoreCase);
        foreach (var item in request.Images.OrderBy(item => item.Path, StringComparer.Ordinal))
        {
            // Most items share their metadata with many others.
            var text = Option.Canonical(item.Metadata.SelectMany(pair => new[] { pair.Key, pair.Value }));
            if (!settingsByText.TryGetValue(text, out var settings))
            {
                settingsByText[text] = settings = ImageSettings.Read(item.Metadata, presets);
            }

            var found = new List<Diagnostic>(settings.Problems);
            var isUnused = request.Unused.Contains(item.Path) && settings.Own.Get(OutputOptions.Variants) != VariantNeed.Always;
            if (AssetPaths.Normalize(item.Path) is not { } path)
            {
                found.Add(PipelineProblems.BadPath(item.Path));
            }
            else if (!byPath.TryAdd(path, Describe(path, item, settings, lighten, isUnused, files, found)))
            {
                found.Add(PipelineProblems.DuplicatePath(path, byPath[path].Job.File.Path));
            }

            problems.AddRange(found.Select(problem => problem with { File = item.File }));
        }

        var assets = byPath.Values.OrderBy(asset => asset.Path, StringComparer.Ordinal).ToList();
        var heaviest = assets.Where(asset => !asset.Job.IsUnused)
            .OrderByDescending(asset => asset.Job.File.Length).Take(ComparedImages).ToHashSet();
        var icons = assets.FindAll(asset => asset.Settings.Get(OutputOptions.Icons));
        problems.AddRange(icons.Skip(1).Select(asset => asset.Locate(PipelineProblems.SecondFavicon(icons[0].Path))));
        var favicon = !ownFavicon.Exists && !byPath.ContainsKey(FaviconPath) ? icons.FirstOrDefault() : null;
        return assets.ConvertAll(asset => asset with
        {
            Job = asset.Job with { WantsComparison = heaviest.Contains(asset), CopyFormats = lighten ? FreeCopyFormats(asset) : [] },
            GivesFavicon = asset == favicon,
        });

        // A site that was converted before may have a file of its own under a copy's name.
        ImageFormat[] FreeCopyFormats(Asset asset) =>
        [
            .. from format in MediaTypes.CopyFormats
               let path = AssetPaths.OfCopy(asset.Path, format)
               where !byPath.ContainsKey(path) && !Path.Exists(Path.Combine(request.ProjectDirectory, "wwwroot", path))
               select format,
        ];
    }

    private static Asset Describe(
        string path, ImageItem item, ImageSettings settings, bool lighten, bool isUnused, InputFiles files, List<Diagnostic> problems)
    {
        var isOriginalChosen = item.Metadata.Any(pair =>
            SettingTables.Image.Find(pair.Key) == OutputOptions.Original && !string.IsNullOrWhiteSpace(pair.Value));
        var original = lighten && !isOriginalChosen ? OriginalMode.Light : settings.Own.Get(OutputOptions.Original);
        if (original != OriginalMode.Drop && AssetPaths.UnservablePart(path) is { } part)
        {
            problems.Add(PipelineProblems.UnservableName(part));
            original = OriginalMode.Drop;
        }

        var isBeside = settings.Own.Get(OutputOptions.VariantLocation) == VariantLocation.Beside;
        if (isBeside && AssetPaths.UnservablePart(AssetPaths.FolderOf(path)) is { } folderPart)
        {
            problems.Add(PipelineProblems.UnservableFolder(folderPart));
        }

        var named = settings.Files.Select(file => (file.Path, Stamp: FileStamp.Of(files.FullPath(file)))).ToList();
        var missing = named.FindAll(file => !file.Stamp.Exists);
        problems.AddRange(missing.Select(file => SettingProblems.NoSuchFile(file.Path)));
        var job = new ImageJob(FileStamp.Of(item.File), settings, original)
        {
            IsOnlyChecked = !settings.IsValid || missing.Count > 0,
            IsUnused = isUnused,
        };

        // A side file that is missing is an input too, so that adding it is a change.
        var sideFiles = ImageText.SideFiles(item.File, settings.Own).Select(FileStamp.Of);
        return new(path, job, [job.File, .. named.Select(file => file.Stamp), .. sideFiles]);
    }
}

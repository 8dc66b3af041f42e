using AssetPipeline.Protocol;

namespace AssetPipeline.Tasks;

/// <summary>Writes the request file's text. The same project gives the same text.</summary>
internal static class RequestText
{
    public static string Of(ProcessImages task, IEnumerable<ImageItem> images)
    {
        var basePath = task.BasePath.Replace('\\', '/').Trim('/');
        var isGuest = !task.IsRoot && basePath.Length == 0;
        var properties = task.Properties.ToDictionary(property => property.ItemSpec, property => property.GetMetadata("Value"));
        properties["AssetPipelineNamespace"] = DefaultNames.ClassNamespace(properties["AssetPipelineNamespace"], task.RootNamespace);

        string[] lines =
        [
            Line.Join(Request.ProjectDirectory, task.ProjectDirectory),
            Line.Join(Request.OutputDirectory, task.OutputDirectory),

            // An application's own base path is where it is hosted, and URLs are relative to that.
            Line.Join(Request.UrlBase, task.IsRoot || isGuest ? "" : basePath + "/"),
            Line.Join(Request.VariantFolder, isGuest ? DefaultNames.GuestVariantFolder(task.ProjectId) : ServedNames.VariantFolder),
            Line.Join(Request.DesignTime, task.DesignTime.ToString()),
            .. task.IsOnRequest ? new[] { Request.OnRequest } : [],
            .. Libraries(task),
            .. properties.Select(property => Line.Join(Request.Property, property.Key, property.Value)),
            .. task.Presets
                .GroupBy(preset => (preset.ItemSpec.ToUpperInvariant(), preset.GetMetadata("_BuiltIn")))
                .Select(same => Line.Join([Request.Preset, same.First().ItemSpec, .. Fields(ImageItems.MergeMetadata(same))])),
            .. images.Select(image => Line.Join([Request.Image, image.File, image.Path!, .. Fields(image.Metadata)])),
            .. task.Unused.Select(path => Line.Join(Request.Unused, path)),
        ];
        return string.Join("\n", lines);
    }

    public static string OfUnprocessed(WorkerTask task, IEnumerable<string> files) =>
        string.Join("\n", Libraries(task).Concat(files.Select(file => Line.Join(Request.Unprocessed, file))));

    public static IEnumerable<string> Libraries(WorkerTask task) =>
    [
        Line.Join(Request.FormatsDirectory, task.FormatsDirectory),
        .. task.PackageFolders.Select(folder => Line.Join(Request.PackageFolder, folder)),
        .. RestoredLibvips.In(task.AssetsFile).Select(package => Line.Join(Request.Libvips, package)),
    ];

    private static IEnumerable<string> Fields(SortedDictionary<string, string> metadata) =>
        metadata.SelectMany(pair => new[] { pair.Key, pair.Value });
}

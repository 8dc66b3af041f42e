using Microsoft.Build.Framework;

namespace AssetPipeline.Tasks;

internal sealed record ImageItem(string File, string? Path, SortedDictionary<string, string> Metadata);

/// <summary>Gives each ImageAsset item its path under wwwroot, and merges items that mean the same image.</summary>
internal static class ImageItems
{
    private const string WebRoot = "wwwroot/";

    public static IReadOnlyList<ImageItem> Read(IEnumerable<ITaskItem> items, string projectDirectory)
    {
        var folder = new ProjectFolder(projectDirectory);
        return
        [
            .. items
                .GroupBy(item => Locate(item, folder))
                .Select(same => new ImageItem(same.Key.File, same.Key.Path, MergeMetadata(same)))
                .OrderBy(image => image.Path, StringComparer.Ordinal)
                .ThenBy(image => image.File, StringComparer.Ordinal),
        ];
    }

    /// <summary>Later items win, so an Include of a file that the default glob already found acts as an Update.</summary>
    public static SortedDictionary<string, string> MergeMetadata(IEnumerable<ITaskItem> items)
    {
        var merged = new SortedDictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var item in items)
        {
            foreach (string name in item.CloneCustomMetadata().Keys)
            {
                merged[name] = item.GetMetadata(name);
            }
        }

        merged.Remove("IsAssetPipelineDefault");
        merged.Remove("Link");
        merged.Remove("LinkBase");
        return merged;
    }

    public static bool IsDownloaded(ITaskItem item) => item.GetMetadata(ServedNames.UrlKeyMetadata).Length > 0;

    /// <summary>Of a path from the project's folder, or from the published one.</summary>
    public static bool IsInWebRoot(string path) => UnderWebRoot(path) is not null;

    /// <summary>The item's Link, or the one that its LinkBase gives; empty if it has neither.</summary>
    public static string LinkOf(ITaskItem item)
    {
        var link = item.GetMetadata("Link").Trim();
        var linkBase = item.GetMetadata("LinkBase").Trim().TrimEnd('/', '\\');
        return link.Length > 0 || linkBase.Length == 0 ? link
            : $"{linkBase}/{item.GetMetadata("RecursiveDir")}{item.GetMetadata("Filename")}{item.GetMetadata("Extension")}";
    }

    private static (string File, string? Path) Locate(ITaskItem item, ProjectFolder folder)
    {
        var (file, link) = (folder.FullPathOf(item), LinkOf(item));

        // Content items are linked as wwwroot/..., so that spelling is accepted too.
        return (file, link.Length > 0 ? UnderWebRoot(link) ?? link.Replace('\\', '/') : UnderWebRoot(folder.RelativePathOf(file) ?? ""));
    }

    private static string? UnderWebRoot(string path)
    {
        path = path.Replace('\\', '/');
        return path.StartsWith(WebRoot, StringComparison.OrdinalIgnoreCase) ? path.Substring(WebRoot.Length) : null;
    }
}

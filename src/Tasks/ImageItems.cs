using Microsoft.Build.Framework;

namespace AssetPipeline.Tasks;

internal sealed record ImageItem(string File, string? Path, SortedDictionary<string, string> Metadata);

/// <summary>Gives each ImageAsset item its path under wwwroot, and merges items that mean the same image.</summary>
internal static class ImageItems
{
    private const string WebRoot = "wwwroot/";

    public static IReadOnlyList<ImageItem> Read(IEnumerable<ITaskItem> items, string projectDirectory)
    {
        var webRoot = $"{projectDirectory.Replace('\\', '/').TrimEnd('/')}/{WebRoot}";
        return
        [
            .. items
                .GroupBy(item => (File: item.GetMetadata("FullPath"), Path: PathOf(item, webRoot)))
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

    private static string? PathOf(ITaskItem item, string webRoot)
    {
        var link = item.GetMetadata("Link").Trim();
        var linkBase = item.GetMetadata("LinkBase").Trim().TrimEnd('/', '\\');
        if (link.Length == 0 && linkBase.Length > 0)
        {
            link = $"{linkBase}/{item.GetMetadata("RecursiveDir")}{item.GetMetadata("Filename")}{item.GetMetadata("Extension")}";
        }

        // Content items are linked as wwwroot/..., so that spelling is accepted too.
        return link.Length > 0 ? After(WebRoot, link) ?? link.Replace('\\', '/') : After(webRoot, item.GetMetadata("FullPath"));
    }

    private static string? After(string prefix, string path)
    {
        path = path.Replace('\\', '/');
        return path.StartsWith(prefix, StringComparison.OrdinalIgnoreCase) ? path.Substring(prefix.Length) : null;
    }
}

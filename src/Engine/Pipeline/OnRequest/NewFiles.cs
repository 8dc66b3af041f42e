using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Pipeline.OnRequest;

/// <summary>
/// Notices that files were added to or removed from a project's image folders. It compares the folders' dates, which needs no
/// file watcher: those run out on Linux, and stay silent on shared and container folders.
/// </summary>
/// <param name="webRoot">Searched with all its folders.</param>
/// <param name="sources">The images that the project is known to have. The folder of one outside wwwroot is searched too.</param>
/// <param name="knownSince">When those were listed.</param>
internal sealed class NewFiles(string webRoot, IReadOnlyList<string> sources, DateTime knownSince)
{
    private static readonly string[] UsualExtensions =
        [".jpg", ".jpeg", ".jpe", ".jfif", ".png", ".webp", ".avif", ".gif", ".tif", ".tiff", ".bmp", ".heic", ".heif"];

    private static readonly EnumerationOptions Visible = new() { AttributesToSkip = 0 };

    private readonly HashSet<string> _extensions =
        new(sources.Select(source => Path.GetExtension(source)).Concat(UsualExtensions), StringComparer.OrdinalIgnoreCase);

    private readonly string[] _otherFolders =
    [
        .. sources.Where(source => !source.StartsWith(webRoot + Path.DirectorySeparatorChar, StringComparison.Ordinal))
            .Select(source => Path.GetDirectoryName(source)!).Distinct(),
    ];

    private readonly HashSet<string> _seen = [.. sources];
    private Dictionary<string, DateTime>? _folders;

    public enum Change { None, Other, Added }

    public Change Look()
    {
        if (_folders?.All(folder => Directory.GetLastWriteTimeUtc(folder.Key) == folder.Value) == true)
        {
            return Change.None;
        }

        var isFirstLook = _folders is null;
        var isAdded = false;
        _folders = [];
        Search(webRoot, deep: true);
        Array.ForEach(_otherFolders, folder => Search(folder, deep: false));
        return isAdded ? Change.Added : Change.Other;

        void Search(string folder, bool deep)
        {
            // The date comes first, so that a file which arrives during the search is found by the next one.
            var modified = _folders[folder] = Directory.GetLastWriteTimeUtc(folder);
            FileSystemInfo[] entries = [];
            AtomicFile.Try(() => entries = new DirectoryInfo(folder).GetFileSystemInfos("*", Visible));
            foreach (var entry in entries)
            {
                if (entry is DirectoryInfo && deep)
                {
                    // A link may lead back to a folder above it.
                    Search(entry.FullName, deep: entry.LinkTarget is null);
                }
                else if (_extensions.Contains(entry.Extension) && _seen.Add(entry.FullName))
                {
                    // The project has already passed over the other files of a folder that is older than its list.
                    isAdded |= !isFirstLook || modified > knownSince;
                }
            }
        }
    }
}

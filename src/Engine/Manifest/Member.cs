namespace AssetPipeline.Engine.Manifest;

/// <summary>A folder's class or an image's property in the generated code.</summary>
/// <param name="path">A folder's path leaves out the leading images/ or img/; an image's is whole.</param>
/// <param name="entry">Null for a folder.</param>
/// <param name="children">In natural order.</param>
internal sealed class Member(string path, ManifestEntry? entry, IReadOnlyList<Member> children)
{
    public string Path => path;

    public ManifestEntry? Entry => entry;

    public IReadOnlyList<Member> Children => children;

    /// <summary>The folder's name, or the file's without its extension.</summary>
    public string Stem { get; } = entry is null ? path[(path.LastIndexOf('/') + 1)..] : StemOf(path);

    /// <summary>Unique among its siblings, and not escaped.</summary>
    public string Name { get; set; } = "";

    /// <summary>This member and all below it, each folder before its contents.</summary>
    public IEnumerable<Member> All => children.SelectMany(child => child.All).Prepend(this);

    public IEnumerable<ManifestEntry> Entries => All.Select(member => member.Entry).OfType<ManifestEntry>();

    public static string StemOf(string path)
    {
        var file = path[(path.LastIndexOf('/') + 1)..];
        return file.LastIndexOf('.') is var dot and > 0 ? file[..dot] : file;
    }

    public static Member Tree(IEnumerable<ManifestEntry> entries) => Folder("", entries.Select(entry => (entry, Segments(entry.Path))), 0);

    /// <summary>The path of the class that holds an image's member.</summary>
    public static string FolderOf(string path) => string.Join('/', Segments(path)[..^1]);

    private static string[] Segments(string path) =>
        path.Split('/') is var segments && segments.Length > 1 && segments[0].ToUpperInvariant() is "IMAGES" or "IMG" ? segments[1..] : segments;

    private static Member Folder(string path, IEnumerable<(ManifestEntry Entry, string[] Segments)> contents, int depth)
    {
        var byKind = contents.ToLookup(item => item.Segments.Length == depth + 1);
        var files = byKind[true].Select(item => new Member(item.Entry.Path, item.Entry, []));
        var folders = byKind[false].GroupBy(item => item.Segments[depth])
            .Select(group => Folder(depth == 0 ? group.Key : $"{path}/{group.Key}", group, depth + 1));
        return new(path, null, [.. files.Concat(folders)
            .OrderBy(m => m.Stem, NaturalOrder.Instance).ThenBy(m => m.Path, NaturalOrder.Instance)]);
    }
}

using System.Diagnostics.CodeAnalysis;

namespace AssetPipeline.Serving;

/// <summary>Finds a file by the end of its path, because the site's middleware has not yet taken its path base off the start.</summary>
/// <param name="files">With paths that have no leading slash.</param>
internal sealed class PathTable<T>(IEnumerable<(string Path, T Value)> files)
{
    private readonly Dictionary<string, Entry[]> _byName = files
        .GroupBy(file => file.Path[(file.Path.LastIndexOf('/') + 1)..], StringComparer.OrdinalIgnoreCase)
        .ToDictionary(
            group => group.Key,
            group => group.Select(file => new Entry("/" + file.Path[..^group.Key.Length], file.Value))
                .OrderByDescending(entry => entry.Folder.Length).ToArray(),
            StringComparer.OrdinalIgnoreCase);

    public bool HasName(string name) => _byName.ContainsKey(name);

    /// <param name="folder">With a slash at both ends.</param>
    /// <param name="name">The file's.</param>
    /// <param name="inAnyFolder">Whether a name that only one file has is enough, as where a site maps a folder to another URL.</param>
    /// <param name="value">Of the longest match.</param>
    public bool TryFind(ReadOnlySpan<char> folder, string name, bool inAnyFolder, [MaybeNullWhen(false)] out T value)
    {
        var entries = _byName.GetValueOrDefault(name, []);
        foreach (var entry in entries)
        {
            if (folder.EndsWith(entry.Folder, StringComparison.OrdinalIgnoreCase) || (inAnyFolder && entries.Length == 1))
            {
                value = entry.Value;
                return true;
            }
        }

        value = default;
        return false;
    }

    private sealed record Entry(string Folder, T Value);
}

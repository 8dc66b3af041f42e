namespace AssetPipeline.Tool.Commands;

/// <summary>Expands * and ? as a Unix shell does, since Windows shells pass them on.</summary>
internal static class Wildcards
{
    /// <summary>A path that exists as written, or that matches nothing, is given back as it is.</summary>
    public static IEnumerable<string> Expand(string path) =>
        Path.Exists(path) ? [path] : Matches(path).Order(StringComparer.Ordinal).DefaultIfEmpty(path);

    private static IEnumerable<string> Matches(string pattern)
    {
        // The root of a long Windows path has a question mark of its own.
        if (!HasWildcard(pattern[(Path.GetPathRoot(pattern)?.Length ?? 0)..]))
        {
            return pattern.Length == 0 || Path.Exists(pattern) ? [pattern] : [];
        }

        var trimmed = Path.TrimEndingDirectorySeparator(pattern);
        var name = Path.GetFileName(trimmed);
        var found = Matches(Path.GetDirectoryName(trimmed) ?? "").SelectMany(folder => InFolder(folder, name));
        return found.Where(trimmed == pattern ? Path.Exists : Directory.Exists);
    }

    private static IEnumerable<string> InFolder(string folder, string name)
    {
        var directory = new DirectoryInfo(folder.Length == 0 ? "." : folder);
        if (!HasWildcard(name) || !directory.Exists)
        {
            return [Path.Combine(folder, name)];
        }

        var options = new EnumerationOptions { AttributesToSkip = name.StartsWith('.') ? FileAttributes.None : FileAttributes.Hidden };
        return directory.EnumerateFileSystemInfos(name, options).Select(entry => Path.Combine(folder, entry.Name));
    }

    private static bool HasWildcard(string text) => text.AsSpan().ContainsAny('*', '?');
}

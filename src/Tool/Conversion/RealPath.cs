namespace AssetPipeline.Tool.Conversion;

/// <summary>One name for a file however it is reached, so that no link leads an output onto a source.</summary>
internal static class RealPath
{
    private const int MostLinks = 40;

    public static StringComparer Comparer => OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    public static string Of(string path) => Resolve(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)), 0);

    private static string Resolve(string path, int links)
    {
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        parent = Resolve(parent, links);
        path = Path.Combine(parent, Path.GetFileName(path));
        return links < MostLinks && new FileInfo(path).LinkTarget is { } target
            ? Resolve(Path.TrimEndingDirectorySeparator(Path.GetFullPath(target, parent)), links + 1)
            : path;
    }
}
